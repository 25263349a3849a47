// The real Sun by day, which is tens of thousands of times as bright as the sky round it.
import { earthSky, locate } from 'warpsky/earth';
import type { Shot } from '../engines/rig';

export const DAY = earthSky({ place: '46.5,8', date: '2027-06-21T15:00Z', catalogue: [[0, 0, 5]] });
const { azimuth, elevation } = await locate('Sun', DAY);
export const SUN = [azimuth, elevation];

/** How much a bloom adds to a picture whose middle is the Sun, in code values: beside the Sun, and in a corner. */
export function glowOf(bloomed: Shot, before: Shot) {
  const { width, height, data } = bloomed;
  const added = (x, y) => data[3 * (y * width + x)] - before.data[3 * (y * width + x)];
  const whites = Array.from({ length: width * height }, (_, i) => Math.min(data[3 * i], data[3 * i + 2]) >= 250);
  return {
    beside: added((width >> 1) + 5, height >> 1),
    corner: added(0, 0),
    whiteShare: whites.filter(Boolean).length / whites.length,
  };
}
