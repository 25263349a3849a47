// Where the air shows things, with no table. wgsl/layers/air/skyView.wgsl integrates the same bending along a straight ray.
import type { Refraction } from '../../document/traits';
import type { AirLayer } from './index';
import { AIR_KINDS, type AirKind } from './kinds';

/** The most that `density` multiplies the refractivity by. */
export const MOST_DENSITY = 2;
/** In radians: more than any air bends a ray. Twenty halvings leave a fiftieth of an arcsecond. */
const [MOST_LIFT, HALVINGS] = [0.1, 20];
/** It fits `scaledErfc` to 0.4%. */
const FIT = 2.911;

type Air = Pick<AirLayer, 'kind' | 'density'>;

export const refractivityOf = ({ kind, density }: Air): number =>
  AIR_KINDS[kind].refractivity * Math.min(density, MOST_DENSITY);

/** exp(x²) erfc(x), from 0 up. */
function scaledErfc(x: number): number {
  const root = Math.sqrt(Math.PI) * x;
  return FIT / ((FIT - 1) * root + Math.hypot(root, FIT));
}

/** Chapman's function: the gas along a rising ray from `distance` kilometres off the world's centre, in zenith columns. */
function airMass({ radius, gasHeight }: AirKind, distance: number, elevation: number): number {
  const root = Math.sqrt(distance / (2 * gasHeight));
  return Math.exp((radius - distance) / gasHeight) * Math.sqrt(Math.PI) * root * scaledErfc(root * Math.sin(elevation));
}

/** The angle by which a ray is bent, over the refractivity and the cosine of its elevation. */
function bendingOf(kind: AirKind, distance: number, elevation: number): number {
  if (elevation >= 0) return airMass(kind, distance, elevation);
  // A ray that dips is a whole level one through its lowest point, less the part behind the eye.
  const level = Math.cos(elevation);
  return (2 * airMass(kind, distance * level, 0)) / level - airMass(kind, distance, -elevation);
}

/** From a height in metres. */
export function refractionOf(air: Air, metres: number): Refraction {
  const kind = AIR_KINDS[air.kind];
  const distance = kind.radius + Math.max(metres, 0) / 1000;
  const horizon = -Math.acos(kind.radius / distance);
  function sourceOf(seen: number): number {
    const bend = refractivityOf(air) * bendingOf(kind, distance, Math.max(seen, horizon));
    return Math.atan2(Math.sin(seen) - bend, Math.cos(seen));
  }
  function seenAt(elevation: number): number {
    let [low, high] = [elevation, Math.min(elevation + MOST_LIFT, Math.PI / 2)];
    for (let i = 0; i < HALVINGS; i++) {
      const middle = (low + high) / 2;
      if (sourceOf(middle) > elevation) high = middle;
      else low = middle;
    }
    return low;
  }
  return { seenAt, sourceOf };
}
