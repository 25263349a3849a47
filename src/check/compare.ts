// What counts as the same result. A GPU may fuse a multiply with an add, so no comparison asks for the same bits.
import type { SkyImage } from '../bake/bake';
import { encodeSrgb, toneMap } from '../math/colour';
import type { Agreement } from './step';

/** RGB as it is displayed: tone-mapped and sRGB-encoded, from 0 to 1. */
export interface Picture {
  width: number;
  height: number;
  data: Float32Array;
}

/** The least PSNR, in decibels, between two pictures of one sky. */
export const SAME_PICTURE = 40;
/** Beyond this many decibels, the figure tells only of rounding. */
const ROUNDING_ONLY = 100;

/** An orbit that escapes this soon has not had time to magnify its rounding errors. */
const EARLY_ESCAPE = 30;
const EQUAL_EARLY_COUNTS = 0.995;
const SUM_TOLERANCE = 0.01;
const NOISE_TOLERANCE = 0.001;

const judged = (isRight: boolean, figure: string, requirement: string): Agreement => ({
  isRight,
  text: isRight ? figure : `${figure}, and ${requirement}`,
});

export const pictureOf = ({ width, height, data }: SkyImage): Picture => ({
  width,
  height,
  data: data.map((radiance) => encodeSrgb(toneMap(radiance))),
});

function averaged(picture: Picture, block: number): Picture {
  const [width, height] = [picture.width, picture.height].map((edge) => Math.floor(edge / block));
  const data = new Float32Array(3 * width * height);
  for (let y = 0; y < height * block; y++) {
    for (let x = 0; x < width * block; x++) {
      const [from, to] = [y * picture.width + x, Math.floor(y / block) * width + Math.floor(x / block)];
      for (let channel = 0; channel < 3; channel++) {
        data[3 * to + channel] += picture.data[3 * from + channel] / block ** 2;
      }
    }
  }
  return { width, height, data };
}

export function psnr(found: Float32Array, expected: Float32Array): number {
  let squares = 0;
  for (let i = 0; i < expected.length; i++) squares += (found[i] - expected[i]) ** 2;
  return -10 * Math.log10(squares / expected.length);
}

export function comparePictures(found: Picture, expected: Picture): Agreement {
  if (!(psnr(new Float32Array(expected.data.length), expected.data) < SAME_PICTURE)) {
    return { isRight: false, text: "the CPU's picture is blank, so there is nothing to compare with" };
  }
  const decibels = psnr(found.data, expected.data);
  if (Number.isNaN(decibels)) return { isRight: false, text: 'the picture holds NaN or infinity' };
  if (decibels > ROUNDING_ONLY) return { isRight: true, text: `over ${ROUNDING_ONLY} dB` };
  return judged(decibels >= SAME_PICTURE, `${decibels.toFixed(1)} dB`, `${SAME_PICTURE} dB is the least allowed`);
}

/** Compares the means of squares of `block` pixels, for pictures that may differ in their finest detail. */
export const compareInBlocks = (found: Picture, expected: Picture, block: number): Agreement =>
  comparePictures(averaged(found, block), averaged(expected, block));

/** Long orbits are chaotic, so they need agree only in their sum. */
export function compareCounts(found: Float32Array, expected: Float32Array): Agreement {
  let [early, equal, foundSum, expectedSum] = [0, 0, 0, 0];
  for (let i = 0; i < expected.length; i++) {
    foundSum += found[i];
    expectedSum += expected[i];
    if (expected[i] >= EARLY_ESCAPE) continue;
    early++;
    if (found[i] === expected[i]) equal++;
  }
  const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;
  const sumError = Math.abs(foundSum / expectedSum - 1);
  if (!(sumError <= SUM_TOLERANCE)) {
    return judged(false, `the sum is off by ${percent(sumError)}`, `${percent(SUM_TOLERANCE)} is allowed`);
  }
  const share = equal / early;
  return judged(share >= EQUAL_EARLY_COUNTS, `${percent(share)} equal`, `${percent(EQUAL_EARLY_COUNTS)} must be`);
}

export function compareNoise(found: Float32Array, expected: Float32Array): Agreement {
  let largest = 0;
  for (let i = 0; i < expected.length; i++) largest = Math.max(largest, Math.abs(found[i] - expected[i]));
  const figure = largest === 0 ? 'identical' : `off by up to ${Number(largest.toPrecision(2))}`;
  return judged(largest <= NOISE_TOLERANCE, figure, `${NOISE_TOLERANCE} is allowed`);
}
