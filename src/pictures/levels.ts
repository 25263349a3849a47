// A picture's mip levels. Each is made when a bake first needs it.
import { finishInSlices, type Sliced } from '../job/slices';
import { channelOf, packColour, type Raster } from './raster';

/** A rectangle of a raster, such as one face of a cross. Texel (x, y) is the raster's `origin + x × across + y × down`. */
export interface Level {
  raster: Raster;
  width: number;
  height: number;
  origin: number;
  across: number;
  down: number;
}

export function wholeOf(raster: Raster): Level {
  const { width, height } = raster;
  return { raster, width, height, origin: 0, across: 1, down: width };
}

/** Red, green, blue and alpha. A value takes the first. */
const CHANNELS = 4;

/** Adds a share of a row to `sums`, from its second texel on. */
function addRow({ raster, width, origin, across, down }: Level, y: number, share: number, sums: Float64Array): void {
  const { texels, alpha, use } = raster;
  const values = use === 'value' ? new Float32Array(texels.buffer, texels.byteOffset, texels.length) : undefined;
  for (let x = 0, from = origin + y * down, to = CHANNELS; x < width; x++, from += across, to += CHANNELS) {
    if (values) {
      sums[to] += share * values[from];
      continue;
    }
    const word = texels[from];
    sums[to] += share * channelOf(word, 0);
    sums[to + 1] += share * channelOf(word, 1);
    sums[to + 2] += share * channelOf(word, 2);
    if (alpha) sums[to + 3] += share * alpha[from];
  }
}

/** Each texel first shares this much with each neighbour. Plain means of two would turn fine patterns into moiré. */
const SPREAD = 0.25;

/** Puts in `sums` the mean of the rows from `top` to `bottom`. Those may be fractions. */
function averageRows(level: Level, top: number, bottom: number, sums: Float64Array): void {
  const shareOf = (y: number): number => Math.max(Math.min(y + 1, bottom) - Math.max(y, top), 0) / (bottom - top);
  const last = level.height - 1;
  sums.fill(0);
  for (let y = Math.max(Math.floor(top) - 1, 0); y <= Math.min(Math.ceil(bottom), last); y++) {
    const spread = SPREAD * (shareOf(Math.max(y - 1, 0)) + shareOf(Math.min(y + 1, last)));
    addRow(level, y, spread + (1 - 2 * SPREAD) * shareOf(y), sums);
  }
}

/** Turns a row into its running sums, with each texel spread to its neighbours. */
function accumulate(sums: Float64Array, wraps: boolean): void {
  const end = sums.length - CHANNELS;
  for (let c = 0; c < CHANNELS; c++) {
    const [first, last] = [sums[CHANNELS + c], sums[end + c]];
    const afterLast = wraps ? first : last;
    let before = wraps ? last : first;
    for (let i = CHANNELS + c; i < sums.length; i += CHANNELS) {
      const own = sums[i];
      sums[i] =
        sums[i - CHANNELS] + (1 - 2 * SPREAD) * own + SPREAD * (before + (i < end ? sums[i + CHANNELS] : afterLast));
      before = own;
    }
  }
}

/** Adds `weight` times the sum of a row up to `x`, which may be a fraction, and may have gone round the row. */
function addSumTo(sums: Float64Array, width: number, x: number, weight: number, mean: Float64Array): void {
  const turns = Math.floor(x / width);
  const within = x - turns * width;
  const column = Math.min(Math.floor(within), width - 1);
  const [at, end] = [CHANNELS * column, CHANNELS * width];
  for (let c = 0; c < CHANNELS; c++) {
    const part = sums[at + c] + (within - column) * (sums[at + CHANNELS + c] - sums[at + c]);
    mean[c] += weight * (turns * sums[end + c] + part);
  }
}

/** The width in texels of a box that blurs as much as a lookup's tent does. */
const TENT_IN_BOXES = 1.7;

/**
 * Each texel is the mean of the area that it covers, so every level has the same light. A panorama's texels narrow towards
 * its poles, and there each is a mean over as wide an angle as a lookup's is high: a lookup then needs no anisotropic filter.
 */
function* halved(level: Level, isPanorama: boolean): Sliced<Level> {
  const [width, height] = [Math.ceil(level.width / 2), Math.ceil(level.height / 2)];
  const [wider, higher] = [level.width / width, level.height / height];
  const texels = new Uint32Array(width * height);
  const values = level.raster.use === 'value' ? new Float32Array(texels.buffer) : undefined;
  const alpha = level.raster.alpha && new Uint8Array(width * height);
  const sums = new Float64Array(CHANNELS * (level.width + 1));
  const mean = new Float64Array(CHANNELS);
  for (let y = 0; y < height; y++) {
    averageRows(level, y * higher, (y + 1) * higher, sums);
    accumulate(sums, isPanorama);
    const narrowing = isPanorama ? Math.sin((Math.PI * (y + 0.5)) / height) : 1;
    const span = Math.min(wider * Math.sqrt(1 + TENT_IN_BOXES ** 2 * (narrowing ** -2 - 1)), level.width);
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const middle = (x + 0.5) * wider;
      mean[0] = mean[1] = mean[2] = mean[3] = 0;
      addSumTo(sums, level.width, middle + span / 2, 1 / span, mean);
      addSumTo(sums, level.width, middle - span / 2, -1 / span, mean);
      if (values) values[at] = mean[0];
      else texels[at] = packColour(mean[0], mean[1], mean[2]);
      if (alpha) alpha[at] = Math.round(mean[3]);
    }
    yield;
  }
  return wholeOf({ ...level.raster, width, height, texels, alpha });
}

export class Pyramid {
  private readonly levels: Promise<Level>[];

  constructor(
    readonly base: Level,
    private readonly isPanorama: boolean,
  ) {
    this.levels = [Promise.resolve(base)];
  }

  /** The coarsest level whose texels are no larger than a footprint of so many of the first level's. */
  indexFor(texels: number): number {
    const last = Math.ceil(Math.log2(Math.max(this.base.width, this.base.height)));
    return Math.min(Math.max(Math.floor(Math.log2(texels) + 1e-6), 0), last);
  }

  level(index: number): Promise<Level> {
    return (this.levels[index] ??= this.level(index - 1).then((finer) =>
      finishInSlices(halved(finer, this.isPanorama)),
    ));
  }
}
