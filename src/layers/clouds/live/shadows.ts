// Where a keyframe's shadow map lies. Each texel is one ray of the strongest light, and has its strength at four heights.
import type { Vec2, Vec3 } from '../../../math/vector';
import type { DeckParams } from '../deck-params';
import type { Deck } from '../decks';
import type { Sight } from '../sight';

/** The map's heights, and one more at which there is no shadow. */
const HEIGHTS = 5;
/** A light that is lower than this sine lays its shadows out as if it were not, or they would leave the map. */
const LOWEST_LIGHT = 0.05;
/** The air lifts a light into sight from this far below the horizon, as a sine. */
const MOST_LIFT = 0.025;
/** Half the map's width lies within this many kilometres, and this share of the observer's height more. */
const [FINENESS, FINENESS_GROWTH] = [4, 0.7];

/** Lengths are in kilometres. */
export interface Shadows {
  towards: Vec3;
  /** The light's run for each unit of rise. */
  lean: Vec2;
  /** The height at which the map is centred on the observer. */
  plane: number;
  fineness: number;
  heights: number[];
  /** The wind of the deck that shades the most, in metres a second. */
  velocity: Vec2;
}

/** The share of the light that is lost between two heights, if each deck takes its own evenly. */
function lossBetween(decks: DeckParams[], low: number, high: number): number {
  const shareOf = ({ bottom, top }: DeckParams): number =>
    Math.max(Math.min(high, top) - Math.max(low, bottom), 0) / (top - bottom);
  return decks.reduce((sum, deck) => sum + (1 - deck.gaps) * shareOf(deck), 0);
}

/** They start as the decks' bottoms and tops, and crowd where the most light is lost. */
function heightsOf(decks: DeckParams[]): number[] {
  const cuts = decks.length ? decks.flatMap(({ bottom, top }) => [bottom, top]) : [0, 1];
  const heights = [...new Set(cuts)].sort((a, b) => a - b);
  const lossesOver = (span: number): number[] =>
    heights.slice(span).map((high, i) => lossBetween(decks, heights[i], high) * (high - heights[i]));
  while (heights.length > HEIGHTS) {
    const losses = lossesOver(2);
    heights.splice(1 + losses.indexOf(Math.min(...losses)), 1);
  }
  while (heights.length < HEIGHTS) {
    const losses = lossesOver(1);
    const worst = losses.indexOf(Math.max(...losses));
    heights.splice(worst + 1, 0, (heights[worst] + heights[worst + 1]) / 2);
  }
  return heights;
}

export function shadowsOf({ params, lights }: Sight, decks: Deck[], horizonSine: number): Shadows {
  const own = Array.from(params.decks);
  const towards = lights.find((light) => light.towards[1] > horizonSine - MOST_LIFT)?.towards ?? [0, 1, 0];
  const rise = Math.max(towards[1], LOWEST_LIGHT);
  const heights = heightsOf(own);
  const gaps = own.map((deck) => deck.gaps);
  return {
    towards,
    lean: [towards[0] / rise, towards[2] / rise],
    plane: Math.min(params.height, heights[0]),
    fineness: FINENESS + FINENESS_GROWTH * params.height,
    heights,
    velocity: decks[gaps.indexOf(Math.min(...gaps))]?.velocity ?? [0, 0],
  };
}
