// The haze and the fog that give a visibility. Lengths are in metres.
import { AIR_KINDS } from '../../../layers/air/kinds';
import { clamp } from '../../../math/vector';
import type { Conditions, Deck } from './conditions';

/** A clear day in the lowlands. */
export const CLEAR_HAZE = 4;
/** The most that the air takes, and the most for wet weather: haze turns the light brown, and drops leave it grey. */
const [MOST_HAZE, MOST_WET_HAZE] = [200, 30];
/** A fog does most of the work where there is one. */
const HAZE_IN_FOG = 10;
/** Aviation's visibility is where contrast has fallen to 5%, which is at this optical depth. */
const DEPTH_SEEN = 3;
/** A report's 0000 means less than 50. */
const LEAST_VISIBILITY = 40;
/** A fog reaches up to the lowest cloud, within these heights above the station. A thin veil is deeper, by its visibility. */
const [SHALLOWEST_FOG, DEEPEST_FOG, VEIL_SHARE] = [100, 250, 1 / 10];
/** Visibility is defined at 550 nm. */
const GREEN = 1;

const rounded = (value: number): number => Number(value.toPrecision(3));

/** The air's `haze`, and a fog where that cannot be thick enough. */
export function obscuring(
  { visibility, isWet, decks }: Conditions,
  stationHeight: number,
): { haze: number; fog?: Deck } {
  if (visibility === undefined) return { haze: CLEAR_HAZE };
  const { gas, gasHeight, haze, hazeHeight } = AIR_KINDS.earth;
  const atStation = (perKilometre: number, scaleHeight: number): number =>
    (perKilometre / 1000) * Math.exp(-stationHeight / 1000 / scaleHeight);
  const extinction = DEPTH_SEEN / Math.max(visibility, LEAST_VISIBILITY) - atStation(gas[GREEN], gasHeight);
  const ofUnitHaze = atStation(haze[GREEN], hazeHeight);
  if (extinction <= (isWet ? MOST_WET_HAZE : MOST_HAZE) * ofUnitHaze)
    return { haze: rounded(Math.max(extinction / ofUnitHaze, 0)) };

  const deepest = Math.max(DEEPEST_FOG, VEIL_SHARE * visibility);
  const above = Math.round(clamp(decks[0]?.base ?? Infinity, SHALLOWEST_FOG, deepest));
  // The sky's own ground is at sea level, so round a high station the fog must lie below the eye too.
  const below = Math.min(stationHeight, above);
  const thickness = Math.round(above + below);
  const opticalDepth = rounded((extinction - HAZE_IN_FOG * ofUnitHaze) * thickness);
  return { haze: HAZE_IN_FOG, fog: { name: 'Fog', kind: 'stratus', cover: 1, base: -below, thickness, opticalDepth } };
}
