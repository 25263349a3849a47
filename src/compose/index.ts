import type { Seed } from '../math/hash';
import { seed as seedSchema } from '../schema/parts';
import { validate } from '../schema/validate';
import { Dice, indexAt } from './dice';
import type { ParsedSky } from '../layers';
import { checkSky } from '../layers/parse';
import { harmonyOf } from './harmony';
import { optionsSchema, type ComposeOptions } from './options';
import { Scene } from './scene';
import { RECIPES } from './styles';

/** Their multiples spread evenly round a circle, and seldom come back to the same place together. */
const STEPS = [(Math.sqrt(5) - 1) / 2, Math.sqrt(3) - 1];

/** Where a seed lies among the styles and round the colour wheel. Numbered seeds, such as a game's levels, lie far apart. */
function sharesOf(seed: string): number[] {
  const number = /\d{1,6}(?=\D{0,20}$)/;
  const dice = new Dice(seed.replace(number, '#'), 'series');
  return STEPS.map((step) => (dice.next() + step * Number(number.exec(seed)?.[0] ?? 0)) % 1);
}

function styleAt(share: number): keyof typeof RECIPES {
  const weights = Object.values(RECIPES).map(([, weight]) => weight);
  return Object.keys(RECIPES)[indexAt(weights, share)] as keyof typeof RECIPES;
}

/**
 * Composes a whole sky from a seed. Its subject lies ahead (towards −Z, a little above the horizon), with lesser sights
 * all round. A seed keeps its arrangement in any colours.
 */
export function composeSky(seed: Seed, options: ComposeOptions = {}): ParsedSky {
  const text = validate(seedSchema(), seed, 'seed');
  const { style, colours } = validate(optionsSchema, options, 'options');
  const [styleShare, hueShare] = sharesOf(text);
  const chosen = style === 'any' ? styleAt(styleShare) : style;
  const scene = new Scene(new Dice(text, 'scene', chosen), harmonyOf(new Dice(text, 'harmony'), hueShare, colours));
  RECIPES[chosen][0](scene);
  return checkSky({ version: 2, seed, layers: scene.layers() });
}
