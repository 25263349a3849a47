// The colour indices that star lists give, as B−V.
import { keyOf, type Heading } from './headings';

export interface ColourColumn {
  /** The index itself, or the two magnitudes whose difference it is. */
  headings: Heading[];
  index: keyof typeof TO_JOHNSON;
}

/** The BP−RP of the first red dwarfs. Past them B−V hardly grows. */
const KNEE = 1.8;

export const TO_JOHNSON = {
  'B−V': (index: number): number => index,
  // Two straight lines that follow the main sequence, within 0.08 from type B9 to M7.
  'BP−RP': (index: number): number => 0.79 * Math.min(index, KNEE) + 0.25 * Math.max(index - KNEE, 0),
  'BT−VT': (index: number): number => 0.85 * index,
};

/** The likeliest first. */
const NAMES: [ColourColumn['index'], ...RegExp[]][] = [
  ['B−V', /^bv$/],
  ['B−V', /^ci$/],
  ['B−V', /^color$/],
  ['B−V', /^(colorindex|bminusv|(color|colorindex)bv|bv(color|index|colorindex))$/],
  ['B−V', /^(bmag|magb)$/, /^(vmag|magv)$/],
  ['BP−RP', /^bprp$/],
  ['BP−RP', /^(photbpmeanmag|bpmag)$/, /^(photrpmeanmag|rpmag)$/],
  ['BT−VT', /^btmag$/, /^vtmag$/],
];

export function colourAmong(all: Heading[]): ColourColumn | undefined {
  for (const [index, ...names] of NAMES) {
    const headings = names.flatMap((name) => all.find(({ key }) => name.test(key)) ?? []);
    // As in "colour (BP-RP)".
    if (headings.length === names.length)
      return { headings, index: keyOf(headings[0].note).includes('bprp') ? 'BP−RP' : index };
  }
  return undefined;
}
