import { backdropKernel } from '../../generated/shaders/layers/backdrop/backdrop';
import { pass, type Pass } from '../../job/job';
import { linearColour, toneMap } from '../../math/colour';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { scale, type Vec3 } from '../../math/vector';
import { singleElement, type LayerContext } from '../../document/definition';
import { backdrop, type BackdropLayer } from './index';

/** The tone curve shows this as white. */
const WHITE = 24;
/** The share of white in cirrus that has no colour of its own. */
const PALENESS = 0.3;

/** The radiance that the tone curve shows as this value. */
function radianceOf(shown: number): number {
  let [low, high] = [0, WHITE];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (toneMap(middle) < shown) low = middle;
    else high = middle;
  }
  return low;
}

function paleTint(colour: Vec3): Vec3 {
  const top = Math.max(...colour);
  return colour.map((channel) => PALENESS + (1 - PALENESS) * (top ? channel / top : 1)) as Vec3;
}

function plan(layer: BackdropLayer, { seeds, drift }: LayerContext): Pass[] {
  const { colour, farColour = colour, cirrusColour, brightness } = layer;
  const appearing = (hex: string): Vec3 => scale(linearColour(hex).map(radianceOf) as Vec3, brightness);
  const cirrusOver = (hex: string): Vec3 =>
    scale(cirrusColour ? linearColour(cirrusColour) : paleTint(linearColour(hex)), brightness);
  const params = {
    frame: frameOf(layer.direction, layer.rotation),
    colour: appearing(colour),
    farColour: appearing(farColour),
    cirrusColour: cirrusOver(colour),
    farCirrusColour: cirrusOver(farColour),
    cirrus: layer.cirrus,
    cover: layer.cover - 0.55,
    frequency: layer.detail,
    midway: Math.cos(radians(layer.spread / 2)),
    drift,
    seed: hashSeeds(...seeds),
  };
  return [pass(backdropKernel, params, { cost: 2500 })];
}

export const definition = singleElement(backdrop, plan);
