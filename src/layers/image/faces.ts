// A cube's faces, however its files hold them.
import { InputError } from '../../errors';
import { dot, transform, type Vec2 } from '../../math/vector';
import { wholeOf, type Level } from '../../pictures/levels';
import type { Raster } from '../../pictures/raster';
import { nearestEdge, type Beyond } from '../../pictures/windows';
import { CROSS, FACES } from '../../planner/layouts';

/** Each face's column and row in a sheet of so many columns and rows. */
const SHEETS: { shape: Vec2; places: Vec2[] }[] = [
  { shape: [4, 3], places: CROSS },
  { shape: [3, 4], places: [...CROSS.slice(0, 5), [1, 3]] },
  { shape: [6, 1], places: FACES.map((_, face) => [face, 0]) },
  { shape: [1, 6], places: FACES.map((_, face) => [0, face]) },
];

function cutOut(raster: Raster, path: string): Level[] {
  const { width, height } = raster;
  const sheet = SHEETS.find(({ shape: [columns, rows] }) => width * rows === height * columns && !(width % columns));
  if (!sheet) {
    const remedy = width === 2 * height ? 'use the layout equirect' : 'list six faces, or use another layout';
    throw new InputError(`${path}: ${width}×${height} is no cross (4:3 or 3:4) or strip (6:1 or 1:6); ${remedy}`);
  }
  const side = width / sheet.shape[0];
  return sheet.places.map(([column, row]) => {
    const face = { ...wholeOf(raster), width: side, height: side, origin: side * (row * width + column) };
    // An upright cross reaches its last face by way of the bottom, so that one is upside down.
    const isUpsideDown = sheet.shape[0] === 3 && row === 3;
    return isUpsideDown ? { ...face, origin: face.origin + (side - 1) * (width + 1), across: -1, down: -width } : face;
  });
}

/** In the order +X, −X, +Y, −Y, +Z, −Z. `path` is how an error names `src`. */
export function facesOf(rasters: Raster[], path: string): Level[] {
  if (rasters.length === 1) return cutOut(rasters[0], path);
  return rasters.map((raster, i) => {
    const { width, height } = raster;
    if (width !== height)
      throw new InputError(`${path}[${i}]: a cube's face is square, and this is ${width}×${height}`);
    return wholeOf(raster);
  });
}

/** A filter reads past a face's edge into its neighbour, so that no seam shows. */
export function acrossEdges(faces: Level[]): Beyond {
  return (level, x, y) => {
    const [s, t] = [x, y].map((texel) => (2 * texel + 1) / level.width - 1);
    const direction = transform(FACES[faces.indexOf(level)], [s, t, 1]);
    const depths = FACES.map(([, , forward]) => dot(forward, direction));
    const next = depths.indexOf(Math.max(...depths));
    const texelAlong = (axis: number): number =>
      Math.floor(((dot(FACES[next][axis], direction) / depths[next] + 1) / 2) * faces[next].width);
    return nearestEdge(faces[next], texelAlong(0), texelAlong(1));
  };
}
