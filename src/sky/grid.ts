// A grid on the sphere with rows even in height and columns around the Y axis. The twin of wgsl/layers/parts/grid.wgsl.
import type { Cap } from '../job/job';
import { clamp } from '../math/vector';

export function gridAround(x: number, z: number): number {
  const a = (0.25 * x) / Math.max(Math.abs(x) + Math.abs(z), 1e-20);
  return z >= 0 ? 0.25 - a : 0.75 + a;
}

export const gridRow = (y: number, rows: number): number => clamp(Math.floor((0.5 + 0.5 * y) * rows), 0, rows - 1);

function forEachCell({ centre: [x, y, z], radius }: Cap, rows: number, visit: (cell: number) => void): void {
  const columns = 3 * rows;
  const elevation = Math.asin(clamp(y, -1, 1));
  const rowAt = (angle: number): number => gridRow(Math.sin(clamp(angle, -Math.PI / 2, Math.PI / 2)), rows);
  let [first, count] = [0, columns];
  if (Math.abs(elevation) + radius < Math.PI / 2) {
    const spread = Math.asin(Math.sin(radius) / Math.cos(elevation));
    const columnAt = (angle: number): number => Math.floor(gridAround(Math.cos(angle), Math.sin(angle)) * columns);
    first = columnAt(Math.atan2(z, x) - spread);
    count = ((columnAt(Math.atan2(z, x) + spread) - first + columns) % columns) + 1;
  }
  for (let row = rowAt(elevation - radius), top = rowAt(elevation + radius); row <= top; row++) {
    for (let i = 0; i < count; i++) visit(row * columns + ((first + i) % columns));
  }
}

/**
 * Lists, for each cell, the table addresses of the caps that touch it, for `capsAt` in WGSL. `start` is the address
 * at which the result will lie in the table.
 */
export function indexCaps(caps: (Cap & { address: number })[], rows: number, start: number): Uint32Array {
  const cells = 3 * rows * rows;
  const ends = new Uint32Array(cells + 1);
  for (const cap of caps) forEachCell(cap, rows, (cell) => ends[cell + 1]++);
  ends[0] = cells + 1;
  for (let cell = 0; cell < cells; cell++) ends[cell + 1] += ends[cell];
  const index = new Uint32Array(ends[cells]);
  for (let cell = 0; cell <= cells; cell++) index[cell] = start + ends[cell];
  for (const cap of caps) forEachCell(cap, rows, (cell) => (index[ends[cell]++] = cap.address));
  return index;
}
