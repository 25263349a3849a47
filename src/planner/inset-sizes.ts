// How many texels each of a sky's insets gets, and how they are spread over it.
import { chord } from '../math/directions';
import { clamp } from '../math/vector';
import type { Extent } from '../document/traits';

/** The `Lens` of wgsl/stack/lens.wgsl. */
export interface Lens {
  inner: number;
  outer: number;
  body: number;
  reach: number;
}

export interface Level {
  /** A power of two, unless it is a ball's. */
  side: number;
  /** The angle of the pixel that it suits. It doubles from each level to the next. */
  footprint: number;
}

/** In radians: about a pixel of a 4K screen through a lens of 5°. */
export const FINEST_FOOTPRINT = 4.5e-5;
const COARSEST_FOOTPRINT = 0.1;
/** Bilinear filtering blurs an image that has only one texel for each pixel. */
const TEXELS_A_PIXEL = 1.5;
/** Of an image's radius. The faint surroundings take the rest. */
const LEAST_BODY_SHARE = 0.6;
/** The surroundings need this many texels even when the body is a dot. */
const SMALLEST_SIDE = 128;
/** For a layer with little detail. */
const PLAIN_SIDE = 1024;
/** Of the first images together, in those of `insetSize`. The atlas then holds two skies in twice that side. */
const MOST_TEXELS = 1.4;

/** Texels keep their size across the body's edge, unless the surroundings would then take too many. */
const bodyShare = ({ body, reach }: Extent): number =>
  clamp(1 / (1 + Math.log(chord(reach) / chord(body))), LEAST_BODY_SHARE, 0.98);

export function lensOf(extent: Extent, { side, footprint }: Level): Lens {
  const [body, reach] = [chord(extent.body), chord(extent.reach)];
  // A texel is left all round, for filtering.
  const outer = side / 2 - 1;
  const inner = Math.min((TEXELS_A_PIXEL * body) / footprint, bodyShare(extent) * outer);
  return { inner, outer, body: Math.min(body, 0.98 * reach), reach };
}

/** An image's side, times the angle of the pixel that it suits. */
const acrossOf = (extent: Extent): number => (2 * TEXELS_A_PIXEL * chord(extent.body)) / bodyShare(extent);

const powerOfTwoUpTo = (value: number): number => 2 ** Math.floor(Math.log2(value));

/** Each inset's levels, from the finest. None is wider than `largest`, and they share the texels that `insetSize` gives. */
export function levelsOf(extents: Extent[], insetSize: number, largest: number): Level[][] {
  const widest = Math.max(powerOfTwoUpTo(Math.min(insetSize, largest)), 32);
  const smallest = Math.min(SMALLEST_SIDE, widest);
  const firsts = extents.map((extent) => {
    const across = acrossOf(extent);
    const most = extent.isDetailed ? widest : Math.min(widest, PLAIN_SIDE);
    return { across, side: clamp(2 ** Math.round(Math.log2(across / FINEST_FOOTPRINT)), smallest, most) };
  });
  // A large body keeps more texels than a small one, but not in proportion: people zoom in on the small.
  const surplus = ({ side, across }: (typeof firsts)[number]): number => (side > smallest ? side / across ** 0.25 : 0);
  while (firsts.reduce((sum, { side }) => sum + side * side, 0) > MOST_TEXELS * insetSize ** 2) {
    const richest = firsts.reduce((a, b) => (surplus(b) > surplus(a) ? b : a));
    if (!surplus(richest)) break;
    richest.side /= 2;
  }
  return firsts.map(({ across, side }) => {
    const finest = Math.max(across / side, FINEST_FOOTPRINT);
    const length = Math.max(Math.ceil(Math.log2(COARSEST_FOOTPRINT / finest)), 0) + 1;
    return Array.from({ length }, (_, i) => ({ side: Math.max(side >> i, smallest), footprint: finest * 2 ** i }));
  });
}

/** The draw scales a ball that is too small for its last level, so it needs none as coarse as other insets'. */
const COARSEST_OF_BALL = 0.025;
/** For a ball with no surroundings. */
const SMALLEST_BALL = 32;

/** An image that had to be small shows more with detail down to its texels than with room left for filtering. */
const CROWDING = 1.35;

/** A ball is baked again and again, so its images take any `side` up to the `widest` that it could use. */
export function levelsOfBall(extent: Extent, widest: number, side = widest): Level[] {
  const crowding = side < widest ? CROWDING : 1;
  const finest = Math.max(acrossOf(extent) / side / crowding, FINEST_FOOTPRINT);
  const smallest = Math.min(extent.reach > extent.body ? SMALLEST_SIDE : SMALLEST_BALL, side);
  const length = Math.max(Math.ceil(Math.log2(COARSEST_OF_BALL / finest)), 0) + 1;
  // From the third level on, that room costs little.
  const sideAt = (level: number): number =>
    Math.max(8 * Math.ceil(((level > 1 ? crowding : 1) * side) / 2 ** level / 8), smallest);
  return Array.from({ length }, (_, i) => ({ side: sideAt(i), footprint: finest * 2 ** i }));
}
