// Decides what the two sides of the horizon get of a keyframe, by where the observer is.
import { fromHalf, toHalf } from '../../../math/half';
import { clamp } from '../../../math/vector';
import type { Sight } from '../sight';

/** The share of the rows for the side that has only a band: the sky from over the clouds, and the ground from on it and from high above it. */
const SHARES = { sky: 0.1, nearGround: 0.05, farGround: 0.24 };
/** In kilometres: the height from which the ground has its larger share, and the distance on it that has half of its rows. */
const [GROUND_IN_VIEW, MIDDLE_GROUND] = [0.6, 3];
/** In kilometres. This near to the clouds, an observer may be among them before the next keyframe. */
const NEARBY = 0.05;
const NARROWEST_BAND = 5e-4;

export interface Sides {
  /** The share of the rows that look above the horizon. */
  upperShare: number;
  /** As in wgsl/layers/clouds/live/layout.wgsl. */
  band: number;
}

export const stereographicRadiusOf = (sine: number): number => Math.sqrt((1 - sine) / (1 + sine));

/** The kernel must have the same number as the header's half float. */
const bandOf = (share: number): number => fromHalf(toHalf(clamp(share, NARROWEST_BAND, 1)));

/** `ceiling` is the height below which there is no cloud. */
export function sidesOf(
  { height, decks, medium: { radius } }: Sight['params'],
  horizon: number,
  ceiling: number,
): Sides {
  if (height < ceiling - NEARBY) {
    const share = SHARES.nearGround + (SHARES.farGround - SHARES.nearGround) * Math.min(height / GROUND_IN_VIEW, 1);
    return { upperShare: 1 - share, band: -bandOf(height / MIDDLE_GROUND) };
  }
  const top = Math.max(...Array.from(decks, (deck) => deck.top));
  if (height <= top + NEARBY) return { upperShare: 0.5, band: 0 };
  const grazing = stereographicRadiusOf(-Math.sqrt(1 - ((radius + top) / (radius + height)) ** 2));
  return { upperShare: SHARES.sky, band: bandOf(1 - grazing / horizon) };
}
