// The table that wgsl/layers/parts/stars.wgsl reads. A draw reads it as a texture, so vectors start at multiples of 4 words,
// and the records fill whole rows.
//   header   rows, columns, star count, the addresses of the records and the glare index, the count of sources, and
//            the address of the peaks
//   cells    for each cell of the grid, the address of its first record
//   records  direction, the source that it came from, flux and a spare word; sorted by cell
//   glares   record address, reach, core radius, halo share, spike axis, spike share (below 0 for a line); then their index
//   peaks    see peaks.ts, which adds them for a draw
import { Recent } from '../job/recent';
import { finishInSlices, finishNow, inRuns, type Sliced } from '../job/slices';
import { clamp } from '../math/vector';
import type { Bending } from '../document/bending';
import { accumulate, gridAround, gridRow, indexCaps } from './grid';
import { capOf, glaresOf } from './glares';
import { populate, STAR_WORDS } from './population';
import { clusterStarsOf, type Glare, type StarSet } from '../document/star-settings';

export interface StarSource {
  set: StarSet;
  bending?: Bending;
}

export interface Catalogue {
  key: string;
  data: Uint32Array<ArrayBuffer>;
  count: number;
  recordsStart: number;
}

// stars.wgsl and glares.wgsl in wgsl/layers/parts have these too.
const HEADER = 8;
export const RECORD_WORDS = 8;
export const ROW_WORDS = 8192;
const COLUMNS_PER_ROW = 12;
const GLARE_ROWS = 96;

/** Keeps the cells to 6 MB, which leaves the limits on a document's stars their room. */
const MOST_ROWS = 360;
export const GLARE_WORDS = 8;
export const PEAK_WORDS: number = 16 ** 3;

const inWholeRows = (words: number): number => Math.ceil(words / ROW_WORDS) * ROW_WORDS;

export const glaresStartOf = ({ recordsStart, count }: Pick<Catalogue, 'recordsStart' | 'count'>): number =>
  inWholeRows(recordsStart + count * RECORD_WORDS);

const KEPT = 6;
/** Editing one layer of stars leaves the others' populations as they were. */
const recentPopulations = new Recent<Float32Array>(KEPT);

const countOf = (set: StarSet): number =>
  'list' in set ? set.count : set.settings.count + clusterStarsOf(set.settings);

function* populationOf({ set, bending }: StarSource, inSky: number): Sliced<Float32Array> {
  const key = JSON.stringify(set);
  const stars =
    recentPopulations.get(key) ??
    recentPopulations.set(key, 'list' in set ? set.list() : yield* populate(set.settings, set.seeds));
  return bending ? yield* bending.stars(stars, inSky) : stars;
}

/** Scatters these stars ahead of their catalogues, which can be sorted only once the rest of their sky is known. */
export async function scatterAhead(sets: StarSet[], signal?: AbortSignal): Promise<void> {
  for (const set of sets.slice(0, KEPT)) await finishInSlices(populationOf({ set }, 0), signal);
}

function* build(sources: StarSource[], key: string, mostRows = MOST_ROWS): Sliced<Catalogue> {
  const populations: Float32Array[] = [];
  const unbent = sources.reduce((sum, { set }) => sum + countOf(set), 1);
  for (const source of sources) populations.push(yield* populationOf(source, unbent));
  const count = populations.reduce((sum, stars) => sum + stars.length / STAR_WORDS, 0);
  // A pixel pays for each row that it looks at, but nothing for columns, so cells are tall and narrow.
  const rows = clamp(Math.ceil(0.55 * Math.sqrt(count)), 1, mostRows);
  const columns = COLUMNS_PER_ROW * rows;
  const recordsStart = inWholeRows(HEADER + rows * columns + 1);
  const glaresStart = glaresStartOf({ recordsStart, count });
  let glares: Glare[] = [];
  for (const [i, { set }] of sources.entries())
    glares = glares.concat(
      'list' in set ? set.glaresOf(populations[i], i) : yield* glaresOf(set.settings, populations[i], i),
    );
  const indexStart = glaresStart + glares.length * GLARE_WORDS;
  const caps = glares.map((glare) => capOf(glare, populations[glare.source]));
  const index = yield* indexCaps(caps, GLARE_ROWS, glaresStart, GLARE_WORDS);

  const data = new Uint32Array(inWholeRows(indexStart + index.length + PEAK_WORDS));
  const floats = new Float32Array(data.buffer);
  data.set([rows, columns, count, recordsStart, indexStart, sources.length]);
  data.set(index, indexStart);

  // A counting sort, as in `indexCaps`.
  const places = populations.map((stars) => new Uint32Array(stars.length / STAR_WORDS));
  for (const [source, place] of places.entries()) {
    yield* inRuns(place.length, (from, to) => countCells(populations[source], place, from, to, data));
  }
  yield accumulate(data, HEADER, recordsStart, recordsStart, RECORD_WORDS);
  for (const [source, place] of places.entries()) {
    yield* inRuns(place.length, (from, to) => placeStars(populations[source], place, from, to, data, source));
  }
  glares.forEach(({ source, offset, shape }, i) => {
    data[glaresStart + i * GLARE_WORDS] = places[source][offset / STAR_WORDS];
    floats.set(shape, glaresStart + i * GLARE_WORDS + 1);
  });
  return { key, data, count, recordsStart };
}

/** Counts stars into their cells' entries, and leaves in `place` the address of each star's entry. */
function countCells(stars: Float32Array, place: Uint32Array, from: number, to: number, data: Uint32Array): void {
  const rows = data[0];
  const columns = data[1];
  for (let i = from, at = from * STAR_WORDS; i < to; i++, at += STAR_WORDS) {
    const column = Math.min((gridAround(stars[at], stars[at + 2]) * columns) | 0, columns - 1);
    place[i] = HEADER + gridRow(stars[at + 1], rows) * columns + column;
  }
  // A loop of its own lets the cache misses overlap.
  for (let i = from; i < to; i++) data[place[i]]++;
}

/** Copies stars to their records, and leaves in `place` the address of each. */
function placeStars(
  stars: Float32Array,
  place: Uint32Array,
  from: number,
  to: number,
  data: Uint32Array,
  source: number,
): void {
  const floats = new Float32Array(data.buffer);
  for (let i = from; i < to; i++) place[i] = data[place[i]] -= RECORD_WORDS;
  for (let i = from; i < to; i++) {
    const address = place[i];
    for (let word = 0; word < 3; word++) {
      floats[address + word] = stars[i * STAR_WORDS + word];
      floats[address + 4 + word] = stars[i * STAR_WORDS + 3 + word];
    }
    data[address + 3] = source;
  }
}

const recent = new Recent<Catalogue>(KEPT);

/** One catalogue for these layers together. */
export function catalogueOf(sources: StarSource[]): Catalogue {
  const key = JSON.stringify(sources);
  return recent.get(key) ?? recent.set(key, finishNow(build(sources, key)));
}

/** `catalogueOf`, in slices that keep a page responsive. A coarse image's has no more rows than `mostRows`. */
export async function prepareCatalogue(
  sources: StarSource[],
  signal?: AbortSignal,
  mostRows?: number,
): Promise<Catalogue> {
  const key = JSON.stringify([sources, mostRows]);
  const catalogue = recent.get(key) ?? (await finishInSlices(build(sources, key, mostRows), signal));
  // Another caller may have finished first, and its catalogue may be in use.
  return recent.get(key) ?? recent.set(key, catalogue);
}
