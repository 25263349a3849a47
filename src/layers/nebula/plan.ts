import { escapeOf } from '../../field/escape';
import { nebulaKernel } from '../../generated/shaders/layers/nebula/nebula';
import { pass, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { fromPolar } from '../../math/complex';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { Random } from '../../math/random';
import type { Vec2 } from '../../math/vector';
import { singleElement, type LayerContext } from '../../document/definition';
import { nebula, type NebulaLayer } from './index';
import { CRIMSON, KINDS } from './kinds';

/** REACH in wgsl/layers/nebula/site.wgsl. */
const REACH = 1.7;
const SHAPE_ITERATIONS = 40;

/** An embedded star's place, patch and power. In glowing gas every third lights a cloud beside it, and the rest lie at its heart. */
function lampOf(index: number, { kind, stretch }: NebulaLayer, source: Vec2, random: Random): number[] {
  const [place, bearing] = [random.next(), random.between(0, 2 * Math.PI)];
  const power = random.between(0.8, 1.2) / (1 + 0.12 * index ** 1.5);
  if (kind === 'emission' && index % 3) {
    const [x, y] = fromPolar(0.14 * place, bearing);
    return [source[0] + x, source[1] + y, 0.025, power];
  }
  const [x, y] = fromPolar(kind === 'emission' ? 0.55 + 0.4 * place : 0.1 * index * place, bearing);
  return [x, y / stretch, (index ? 0.08 : 0.16) * Math.sqrt(power), power];
}

function plan(layer: NebulaLayer, { seeds, drift }: LayerContext): Pass[] {
  const kind = { ...KINDS[layer.kind], ...(layer.kind === 'emission' && layer.palette === 'crimson' && CRIMSON) };
  const random = new Random(...seeds);
  const frame = frameOf(layer.direction, layer.rotation);
  const tangent = Math.tan(radians(layer.size / 4));
  const source = fromPolar(0.12, random.between(0, 2 * Math.PI));
  const { brightness } = layer;
  const params = {
    ...layer,
    ...kind,
    frame,
    julia: escapeOf(layer.julia, layer.julia ? SHAPE_ITERATIONS : 0, true),
    colour: linearColour(layer.colour ?? kind.colour, brightness * kind.gas),
    coreColour: linearColour(layer.coreColour ?? kind.coreColour, brightness * kind.gas),
    rimColour: linearColour(layer.rimColour ?? kind.rimColour, brightness * layer.rims * Math.sqrt(kind.gas)),
    dustColour: linearColour(layer.dustColour ?? kind.dustColour, brightness),
    scale: 1 / tangent,
    source,
    lamps: Array.from({ length: layer.stars }, (_, i) => lampOf(i, layer, source, random)),
    starColour: linearColour(layer.starColour, brightness),
    drift,
    filaments: layer.filaments * kind.filaments,
    frequency: layer.detail,
    seed: hashSeeds(...seeds),
  };
  return [
    pass(nebulaKernel, params, { cost: 6000, bounds: { centre: frame[2], radius: 2 * Math.atan(REACH * tangent) } }),
  ];
}

export const definition = singleElement(nebula, plan);
