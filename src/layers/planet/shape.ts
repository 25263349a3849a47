// How a planet lies, and how much of the sky it takes.
import { radians } from '../../math/directions';
import type { Mat3 } from '../../math/vector';
import { tiltedAxes } from '../shared/placing';
import type { Planet } from './schema';

/** In radii, for the Earth's air. It is a third above the true figure, which stands in for high haze. */
const SCALE_HEIGHT = 0.0017;
/** In scale heights. wgsl/layers/planet/air.wgsl has it too. */
const AIR_TOP = 10;
/** In texels. The limb's samples could miss thinner air. */
const THINNEST_AIR = 0.12;
/** In texels. */
const SMALLEST_RADIUS = 1.5;
const LARGEST_RADIUS = radians(75);

export interface Shape {
  /** The observer's, from the centre. All lengths are in equatorial radii. */
  distance: number;
  /** From right, up and forward to axes with y through the pole. */
  axes: Mat3;
  /** What is left of the light of a planet that is drawn larger than it is. */
  dilution: number;
  scaleHeight: number;
  /** The true scale height over the one that is drawn. */
  limb: number;
  /** The angle from the centre beyond which there is nothing. */
  reach: number;
}

/** The widest angle from the centre at which a circle in the equator's plane is seen. */
function ringReach(radius: number, distance: number, tilt: number): number {
  const nearest = radius * Math.cos(tilt);
  if (nearest >= distance) return Math.atan2(radius * Math.abs(Math.sin(tilt)), distance - nearest);
  // At a share c of the way towards the observer, tan² = (radius² − nearest²c²) / (distance − nearest·c)².
  const ahead = Math.min(radius ** 2 / distance, nearest);
  return Math.atan2(Math.sqrt(radius ** 2 - ahead ** 2), distance - ahead);
}

export function shapeOf(planet: Planet, footprint: number): Shape {
  const size = radians(planet.size / 2);
  const radius = Math.max(size, Math.min(SMALLEST_RADIUS * footprint, LARGEST_RADIUS));
  const distance = 1 / Math.sin(radius);
  const tilt = radians(planet.tilt);

  const trueHeight = SCALE_HEIGHT * planet.atmosphere ** 0.55;
  const texel = Math.min(footprint / Math.tan(radius), 0.3);
  const scaleHeight = trueHeight && Math.max(trueHeight, THINNEST_AIR * texel);
  const top = 1 + AIR_TOP * scaleHeight;
  const globe = top < distance ? Math.asin(top / distance) : Math.PI;
  const rings = planet.rings ? ringReach(planet.innerRing + planet.ringWidth, distance, tilt) : 0;
  return {
    distance,
    axes: tiltedAxes(planet.tilt),
    dilution: (Math.sin(size / 2) / Math.sin(radius / 2)) ** 2,
    scaleHeight,
    limb: trueHeight ? trueHeight / scaleHeight : 1,
    reach: Math.min(Math.max(globe, rings) + 2 * footprint, Math.PI),
  };
}
