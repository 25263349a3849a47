// The insets' images share one texture. Each takes a square whose side is a power of two, so along a Z-order curve it is
// one aligned run of texels, and finding room is a search on a line.
import type { Job } from '../job/job';
import type { Vec2 } from '../math/vector';
import type { AtlasImage, Inset } from '../planner/insets';
import type { Bake } from './baker';
import type { Scenery } from './scenery';
import { Staging } from './staging';
import type { PlacedInset } from './state';
import { flatShape, type Shape, type Texture } from './textures';

const LEAST_FOR_BALLS = 1024;

type Square = [corner: Vec2, side: number];

function cornerAt(position: number): Vec2 {
  const corner: Vec2 = [0, 0];
  for (let bit = 0; position >> bit; bit++) corner[bit % 2] |= ((position >> bit) & 1) << (bit >> 1);
  return corner;
}

const overlap = ([a, aSide]: Square, [b, bSide]: Square): boolean =>
  a.every((start, axis) => start < b[axis] + bSide && b[axis] < start + aSide);

const powerOfTwoFrom = (value: number): number => 2 ** Math.ceil(Math.log2(value));

const imagesOf = ({ images, profile }: Inset): AtlasImage[] => (profile ? [...images, profile] : images);

const squaresOf = (inset: PlacedInset): Square[] =>
  imagesOf(inset).map(({ side }, i) => [inset.corners[i], powerOfTwoFrom(side)]);

/** Gives each inset the images of one of `kept`, or else room that none of them has. `fresh` are those to bake. */
export function place(insets: Inset[], kept: PlacedInset[]): { placed: PlacedInset[]; fresh: PlacedInset[] } {
  const taken = kept.flatMap(squaresOf);
  const fresh: PlacedInset[] = [];
  function roomFor(side: number): Vec2 {
    for (let position = 0; ; position += side * side) {
      const square: Square = [cornerAt(position), side];
      if (taken.some((other) => overlap(square, other))) continue;
      taken.push(square);
      return square[0];
    }
  }
  const placed = insets.map((inset) => {
    const twin = [...kept, ...fresh].find(({ key }) => key && key === inset.key);
    const own = {
      ...inset,
      corners: twin?.corners ?? imagesOf(inset).map(({ side }) => roomFor(powerOfTwoFrom(side))),
    };
    if (!twin) fresh.push(own);
    return own;
  });
  return { placed, fresh };
}

export const fitsIn = ({ width, height }: Pick<Shape, 'width' | 'height'>, insets: PlacedInset[]): boolean =>
  insets.flatMap(squaresOf).every(([[x, y], side]) => x + side <= width && y + side <= height);

/** An atlas that has room for these insets: the one that is shown, or a larger copy. */
function atlasFor<Handle>(bake: Bake<Handle>, scenery: Scenery<Handle>, insets: PlacedInset[]): Texture<Handle> {
  const now = scenery.shown.insets;
  if (fitsIn(now, insets)) return now;
  const squares = insets.flatMap(squaresOf);
  const [width, height] = [now.width, now.height].map((has, axis) => {
    const needs = Math.max(has, ...squares.map(([corner, side]) => corner[axis] + side));
    // A ball's next images lie beside its last, and a render bundle would not hear of a larger atlas.
    if (insets.some(({ look }) => look)) return Math.max(powerOfTwoFrom(needs), LEAST_FOR_BALLS);
    // One that is outgrown stays, so all but the first grow by doubling.
    return needs > has && has > 1 ? powerOfTwoFrom(needs) : needs;
  });
  return bake.call(() => {
    const larger = scenery.create('insets', flatShape('light', width, height));
    scenery.copy(now, larger);
    return larger;
  });
}

export const jobsOf = (insets: Inset[]): Promise<Job[][]> =>
  Promise.all(insets.map((inset) => Promise.all(imagesOf(inset).map((image) => image.plan()))));

/** They go where no draw reads yet, so the atlas needs no staging. */
export async function bakeInsets<Handle>(
  staging: Staging<Handle>,
  insets: PlacedInset[],
  jobs: Job[][],
): Promise<Texture<Handle>> {
  const { bake, scenery } = staging;
  const atlas = atlasFor(bake, scenery, insets);
  if (atlas !== scenery.shown.insets) staging.hold(atlas);
  for (const [i, { corners }] of insets.entries()) {
    for (const [level, job] of jobs[i].entries()) await bake.image(job, undefined, atlas, corners[level]);
  }
  return atlas;
}

/** Bakes insets between updates. `show` is called in the task in which the atlas gains them. */
export async function addInsets<Handle>(
  bake: Bake<Handle>,
  scenery: Scenery<Handle>,
  insets: PlacedInset[],
  signal: AbortSignal,
  show: () => void,
): Promise<void> {
  const staging = new Staging(bake, scenery);
  try {
    const atlas = await bakeInsets(staging, insets, await jobsOf(insets));
    await bake.finish();
    signal.throwIfAborted();
    scenery.swap('insets', staging.keep(atlas));
    show();
  } finally {
    staging.discard();
  }
}
