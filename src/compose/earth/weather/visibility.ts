// The haze and the fog that give a visibility. Lengths are in metres.
import { AIR_KINDS } from '../../../layers/air/kinds';
import type { Conditions, Deck } from './conditions';

/** A clear day in the lowlands. */
export const CLEAR_HAZE = 4;
/** The most that the air takes. */
const MOST_HAZE = 200;
/** Haze yellows the light, and droplets do not, so a fog does most of the work where there is one. */
const HAZE_IN_FOG = 15;
/** Aviation's visibility is where contrast has fallen to 5%, which is at this optical depth. */
const DEPTH_SEEN = 3;
/** A report's 0000 means less than 50. */
const LEAST_VISIBILITY = 40;
/** A fog reaches up to the lowest cloud, within these heights above the station. */
const [SHALLOWEST_FOG, DEEPEST_FOG] = [100, 250];
/** Visibility is defined at 550 nm. */
const GREEN = 1;

const rounded = (value: number): number => Number(value.toPrecision(3));

/** The air's `haze`, and a fog where that cannot be thick enough. */
export function obscuring({ visibility, decks }: Conditions, stationHeight: number): { haze: number; fog?: Deck } {
  if (visibility === undefined) return { haze: CLEAR_HAZE };
  const { gas, gasHeight, haze, hazeHeight } = AIR_KINDS.earth;
  const atStation = (perKilometre: number, scaleHeight: number): number =>
    (perKilometre / 1000) * Math.exp(-stationHeight / 1000 / scaleHeight);
  const extinction = DEPTH_SEEN / Math.max(visibility, LEAST_VISIBILITY) - atStation(gas[GREEN], gasHeight);
  const ofUnitHaze = atStation(haze[GREEN], hazeHeight);
  if (extinction <= MOST_HAZE * ofUnitHaze) return { haze: rounded(Math.max(extinction / ofUnitHaze, 0)) };

  const above = Math.round(Math.min(Math.max(decks[0]?.base ?? Infinity, SHALLOWEST_FOG), DEEPEST_FOG));
  // The sky's own ground is at sea level, so round a high station the fog must lie below the eye too.
  const below = Math.min(stationHeight, above);
  const thickness = Math.round(above + below);
  const opticalDepth = rounded((extinction - HAZE_IN_FOG * ofUnitHaze) * thickness);
  return { haze: HAZE_IN_FOG, fog: { name: 'Fog', kind: 'stratus', cover: 1, base: -below, thickness, opticalDepth } };
}
