// The star catalogue as a texture.
import { areSamePasses } from '../job/job';
import { ROW_WORDS } from '../stars/catalogue';
import type { StarList } from '../planner/star-list';
import type { Bake, Listed } from './baker';
import { STARS_WIDTH, type Scenery } from './scenery';
import { flatShape, type Texture } from './textures';

/** Every device allows this many, and the limits on a document's stars keep within it. */
const MOST_ROWS = 4096;
const ROWS_AT_ONCE = 16;

export const recordsRow = ({ recordsStart }: StarList): number => recordsStart / ROW_WORDS;

export const areSameStars = (a: StarList | undefined, b: StarList | undefined): boolean =>
  a && b ? areSamePasses(a.job.passes, b.job.passes) : a === b;

/** A texture for the next stars. Zeros say that there are none. */
export function newStars<Handle>(scenery: Scenery<Handle>, catalogue?: Uint32Array): Texture<Handle> {
  const [rows, now] = [catalogue ? catalogue.length / ROW_WORDS : 1, scenery.shown.stars.height];
  // One that is outgrown stays, so doubling bounds the waste. The first has a little room, for edits.
  const roomy = Math.min(Math.max(Math.ceil(1.05 * rows), 2 * now), MOST_ROWS);
  return scenery.create('stars', flatShape('words', STARS_WIDTH, rows > now ? Math.max(roomy, rows) : rows));
}

/** Shows one of `newStars`, and disposes of it. They are copied if they fit, so that recorded bundles see them too. */
export function takeStars<Handle>(scenery: Scenery<Handle>, stars: Texture<Handle>): void {
  if (stars.height > scenery.shown.stars.height) return scenery.swap('stars', stars);
  scenery.copy(stars, scenery.shown.stars);
  scenery.release(stars);
}

export function writeRows<Handle>(
  { textures }: Scenery<Handle>,
  stars: Texture<Handle>,
  catalogue: Uint32Array<ArrayBuffer>,
  from = 0,
  to = catalogue.length / ROW_WORDS,
): void {
  const area = { x: 0, y: from, width: STARS_WIDTH, height: to - from, face: 0 };
  textures.write(stars, catalogue.subarray(from * ROW_WORDS, to * ROW_WORDS), area);
}

/** One of `newStars`, with each star dimmed by the dust in front of it. `last` is an earlier result. */
export async function bakeStars<Handle>(
  bake: Bake<Handle>,
  scenery: Scenery<Handle>,
  list: StarList | undefined,
  last?: Listed<Handle>,
): Promise<Texture<Handle>> {
  const texture = bake.call(() => newStars(scenery, list?.catalogue));
  try {
    if (!list || (last && (await bake.editStars?.(last, { list, texture })))) return texture;
    const top = recordsRow(list);
    const write = (from: number, to?: number): void =>
      bake.call(() => writeRows(scenery, texture, list.catalogue, from, to));
    for (let row = 0; row < top; row += ROWS_AT_ONCE) {
      write(row, Math.min(row + ROWS_AT_ONCE, top));
      await bake.pause?.();
    }
    write(top + list.job.height);
    await bake.image(list.job, undefined, texture, [0, top]);
    return texture;
  } catch (error) {
    scenery.release(texture);
    throw error;
  }
}
