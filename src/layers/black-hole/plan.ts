import { blackHoleKernel } from '../../generated/shaders/layers/hole/blackHole';
import { pass, type Pass } from '../../job/job';
import { linearColour } from '../../math/colour';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { clamp, type Mat3 } from '../../math/vector';
import { always, elementOf, type LayerContext, type LayerDefinition } from '../../document/definition';
import { bendingOf } from './bending';
import { blackHole, type BlackHoleLayer } from './index';
import { shapeOf } from './shape';

/** A disc with no thickness would vanish edge-on. */
const LEAST_TILT = radians(1);
/** A disc whose inner edge opens by fewer texels than this is sampled several times. */
const OPEN_DISC = 24;
const MOST_SAMPLES = 12;

/** From right, up and forward to the disc's axes. Seen from its north, with `sense` 1, it turns anticlockwise. */
function axesOf(tilt: number, sense: number): Mat3 {
  const [cosine, sine] = [Math.cos(tilt), Math.sin(tilt)];
  return [
    [sense, 0, 0],
    [0, sine, cosine],
    [0, cosine, -sine],
  ];
}

function plan(layer: BlackHoleLayer, { seeds, footprint, cycle, drawnAt }: LayerContext): Pass[] {
  const shape = shapeOf(layer, footprint);
  const frame = frameOf(drawnAt ?? layer.direction, layer.rotation);
  const tilt = (layer.tilt < 0 ? -1 : 1) * Math.max(radians(Math.abs(layer.tilt)), LEAST_TILT);
  const turns = Math.abs(layer.turns);
  // Each pattern lasts one inner orbit, and the second is half an orbit behind.
  const lives = [0.5, 1].map((lead) => cycle * turns + lead);
  const disc = {
    ...layer,
    tint: linearColour(layer.tint, layer.brightness),
    outer: layer.discRadius,
    density: layer.disc,
    ages: lives.map((life) => (life % 1) - 0.5),
    seeds: lives.map((life, i) => hashSeeds(...seeds, i, Math.floor(life) % (turns || 1))),
  };
  const opening = (shape.shadow * Math.abs(Math.sin(tilt))) / footprint;
  const samples = clamp(Math.ceil(OPEN_DISC / opening), 1, MOST_SAMPLES);
  const params = { ...shape, frame, axes: axesOf(tilt, layer.turns < 0 ? -1 : 1), disc, samples };
  return [pass(blackHoleKernel, params, { cost: 8000 * samples, bounds: { centre: frame[2], radius: shape.reach } })];
}

export const definition: LayerDefinition<BlackHoleLayer> = {
  type: blackHole,
  prepare: (layer, { seeds }) => always({ ...elementOf(blackHole, plan, layer, seeds), bending: bendingOf(layer) }),
};
