// What the planner works out for one element from all the others.
import type { Bending } from '../document/bending';
import {
  discsInFrontOf,
  holeDepth,
  type Clock,
  type PlanContext,
  type ResolvedSky,
  type SkyElement,
} from '../document/element';
import type { SkySettings } from '../document/sky';

/** The radius of the circle that noise travels in one loop of time, in cells. */
const DRIFT_RADIUS = 0.6;

export function clockOf({ time, period }: SkySettings): Clock {
  const cycle = (((time % period) + period) % period) / period;
  const angle = 2 * Math.PI * cycle;
  return { cycle, drift: [DRIFT_RADIUS * Math.sin(angle), DRIFT_RADIUS * (1 - Math.cos(angle))] };
}

export const contextOf = (sky: ResolvedSky, element: SkyElement, footprint: number, onScreen = false): PlanContext => ({
  ...clockOf(sky.settings),
  sky,
  footprint,
  onScreen,
  discsInFront: discsInFrontOf(sky, element),
});

export interface Hole {
  bending: Bending;
  behind: SkyElement[];
}

export function holeOf({ elements }: ResolvedSky): Hole | undefined {
  const depth = holeDepth(elements);
  if (depth < 0) return undefined;
  // Refraction happens after the light has passed the hole, though its pass comes first. A draw cannot bend near stars.
  const behind = elements.slice(0, depth).filter(({ phase }) => phase !== 'refraction' && phase !== 'near');
  return { bending: elements[depth].bending!, behind };
}

/** Those of the elements that lie behind a hole, and the rest. */
export const splitAt = (hole: Hole | undefined, elements: SkyElement[]): [behind: SkyElement[], rest: SkyElement[]] => [
  elements.filter((element) => hole?.behind.includes(element)),
  elements.filter((element) => !hole?.behind.includes(element)),
];
