// Reads the sky-view table on the CPU, as wgsl/layers/air/lookUp.wgsl does in a shader. The table stores the fourth root
// of radiance, so that noon and midnight both fit in half floats.
import { fromHalf } from '../../math/half';
import { scale, type Vec3 } from '../../math/vector';

export const SKY_VIEW = { width: 128, height: 96 };
/** The columns that go round the horizon, and the step between those that `ring` averages. */
const [BEARINGS, RING_STRIDE] = [125, 5];
/** The columns of each row's transmittance and refraction, and of the exposure. */
const [TRANSMITTANCE, GAIN] = [126, 127];
const [ROWS_BELOW, ROWS_ABOVE] = [24, 72];
const GROUND_SPREAD = 1;

/** The shader's `Horizon`. */
export interface Horizon {
  /** In radians. */
  elevation: number;
  /** How evenly the table's rows are spread. At 0 they crowd towards the horizon. */
  spread: number;
}

const fromRoot = (root: number): number => root * root * root * root;

export class SkyViewTable {
  private readonly halves: Uint16Array;

  constructor(
    words: Uint32Array,
    readonly horizon: Horizon,
  ) {
    this.halves = new Uint16Array(words.buffer, words.byteOffset, 2 * words.length);
  }

  /** The exposure, as a factor. */
  get gain(): number {
    return this.at(GAIN, 0, 0) ** 4;
  }

  /** Before exposure. Angles are in radians. */
  light(azimuth: number, elevation: number): Vec3 {
    const column = BEARINGS * ((((azimuth / (2 * Math.PI) + 0.5) % 1) + 1) % 1);
    return this.colourAt(column, this.rowAt(elevation));
  }

  /** The mean light all round. */
  ring(elevation: number): Vec3 {
    const row = this.rowAt(elevation);
    const sum: Vec3 = [0, 0, 0];
    for (let column = 0; column < BEARINGS; column += RING_STRIDE)
      for (let channel = 0; channel < 3; channel++) sum[channel] += fromRoot(this.at(column, row, channel));
    return scale(sum, RING_STRIDE / BEARINGS);
  }

  transmittance(elevation: number): Vec3 {
    return this.colourAt(TRANSMITTANCE, this.rowAt(elevation));
  }

  /** The elevation at which something is seen. The air bends less as that rises, so repeating the guess settles it. */
  apparent(elevation: number): number {
    let seen = elevation;
    for (let i = 0; i < 12; i++)
      seen = (seen + elevation + this.at(TRANSMITTANCE, this.rowAt(seen), 3) * Math.cos(seen)) / 2;
    return seen;
  }

  private rowAt(elevation: number): number {
    const horizon = this.horizon.elevation;
    const isAbove = elevation >= horizon;
    const spread = this.horizon.spread + (isAbove ? 0 : GROUND_SPREAD);
    const share = Math.min((elevation - horizon) / ((isAbove ? Math.PI : -Math.PI) / 2 - horizon), 1);
    const root = Math.sqrt((share * (1 + spread)) / (share + spread));
    return isAbove ? ROWS_BELOW + root * (ROWS_ABOVE - 1) : (ROWS_BELOW - 1) * (1 - root);
  }

  private colourAt(column: number, row: number): Vec3 {
    return [fromRoot(this.at(column, row, 0)), fromRoot(this.at(column, row, 1)), fromRoot(this.at(column, row, 2))];
  }

  private at(column: number, row: number, channel: number): number {
    const y = Math.min(Math.floor(row), SKY_VIEW.height - 2);
    const upper = this.alongRow(column, y, channel);
    return upper + (this.alongRow(column, y + 1, channel) - upper) * (row - y);
  }

  private alongRow(column: number, y: number, channel: number): number {
    const x = Math.floor(column);
    const index = 4 * (y * SKY_VIEW.width + x) + channel;
    const left = fromHalf(this.halves[index]);
    return column === x ? left : left + (fromHalf(this.halves[index + 4]) - left) * (column - x);
  }
}
