// A grid on the sphere with rows even in height and columns around the Y axis. The twin of wgsl/layers/parts/grid.wgsl.
import type { Cap } from '../job/job';
import type { Sliced } from '../job/slices';
import { clamp } from '../math/vector';

export function gridAround(x: number, z: number): number {
  const a = (0.25 * x) / (Math.abs(x) + Math.abs(z) + 1e-20);
  // 0.25 − a in front and 0.75 + a behind, without a branch that random stars would mispredict.
  return 0.25 - a + Math.ceil(-0.5 * z) * (0.5 + 2 * a);
}

export const gridRow = (y: number, rows: number): number => Math.min(((0.5 + 0.5 * y) * rows) | 0, rows - 1);

const rowAt = (elevation: number, rows: number): number =>
  gridRow(Math.sin(clamp(elevation, -Math.PI / 2, Math.PI / 2)), rows);
const columnAt = (angle: number, columns: number): number =>
  Math.floor(gridAround(Math.cos(angle), Math.sin(angle)) * columns);

/** Adds each cell that a cap touches to `pairs`, followed by the cap's address. */
function listCells({ centre, radius }: Cap, address: number, rows: number, pairs: number[]): void {
  const columns = 3 * rows;
  const elevation = Math.asin(clamp(centre[1], -1, 1));
  const around = Math.atan2(centre[2], centre[0]);
  const spread = Math.asin(Math.sin(radius) / Math.cos(elevation));
  const coversPole = Math.abs(elevation) + radius >= Math.PI / 2;
  const first = coversPole ? 0 : columnAt(around - spread, columns);
  const last = coversPole ? columns - 1 : first + ((columnAt(around + spread, columns) - first + columns) % columns);
  for (let row = rowAt(elevation - radius, rows), top = rowAt(elevation + radius, rows); row <= top; row++) {
    for (let column = first; column <= last; column++) pairs.push(row * columns + (column % columns), address);
  }
}

/**
 * Lists, for each cell, the table addresses of the caps that touch it, for `capsAt` in WGSL. The caps' records lie
 * `stride` apart from the address `first`, and the result will lie just after them.
 */
export function* indexCaps(caps: Cap[], rows: number, first: number, stride: number): Sliced<Uint32Array> {
  const cells = 3 * rows * rows;
  const pairs: number[] = [];
  for (let i = 0; i < caps.length; i++) {
    listCells(caps[i], first + i * stride, rows, pairs);
    if (i % 128 === 0) yield;
  }
  // A counting sort: each cell's entry becomes the address of its end, and falls to its start as it is filled from the back.
  const start = first + caps.length * stride;
  const index = new Uint32Array(cells + 1 + pairs.length / 2);
  for (let i = 0; i < pairs.length; i += 2) index[pairs[i]]++;
  yield accumulate(index, 0, cells + 1, start + cells + 1, 1);
  for (let i = pairs.length; i; i -= 2) index[--index[pairs[i - 2]] - start] = pairs[i - 1];
  return index;
}

/** Turns cells' counts into the addresses at which their entries end. */
export function accumulate(cells: Uint32Array, from: number, to: number, address: number, words: number): void {
  for (let cell = from; cell < to; cell++) cells[cell] = address += cells[cell] * words;
}
