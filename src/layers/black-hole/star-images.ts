// The two images of each star behind a black hole.
import { inRuns, type Sliced } from '../../job/slices';
import type { Vec3 } from '../../math/vector';
import { STAR_WORDS } from '../../stars/population';
import type { Deflection } from './deflection';

/** A point on the axis would be magnified without limit. */
const MOST_MAGNIFIED = 30;
/** Second images are listed down to this share of the faintest star. The rest are too faint to see or to add up. */
const FAINTEST_IMAGE = 1 / 8;
const STEPS = 2048;

/**
 * An image's cosine and sine from the hole, and its stretch along the radius, at even steps of √tan(β/4) for a source at
 * β. That needs no trigonometry, and crowds towards the axis. `side` is −1 for the second image, whose sine is negative.
 */
function tableOf(deflection: Deflection, side: number): Float64Array {
  const table = new Float64Array(3 * (STEPS + 2));
  for (let i = 0; i < STEPS + 2; i++) {
    const { angle, squeeze } = deflection.imageOf(side * 4 * Math.atan((i / STEPS) ** 2));
    table.set([Math.cos(angle), side * Math.sin(angle), side / squeeze], 3 * i);
  }
  return table;
}

interface Listing {
  stars: Float32Array;
  images: Float32Array;
  forward: Vec3;
  /** Where the next image goes. */
  end: number;
}

/** Appends the images of some stars, while there is room, if their flux is `least` or more. */
function append(listing: Listing, table: Float64Array, least: number, from: number, to: number): void {
  const { stars, images } = listing;
  const [x, y, z] = listing.forward;
  let { end } = listing;
  for (let at = from * STAR_WORDS; at < to * STAR_WORDS && end < images.length; at += STAR_WORDS) {
    const cosine = stars[at] * x + stars[at + 1] * y + stars[at + 2] * z;
    const asideX = stars[at] - cosine * x;
    const asideY = stars[at + 1] - cosine * y;
    const asideZ = stars[at + 2] - cosine * z;
    const sine2 = asideX * asideX + asideY * asideY + asideZ * asideZ + 1e-18;
    const chord = Math.sqrt(sine2 + (1 - cosine) * (1 - cosine));
    const place = STEPS * Math.sqrt(chord / (2 + Math.sqrt(sine2 + (1 + cosine) * (1 + cosine))));
    const step = place | 0;
    const across = between(table, 3 * step + 1, place - step) / Math.sqrt(sine2);
    const gain = Math.min(across * between(table, 3 * step + 2, place - step), MOST_MAGNIFIED);
    if (gain * fluxOf(stars, at) < least) continue;
    const along = between(table, 3 * step, place - step);
    const unit = 1 / Math.sqrt(along * along + across * across * sine2);
    images[end] = unit * (along * x + across * asideX);
    images[end + 1] = unit * (along * y + across * asideY);
    images[end + 2] = unit * (along * z + across * asideZ);
    for (let i = 3; i < STAR_WORDS; i++) images[end + i] = stars[at + i] * gain;
    end += STAR_WORDS;
  }
  listing.end = end;
}

const between = (table: Float64Array, at: number, share: number): number =>
  table[at] + (table[at + 3] - table[at]) * share;
const fluxOf = (stars: Float32Array, at: number): number => stars[at + 3] + stars[at + 4] + stars[at + 5];

function faintestOf(stars: Float32Array): number {
  let faintest = Infinity;
  for (let at = 0; at < stars.length; at += STAR_WORDS) faintest = Math.min(faintest, fluxOf(stars, at));
  return faintest;
}

/** Each star's first image, and then at most `room` second ones, with the magnification of their solid angles. */
export function* starImages(
  deflection: Deflection,
  forward: Vec3,
  stars: Float32Array,
  room: number,
): Sliced<Float32Array> {
  const listing = { stars, forward, images: new Float32Array(stars.length + room * STAR_WORDS), end: 0 };
  for (const side of [1, -1]) {
    const [table, least] = [tableOf(deflection, side), side > 0 ? -Infinity : FAINTEST_IMAGE * faintestOf(stars)];
    yield* inRuns(stars.length / STAR_WORDS, (from, to) => append(listing, table, least, from, to));
  }
  return listing.images.subarray(0, listing.end);
}
