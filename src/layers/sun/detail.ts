import { sunDetailKernel } from '../../generated/shaders/layers/sun/sunDetail';
import { type sunKernel } from '../../generated/shaders/layers/sun/sun';
import { pass, type Cap, type Pass } from '../../job/job';
import { radians, toVector } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { Random } from '../../math/random';
import { multiply, turnAboutY } from '../../math/vector';
import { tiltedAxes } from '../shared/placing';
import type { LayerContext } from '../../document/definition';
import type { SunLayer } from './index';

type Disc = NonNullable<typeof sunKernel.values>['disc'];

/** They fill the arrays in wgsl/layers/sun. */
const [GROUPS, ARCHES] = [6, 10];

/** Groups lie in two belts. Each has a leading spot, a following one, and a pore between them. */
function spotsOf(random: Random, share: number): number[][] {
  return Array.from({ length: Math.ceil(share * GROUPS) }, (_, group) => {
    // Groups lie to either side of the first in turn, and further out as they get smaller.
    const longitude = -25 + 58 * Math.ceil(group / 2) * (group % 2 ? 1 : -1) * 0.75 + random.between(-12, 12);
    const latitude = random.sign() * random.between(8, 28);
    const radius = random.between(0.035, 0.06) * 0.88 ** group;
    return [1, 0.36, 0.62].map((size, i) => [
      ...toVector([longitude + 100 * radius * i * random.between(0.9, 1.2), latitude + random.between(-2.5, 2.5)]),
      radius * size,
    ]);
  }).flat();
}

function archesOf(random: Random): number[][] {
  return Array.from({ length: ARCHES }, (_, i) => {
    const [angle, height] = [2.4 * i + random.between(0, 1.5), 0.18 * 0.68 ** i + 0.016];
    return [Math.cos(angle), Math.sin(angle), height * random.between(0.8, 1.9), height];
  });
}

export function detailOf(layer: SunLayer, { seeds, cycle, drift }: LayerContext, disc: Disc, bounds: Cap): Pass {
  const { granulation, prominences, corona, streamers, tilt = 0, longitude = 0 } = layer;
  const seed = hashSeeds(...seeds);
  const spots = spotsOf(new Random(...seeds, 'spots'), layer.spots);
  const arches = archesOf(new Random(...seeds, 'arches'));
  const params = {
    disc,
    spin: multiply(turnAboutY(radians(longitude) + 2 * Math.PI * cycle * layer.turns), tiltedAxes(tilt)),
    photosphere: { spots, spotCount: spots.length, granulation, drift: [...drift, 0], seed },
    corona: { strength: corona * streamers, prominences, arches, drift, seed },
  };
  return pass(sunDetailKernel, params, { cost: 3000, bounds });
}
