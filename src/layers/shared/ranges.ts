// The limits of what an observer may be given, in a document or later.
import type { Vec2 } from '../../math/vector';
import { YEARS } from '../../text/date';

export const RANGES = {
  date: [Date.UTC(YEARS[0], 0), Date.UTC(YEARS[1], 11, 31)],
  latitude: [-90, 90],
  longitude: [-360, 360],
  height: [-500, 1e8],
  hour: [-1e9, 1e9],
  day: [-1e9, 1e9],
} satisfies Record<string, Vec2>;

/** In metres: a hundred million light years. */
export const FARTHEST = 1e24;
