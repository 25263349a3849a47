import type { ResolvedSky } from '../../../document/element';
import { radians } from '../../../math/directions';
import type { Vec3 } from '../../../math/vector';

/**
 * In degrees. A degree of longitude has one length throughout a band of latitudes, so that a flight north does not
 * slide the clouds sideways, and so that a file from anywhere in the band agrees with a live sky that has flown there.
 */
const BAND = 2;

/** Where the observer is under the clouds: metres east, above sea level, and south. */
export function positionOf({ world, viewpoint, home }: ResolvedSky): Vec3 {
  const [[latitude, longitude], [homeLatitude, homeLongitude]] = [viewpoint, home].map(({ place }) => place ?? [0, 0]);
  const radius = 1000 * world!.radius;
  const band = Math.min(BAND * (Math.floor(Math.abs(homeLatitude) / BAND) + 0.5), 90 - BAND / 2);
  // The clouds have a seam, which is on the far side of the world from the document's own observer.
  const middle = homeLongitude - 360 * Math.round(homeLongitude / 360);
  const east = longitude - 360 * Math.round((longitude - middle) / 360);
  return [radius * radians(east) * Math.cos(radians(band)), world!.height, -radius * radians(latitude)];
}
