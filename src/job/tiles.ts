import type { tileStruct } from '../generated/shaders/tileStruct';
import { angleBetween } from '../math/directions';
import { normalize, transform, type Vec3 } from '../math/vector';
import { PROJECTION, type Bounds, type Job, type Panel, type Rectangle } from './job';

/** A rectangle of the image that lies within one panel. */
export interface Tile extends Rectangle {
  panelIndex: number;
}

export type Geometry = Omit<Job, 'passes'>;

/** Kernels run in workgroups of 8×8. */
export const roundUpToWorkgroup = (texels: number): number => Math.ceil(texels / 8) * 8;

/** Cuts rows `top` to `top + rows` into tiles of at most `width` × `height`. */
export function tilesOf({ panels }: Geometry, top: number, rows: number, width: number, height: number): Tile[] {
  const tiles: Tile[] = [];
  panels.forEach((panel, panelIndex) => {
    const right = panel.x + panel.width;
    const bottom = Math.min(top + rows, panel.y + panel.height);
    for (let y = Math.max(top, panel.y); y < bottom; y += height) {
      for (let x = panel.x; x < right; x += width) {
        tiles.push({ x, y, width: Math.min(width, right - x), height: Math.min(height, bottom - y), panelIndex });
      }
    }
  });
  return tiles;
}

/** The twin of wgsl/stack/directions.wgsl; x and y are in texels from the panel's corner. */
export function directionAt({ width, height, projection, basis }: Panel, x: number, y: number): Vec3 {
  const [s, t] = [(2 * x) / width - 1, (2 * y) / height - 1];
  let local: Vec3 = [s, t, 1];
  if (projection === PROJECTION.panorama) {
    const [around, down] = [(2 * Math.PI * x) / width, (2 * Math.PI * y) / width];
    local = [-Math.cos(around) * Math.sin(down), Math.cos(down), -Math.sin(around) * Math.sin(down)];
  } else if (projection === PROJECTION.fisheye) {
    const radius = Math.max(Math.hypot(s, t), 1e-9);
    const sine = Math.sin((radius * Math.PI) / 2) / radius;
    local = [s * sine, t * sine, Math.cos((radius * Math.PI) / 2)];
  }
  return normalize(transform(basis, local));
}

/** How far inside the bounds a tile's centre lies, in half diagonals: below −1 they are apart, above 1 it is covered. */
function depthIn({ centre, radius, texels }: Bounds, { panels, footprint }: Geometry, tile: Tile): number {
  const panel = panels[tile.panelIndex];
  const [x, y] = [tile.x - panel.x + tile.width / 2, tile.y - panel.y + tile.height / 2];
  const depth =
    panel.projection < PROJECTION.list
      ? (radius - angleBetween(directionAt(panel, x, y), centre)) / footprint
      : (texels ?? Infinity) - Math.hypot(x - panel.width / 2, y - panel.height / 2);
  return (2 * depth) / Math.hypot(tile.width, tile.height);
}

/** The passes that can change a tile. */
export const passesOn = <P extends { bounds?: Bounds; idle?: boolean }>(job: Geometry, passes: P[], tile: Tile): P[] =>
  passes.filter(({ bounds, idle }) => !idle && (!bounds || depthIn(bounds, job, tile) >= -1));

/** Cuts a tile across its longer side, between workgroups. */
export function halvesOf(tile: Tile): Tile[] {
  const [start, length] = tile.width > tile.height ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const cut = roundUpToWorkgroup(tile[length] / 2);
  return [
    { ...tile, [length]: cut },
    { ...tile, [start]: tile[start] + cut, [length]: tile[length] - cut },
  ];
}

/** A rectangle of a tile that holds all of it that lies in a cap; nothing if they are apart. */
export function partWithin(job: Geometry, tile: Tile, cap: Bounds): Tile | undefined {
  const smallest = Math.max(Math.min(job.width / 64, cap.radius / job.footprint), 16);
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  const visit = (part: Tile): void => {
    const { x, y, width, height } = part;
    if (x >= left && y >= top && x + width <= right && y + height <= bottom) return;
    const depth = depthIn(cap, job, part);
    if (depth < -1) return;
    if (depth < 1 && Math.max(width, height) > smallest) return halvesOf(part).forEach(visit);
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  };
  visit(tile);
  return right ? { ...tile, x: left, y: top, width: right - left, height: bottom - top } : undefined;
}

/** Where a tile's scratch and output lie, in words. */
export interface Placement {
  planeSize: number;
  outputStart: number;
  outputStride: number;
}

/** The `Tile` of wgsl/job/tile.wgsl, for passes that run on `part` of a tile. */
export function tileUniform(
  { panels, footprint, words }: Geometry,
  tile: Tile,
  { planeSize, outputStart, outputStride }: Placement,
  part: Tile = tile,
  bounds?: Bounds,
): NonNullable<typeof tileStruct.values> {
  const { basis, projection, x, y, width, height } = panels[tile.panelIndex];
  const column = part.x - tile.x;
  const row = part.y - tile.y;
  const stride = roundUpToWorkgroup(tile.width);
  return {
    basis,
    projection,
    footprint: bounds?.footprint ?? footprint,
    origin: [part.x - x, part.y - y],
    panelSize: [width, height],
    extent: [part.width, part.height],
    start: row * stride + column,
    stride,
    planeSize,
    outputStart: outputStart + row * outputStride + column * words,
    outputStride,
    panelIndex: tile.panelIndex,
  };
}
