// Chooses each keyframe's resolution and the frames that it takes, from how fast things change.
import { clamp } from '../../math/vector';

/** In frames: the least that a keyframe takes, and what one takes when the picture is waiting for it. */
export const [SHORTEST, HURRIED] = [4, 16];
/** What shows is out of date at this many times the change that comes between keyframes. */
export const BEHIND = 2;
/** Less change than this in the longest time that a keyframe takes is never worth a hurry. */
const WORTH_HURRYING = 0.25;

export interface Demand {
  /** The change in a frame, where 1 is the most that may come between keyframes. */
  rate: number;
  /** The change from the newest keyframe to now, over what is usual at that rate. */
  lag: number;
  /** In texels: the newest keyframe, the largest and the smallest that there may be, and a frame's work. */
  last: number;
  most: number;
  fewest: number;
  budget: number;
  longest: number;
  /** Whether the newest keyframe shows fully already, and so only ages until the next is whole. */
  isResting: boolean;
}

export interface Pace {
  texels: number;
  /** Until it is whole, and then until it shows fully. */
  frames: number;
  blending: number;
  /** Whether it is marched as fast as the budget allows. */
  isHurried: boolean;
}

export function paceOf({ rate, lag, last, most, fewest, budget, longest, isResting }: Demand): Pace {
  const steady = clamp(Math.floor(1 / rate), SHORTEST, longest);
  const within = (texels: number): number => Math.min(Math.max(texels, fewest), most);
  const lasting = rate ? within(budget * steady) : most;
  const isBehind = lag >= BEHIND;
  // After a jump it starts coarse, and each keyframe has at most four times the texels of the last.
  const soon = isBehind ? budget * Math.max((HURRIED * BEHIND) / lag, SHORTEST) : Math.max(budget * HURRIED, 4 * last);
  const texels = Math.min(lasting, within(soon));
  const isHurried = isBehind || texels > 1.5 * last || (isResting && rate * longest > WORTH_HURRYING);
  const least = Math.max(Math.ceil(texels / budget), SHORTEST);
  const blending = Math.max(steady, Math.ceil(lasting / budget));
  return { texels, frames: isHurried ? least : Math.max(steady, least), blending, isHurried };
}
