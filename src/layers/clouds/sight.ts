// All that a kernel needs to march the clouds, for one observer at one moment.
import type { ResolvedSky } from '../../document/element';
import type { cloudsKernel } from '../../generated/shaders/layers/clouds/clouds';
import { joinedTable, type Table } from '../../job/job';
import { luminance } from '../../math/colour';
import { add, invert, scale, type Vec3 } from '../../math/vector';
import { airIn } from '../air/found';
import { kilometresOf } from '../air/jobs';
import type { AirLight } from '../air/lights';
import { meanShadeOf } from '../air/overcast';
import { deckParamsOf, type DeckParams } from './deck-params';
import { overcastOf, type Deck } from './decks';
import { NOISE_TABLE } from './noise';

export type Weather = NonNullable<typeof cloudsKernel.values>;

export interface Sight {
  params: Omit<Weather, 'job'>;
  table: Table;
  /** Of one lit ray, as a pass has it. */
  cost: number;
  /** The strongest first. */
  lights: AirLight[];
}

/** In kilometres. A ray could step right over a shaft of rain or a streak of ice, which give no warning. */
const [LONGEST_STEP, LONGEST_MIST_STEP] = [0.7, 0.3];
/** The fewest steps through a deck, or through its rain. Its strata share them. */
const STEPS_IN_DECK = 10;
/** Rain is hidden this far up inside its cloud, as in shape.wgsl. */
const RAIN_OVERLAP = 0.25;

/** Cuts the heights at every bottom and top. */
function strataOf(decks: DeckParams[]): Weather['strata'] {
  const lowestOf = ({ bottom, rain }: DeckParams): number => (rain ? 0 : bottom);
  const cutsOf = ({ bottom, base, top, rain }: DeckParams): number[] =>
    rain ? [0, bottom, Math.min(base + RAIN_OVERLAP, top), top] : [bottom, top];
  const cuts = [...new Set(decks.flatMap((deck) => cutsOf(deck)))].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((high, i) => {
    const low = cuts[i];
    const own = decks.filter((deck) => lowestOf(deck) < high && deck.top > low);
    const hasMist = own.some(
      ({ isVeil, isMist, rain, base }) => isVeil || isMist || (rain && low < base + RAIN_OVERLAP),
    );
    const bits = own.reduce((sum, deck) => sum + 2 ** decks.indexOf(deck), 0);
    const shareOf = ({ bottom, base, top }: DeckParams): number =>
      (high - low) / (high > bottom ? top - bottom : base + RAIN_OVERLAP);
    const fewestSteps = Math.max(Math.ceil(STEPS_IN_DECK * Math.max(...own.map(shareOf))), 2);
    return bits ? { low, high, decks: bits, longestStep: hasMist ? LONGEST_MIST_STEP : LONGEST_STEP, fewestSteps } : [];
  });
}

/** Twilight falls by this many stops for each unit of the sine of the sun's depression. */
const TWILIGHT_STOPS = 75;
const DARKEST = 0.02;

function daylightOf({ towards: [, sine], colour }: AirLight): number {
  return 0.05 * luminance(colour) * (Math.max(sine, 0) + 0.03) * 2 ** (TWILIGHT_STOPS * Math.min(sine, 0));
}

/**
 * Roughly the radiance of the sky, to within a few stops, and so the unit of a live sky's keyframes. It changes smoothly,
 * and leaves the clouds out, so that it holds throughout a change of weather.
 */
export function daylightIn(sky: ResolvedSky): number {
  const { lit, lights } = airIn(sky);
  return lights.reduce((sum, light) => sum + daylightOf(light), DARKEST + luminance(lit.townGlow as Vec3));
}

/** A beam that is fainter than this share of the daylight is not marched. */
const FAINTEST_BEAM = 0.02;
/** A light that is fainter than this, as the Moon is by day, is left out altogether. */
const FAINTEST_LIGHT = 0.001;

/** The sky must have air. `position` is in metres east, above sea level, and south. */
export function sightOf(sky: ResolvedSky, decks: Deck[], position: Vec3): Sight {
  const { lit, lights, tables } = airIn(sky);
  const own = decks.map((deck) => deckParamsOf(deck, position));
  const strata = strataOf(own);
  const daylight = daylightIn(sky);
  const marched = lights.map((light) => ({
    ...light,
    isDirect: Number(luminance(light.colour) > FAINTEST_BEAM * daylight),
  }));
  const params = {
    ...lit,
    medium: { ...lit.medium, clouds: meanShadeOf(decks.map(overcastOf), lit.medium) },
    height: kilometresOf(position[1]),
    lights: marched,
    brightCount: 1 + lights.findLastIndex(({ colour }) => luminance(colour) > FAINTEST_LIGHT * daylight),
    keyLight: lights.reduce((sum, light) => add(sum, scale(light.towards, daylightOf(light) / daylight)), [
      0, 0, 0,
    ] as Vec3),
    decks: own,
    deckCount: own.length,
    strata,
    stratumCount: strata.length,
    toSky: invert(sky.viewpoint.toWorld),
  };
  return { params, table: joinedTable(tables, NOISE_TABLE), cost: 20_000 * (1 + own.length), lights };
}
