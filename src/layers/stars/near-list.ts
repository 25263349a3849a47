// The list that wgsl/layers/stars/near.wgsl reads, in texels of four half floats. Its axes have the heading for Y.
//   header   the heading's place in the sky; the `Pace`; the `Tunnel`
//   cells    for each class, ring and wedge, its first entry
//   records  a star's place; its colour times its strength, and the angle of its streak
//   entries  the stars whose streaks touch each cell's ring, sorted by cell
// It is made in every frame on the calling thread, so its loops allocate nothing and call no trigonometry.
import { LIST_WIDTH } from '../../document/frame-image';
import type { Mat3 } from '../../math/vector';
import { accumulate, gridAround } from '../../stars/grid';
import { COLOUR_STEPS } from '../../stars/population';
import type { Motion } from './motion';
import { gatherNearStars, NEAR_WORDS, type NearField } from './near-field';
import { tunnelPhase, tunnelTwist } from './tunnel';

// near.wgsl has these too. Addresses are in texels.
const [RINGS, WEDGES] = [16, 256];
const [CELLS, RECORDS, ENTRIES] = [3, 2052, 11264];
const STRENGTH_SCALE = 256;
const [FAINT_REACH, BRIGHT_REACH, NARROWEST_GLOW] = [0.012, 0.06, 0.3];
/** How far a coarse pixel may blur a star, as GLARE_MARGIN in wgsl/layers/parts/glares.wgsl. */
const MARGIN = 0.02;

/** The strength at which a halo outgrows the faint class. */
const BRIGHT = (FAINT_REACH / 0.07) ** 2.5;

export const LIST_ROWS = 18;
const CELL_COUNT = 2 * RINGS * WEDGES;
const MOST_STARS = Math.floor((ENTRIES - RECORDS) / 2);
/** A whole number is kept as the bits of a half float, counted from the least normal one. */
const ZERO = 0x400;

const stars = new Float64Array(NEAR_WORDS * MOST_STARS);
const cells = new Uint32Array(CELL_COUNT + 1);
/** For each star, its first and last cell. */
const spans = new Uint16Array(2 * MOST_STARS);
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** For a value from 0 to the largest half. It is many times quicker than `toHalf`, and gives no subnormal. */
function quickHalf(value: number): number {
  float[0] = value;
  const bits = ((floatBits[0] + 0x1000) >> 13) - 0x1c000;
  return bits < ZERO ? 0 : bits;
}

/** Writes a number from 0 to 1 as two whole numbers of 14 bits. */
function writeFraction(halves: Uint16Array, at: number, value: number): void {
  const bits = (value * 0xfffffff) | 0;
  halves[at] = ZERO + (bits >> 14);
  halves[at + 1] = ZERO + (bits & 0x3fff);
}

const descentOf = (fromAxis: number, y: number): number => 0.5 - (0.5 * y) / (fromAxis + Math.abs(y) + 1e-30);

function ringOf(descent: number): number {
  if (descent <= 0) return 0;
  return descent >= 1 ? RINGS - 1 : (0.5 * RINGS * (1 + Math.sqrt(descent) - Math.sqrt(1 - descent))) | 0;
}

/** The angle of a vector whose y is not negative, to 2 parts in 10,000, which is finer than a half float. */
function angleOf(y: number, x: number): number {
  const run = Math.abs(x);
  const isSteep = y > run;
  const t = isSteep ? run / y : y / (run + 1e-30);
  const t2 = t * t;
  const octant = t * (0.999866 + t2 * (-0.3302995 + t2 * (0.180141 + t2 * (-0.085133 + t2 * 0.0208351))));
  const quadrant = isSteep ? Math.PI / 2 - octant : octant;
  return x < 0 ? Math.PI - quadrant : quadrant;
}

/** Writes the header, and returns the list's axes, as `inHeadingAxes` in near.wgsl derives them. */
function writeHeader(halves: Uint16Array, { depth }: NearField, motion: Motion): Mat3 {
  const { heading, stretch, jump, farStars } = motion;
  const fromAxis = Math.hypot(heading[0], heading[2]);
  const [x, z] = fromAxis ? [heading[0] / fromAxis, heading[2] / fromAxis] : [1, 0];
  writeFraction(halves, 0, gridAround(x, z));
  writeFraction(halves, 2, descentOf(fromAxis, heading[1]));
  const axes: Mat3 = [[x * heading[1], -fromAxis, z * heading[1]], heading, [-z, 0, x]];
  const amounts = [stretch, jump, farStars, 0, ...tunnelPhase(depth, motion), ...tunnelTwist(axes)];
  amounts.forEach((amount, i) => (halves[4 + i] = ZERO + Math.round(8192 * (amount + 1))));
  return axes;
}

