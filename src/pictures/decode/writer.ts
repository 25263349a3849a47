// Packs rows of a file's samples into a raster as they arrive.
import { finishInSlices, inRuns } from '../../job/slices';
import { packColour, type Raster, type Use } from '../raster';
import type { ColourSpace } from './colours';
import { checkSize } from './limits';

const [RED_LUMA, GREEN_LUMA, BLUE_LUMA] = [0.2126, 0.7152, 0.0722];
const OPAQUE = 255;
/** As many as can be packed in about a millisecond. */
export const TEXELS_IN_A_RUN = 1 << 15;

/** Dark paint, such as dust, is there to dim what is brighter: so its coverage suits a background of this code value at least. */
const DARKEST_BEHIND = 0.25;

/** For a code that is not whole. */
function lightOf(curve: Float32Array, code: number): number {
  const below = Math.min(code | 0, curve.length - 2);
  return curve[below] + (code - below) * (curve[below + 1] - curve[below]);
}

export interface Shape {
  width: number;
  height: number;
  use: Use;
}

abstract class Writer {
  protected readonly raster: Raster;
  protected readonly values: Float32Array;
  private readonly matrix?: number[];

  /** `buffer` holds the samples, and becomes the raster's if it is of that size. */
  constructor({ width, height, use }: Shape, isRadiance: boolean, matrix?: number[], buffer?: ArrayBuffer) {
    checkSize(width, height);
    const texels =
      buffer?.byteLength === 4 * width * height ? new Uint32Array(buffer) : new Uint32Array(width * height);
    this.raster = { width, height, use, texels, isRadiance };
    this.values = new Float32Array(texels.buffer);
    this.matrix = matrix;
  }

  /** Premultiplied light in the file's own primaries. */
  protected putColour(at: number, red: number, green: number, blue: number, alpha: number): void {
    const { raster, matrix: m } = this;
    raster.texels[at] = m
      ? packColour(
          m[0] * red + m[3] * green + m[6] * blue,
          m[1] * red + m[4] * green + m[7] * blue,
          m[2] * red + m[5] * green + m[8] * blue,
        )
      : packColour(red, green, blue);
    const coverage = (alpha * OPAQUE + 0.5) | 0;
    if (coverage < OPAQUE) raster.alpha ??= new Uint8Array(raster.texels.length).fill(OPAQUE);
    if (raster.alpha) raster.alpha[at] = coverage;
  }
}

/** For the colours of a screen: whole numbers from 0 to `largest`, not premultiplied. */
export class CodeWriter extends Writer {
  private readonly largest: number;
  private readonly linear: Float32Array[];

  constructor(shape: Shape, { curves, matrix }: ColourSpace, largest = 255, buffer?: ArrayBuffer) {
    super(shape, false, matrix, buffer);
    this.largest = largest;
    this.linear = curves.map((curve) => new Float32Array(largest + 1).map((_, code) => curve(code / largest)));
  }

  /** Puts RGBA samples at every `step`th texel from `first`. */
  put(rgba: Uint8Array | Uint16Array, first: number, step = 1): void {
    const { largest, values } = this;
    const [reds, greens, blues] = this.linear;
    const isValue = this.raster.use === 'value';
    for (let from = 0, at = first; from < rgba.length; from += 4, at += step) {
      const red = rgba[from];
      const green = rgba[from + 1];
      const blue = rgba[from + 2];
      const alpha = rgba[from + 3] / largest;
      if (isValue) values[at] = ((RED_LUMA * red + GREEN_LUMA * green + BLUE_LUMA * blue) / largest) * alpha;
      else if (alpha === 1) this.putColour(at, reds[red], greens[green], blues[blue], 1);
      else this.putTranslucent(at, red, green, blue, alpha);
    }
  }

  /**
   * Painting programs and browsers blend code values, and a sky blends light. So a texel gets the light that they show over
   * black, and the coverage that gives their result over its own colour. A soft edge then stays as soft as it was painted.
   */
  private putTranslucent(at: number, red: number, green: number, blue: number, alpha: number): void {
    const [reds, greens, blues] = this.linear;
    const own = Math.max(red, green, blue);
    const behind = Math.max(own, DARKEST_BEHIND * this.largest);
    const passed = lightOf(greens, own * alpha + behind * (1 - alpha)) - lightOf(greens, own * alpha);
    const coverage = Math.max(1 - passed / lightOf(greens, behind), 0);
    this.putColour(
      at,
      lightOf(reds, red * alpha),
      lightOf(greens, green * alpha),
      lightOf(blues, blue * alpha),
      coverage,
    );
  }

  finish(): Raster {
    return this.raster;
  }
}

/** For radiance: linear, premultiplied and of any size. */
export class RadianceWriter extends Writer {
  private least = Infinity;
  private most = -Infinity;

  constructor(shape: Shape, matrix?: number[], buffer?: ArrayBuffer) {
    super(shape, true, matrix, buffer);
  }

  /** For a picture that will not be put everywhere. */
  makeClear(): void {
    if (this.raster.use === 'colour') this.raster.alpha = new Uint8Array(this.raster.texels.length);
  }

  put(rgba: Float32Array, first: number): void {
    const isValue = this.raster.use === 'value';
    for (let from = 0, at = first; from < rgba.length; from += 4, at++) {
      if (isValue) this.putValue(at, RED_LUMA * rgba[from] + GREEN_LUMA * rgba[from + 1] + BLUE_LUMA * rgba[from + 2]);
      else
        this.putColour(
          at,
          rgba[from],
          rgba[from + 1],
          rgba[from + 2],
          rgba[from + 3] > 0 ? Math.min(rgba[from + 3], 1) : 0,
        );
    }
  }

  private putValue(at: number, value: number): void {
    this.values[at] = value;
    if (!Number.isFinite(value)) return;
    this.least = Math.min(this.least, this.values[at]);
    this.most = Math.max(this.most, this.values[at]);
  }

  /** Values are in units of their own, such as metres, so their range becomes 0 to 1. */
  async finish(): Promise<Raster> {
    const { values, least, most, raster } = this;
    if (raster.use !== 'value') return raster;
    // A picture of one value has no range, and keeps that value if it can.
    const [zero, range] = most > least ? [least, most - least] : [0, 1];
    await inTexelRuns(values.length, (from, to) => {
      for (let at = from; at < to; at++) values[at] = values[at] > zero ? Math.min((values[at] - zero) / range, 1) : 0;
    });
    return raster;
  }
}

export const inTexelRuns = (count: number, step: (from: number, to: number) => void): Promise<void> =>
  finishInSlices(inRuns(count, step, TEXELS_IN_A_RUN));
