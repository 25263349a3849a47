// Where a Schwarzschild hole is seen from. Lengths are in Schwarzschild radii, and angles in radians.
import { radians } from '../../math/directions';

/** The impact parameter of the shadow's edge. */
const CRITICAL = Math.sqrt(27) / 2;
/** In texels. */
const SMALLEST_RADIUS = 1;
const LARGEST_RADIUS = radians(45);

/** The distance from which the shadow has this radius: the root of sin θ = (b/D)√(1 − 1/D) beyond the photon sphere. */
export function distanceFor(shadow: number): number {
  const sine = Math.sin(shadow);
  return ((2 * CRITICAL) / (Math.sqrt(3) * sine)) * Math.cos(Math.acos(-sine) / 3);
}

export interface Shape {
  shadow: number;
  distance: number;
  /** What is left of the light of a hole that is drawn larger than it is. */
  dilution: number;
  /** The angle from the centre beyond which neither shadow nor disc is seen. */
  reach: number;
}

export function shapeOf(layer: { size: number; disc: number; discRadius: number }, footprint: number): Shape {
  const size = radians(layer.size / 2);
  const shadow = Math.max(size, Math.min(SMALLEST_RADIUS * footprint, LARGEST_RADIUS));
  const distance = distanceFor(shadow);
  // The rays that just touch the sphere that holds the disc.
  const impact = (radius: number): number => radius / Math.sqrt(1 - 1 / radius);
  const disc = layer.discRadius < distance ? Math.asin(impact(layer.discRadius) / impact(distance)) : Math.PI;
  const reach = Math.min((layer.disc ? disc : shadow) + 2 * footprint, Math.PI);
  return { shadow, distance, dilution: (size / shadow) ** 2, reach };
}
