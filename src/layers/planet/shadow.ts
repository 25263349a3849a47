// What a planet's globe and rings leave of a light behind them, as wgsl/layers/planet/planet.wgsl draws it.
import type { Shadow } from '../../document/traits';
import { frameOf } from '../../math/directions';
import { add, dot, normalize, scale, transform, type Vec3 } from '../../math/vector';
import { ringOpacities } from './rings';
import type { Planet } from './schema';
import { shapeOf } from './shape';

/** Nothing for a bare ball, whose disc says it all. */
export function shadowOf(planet: Planet, seed: number): Shadow | undefined {
  const { flattening, rings, innerRing, ringWidth } = planet;
  if (!flattening && !rings) return undefined;
  const { distance, axes, reach } = shapeOf(planet, 0);
  const [right, up, forward] = frameOf(planet.direction, planet.rotation);
  /** To the planet's axes, stretched so that the globe is a unit ball. */
  function stretched(local: Vec3): Vec3 {
    const [x, y, z] = transform(axes, local);
    return [x, y / (1 - flattening), z];
  }
  const eye = stretched([0, 0, -distance]);
  let opacityAt: ((place: number) => number) | undefined;

  function pastRings(along: Vec3): number {
    const travel = -eye[1] / along[1];
    if (!rings || !(travel > 0 && travel < Infinity)) return 1;
    const radius = Math.hypot(...add(eye, scale(along, travel)));
    opacityAt ??= ringOpacities(seed);
    return (1 - opacityAt((radius - innerRing) / ringWidth)) ** (rings / Math.abs(along[1]));
  }
  return {
    reach,
    transmittance(direction) {
      const along = normalize(stretched([dot(right, direction), dot(up, direction), dot(forward, direction)]));
      const lead = -dot(eye, along);
      const nearest = add(eye, scale(along, lead));
      return lead > 0 && dot(nearest, nearest) < 1 ? 0 : pastRings(along);
    },
  };
}