export interface Palette {
  /** From `colourTable`. */
  colours: Float32Array;
  /** The heat of the coolest star. */
  coolest: number;
}

/** Writes the records, and counts each star into the cells that it touches. */
function writeRecords(halves: Uint16Array, count: number, axes: Mat3, motion: Motion, palette: Palette): void {
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = axes;
  const { travel } = motion;
  const { colours, coolest } = palette;
  const narrowing = 1 + (NARROWEST_GLOW - 1) * motion.stretch;
  // A descent changes by at most half the angle.
  const [faintMargin, brightMargin] = [FAINT_REACH, BRIGHT_REACH].map((reach) => 0.5 * (narrowing * reach + MARGIN));
  for (let i = 0, from = 0, to = 4 * RECORDS; i < count; i++, from += NEAR_WORDS, to += 8) {
    const x = stars[from] * xx + stars[from + 1] * xy + stars[from + 2] * xz;
    const y = stars[from] * yx + stars[from + 1] * yy + stars[from + 2] * yz;
    const z = stars[from] * zx + stars[from + 1] * zy + stars[from + 2] * zz;
    const fromAxis2 = x * x + z * z;
    const fromAxis = Math.sqrt(fromAxis2);
    const around = gridAround(x, z);
    const head = descentOf(fromAxis, y);
    writeFraction(halves, to, around);
    writeFraction(halves, to + 2, head);

    const strength = stars[from + 3];
    const colour = 3 * (((coolest + (1 - coolest) * stars[from + 4]) * COLOUR_STEPS) | 0);
    halves[to + 4] = quickHalf(STRENGTH_SCALE * strength * colours[colour]);
    halves[to + 5] = quickHalf(STRENGTH_SCALE * strength * colours[colour + 1]);
    halves[to + 6] = quickHalf(STRENGTH_SCALE * strength * colours[colour + 2]);
    // When the shutter opened it was further ahead by the travel.
    halves[to + 7] = quickHalf(STRENGTH_SCALE * angleOf(fromAxis * travel, fromAxis2 + y * (y + travel)));

    const isBright = strength * colours[colour + 1] > BRIGHT;
    const margin = isBright ? brightMargin : faintMargin;
    const wedge = (isBright ? RINGS * WEDGES : 0) + Math.min((around * WEDGES) | 0, WEDGES - 1);
    const first = wedge + WEDGES * ringOf(descentOf(fromAxis, y + travel) - margin);
    const last = wedge + WEDGES * ringOf(head + margin);
    spans[2 * i] = first;
    spans[2 * i + 1] = last;
    for (let cell = first; cell <= last; cell += WEDGES) cells[cell]++;
  }
}

/** A counting sort, as in src/stars/grid.ts. It returns how many entries there are. */
function writeIndex(halves: Uint16Array, count: number): number {
  accumulate(cells, 0, CELL_COUNT + 1, 0, 1);
  for (let i = 0; i < count; i++) {
    for (let cell = spans[2 * i], last = spans[2 * i + 1]; cell <= last; cell += WEDGES)
      halves[4 * ENTRIES + --cells[cell]] = ZERO + i;
  }
  for (let cell = 0; cell <= CELL_COUNT; cell++) halves[4 * CELLS + cell] = ZERO + cells[cell];
  return cells[CELL_COUNT];
}

/** Lists the near stars in `words`, which has LIST_ROWS, and returns how many of those rows it has used. */
export function listNearStars(words: Uint32Array, field: NearField, palette: Palette, motion: Motion): number {
  const halves = new Uint16Array(words.buffer);
  const count = gatherNearStars(field, motion.position, stars);
  cells.fill(0);
  writeRecords(halves, count, writeHeader(halves, field, motion), motion, palette);
  return Math.ceil((ENTRIES + writeIndex(halves, count) / 4) / LIST_WIDTH);
}
