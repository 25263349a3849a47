import type { LAYOUTS } from '../../../src/layers/image';
import { channelOf, type Raster } from '../../../src/pictures/raster';

export type Layout = (typeof LAYOUTS)[number];

/** The brightness down a picture's left and right edges, coarsely. */
export type Sides = [left: number[], right: number[]];

const BANDS = 32;
/** Points along each side of a cell. */
const SAMPLES = 8;

/** A photograph may be 4:3 too, but only a cross has one plain colour, or none, in all four corner cells. */
function hasBlankCorners({ width, height, texels }: Raster, across: number, down: number): boolean {
  const cell = width / across;
  const inCorners = (count: number): number[] =>
    [0, count - 1].flatMap((first) =>
      Array.from({ length: SAMPLES }, (_, i) => Math.floor(cell * (first + 0.2 + (0.6 * i) / SAMPLES))),
    );
  const at = (x: number, y: number): number => texels[Math.min(y, height - 1) * width + x];
  const blank = at(inCorners(across)[0], inCorners(down)[0]);
  return inCorners(down).every((y) => inCorners(across).every((x) => at(x, y) === blank));
}

/** Art on black or on nothing has blank corners as well, but the arms of a cross reach both sides. */
function reachesSides({ width, texels }: Raster, across: number): boolean {
  const cell = Math.floor(width / across);
  const isMarked = (x: number): boolean =>
    Array.from({ length: cell }, (_, y) => texels[(cell + y) * width + x]).some((texel) => texel !== texels[0]);
  return isMarked(0) && isMarked(width - 1);
}

/** The layout that a picture most likely has. */
export function layoutOf(raster: Raster): Layout {
  const is = (across: number, down: number): boolean => raster.width * down === raster.height * across;
  const isCross = (across: number, down: number): boolean =>
    is(across, down) && hasBlankCorners(raster, across, down) && reachesSides(raster, across);
  if (is(6, 1) || is(1, 6) || isCross(4, 3) || isCross(3, 4)) return 'cube';
  // Painted art of that shape fades out at its edges, and a panorama does not.
  const isCutOut = raster.alpha?.[Math.floor(raster.height / 2) * raster.width] === 0;
  return is(2, 1) && !isCutOut ? 'equirect' : 'flat';
}

export function sidesOf({ width, height, texels }: Raster): Sides {
  const side = (x: number): number[] => {
    const bands = Array<number>(BANDS).fill(0);
    for (let y = 0; y < height; y++) {
      for (const channel of [0, 1, 2])
        bands[Math.floor((BANDS * y) / height)] += Math.sqrt(channelOf(texels[y * width + x], channel));
    }
    return bands;
  };
  return [side(0), side(width - 1)];
}

/** Unity's skyboxes call +X left, and most others call it right. The faces change places if they join far better so. */
export function joined<Face extends { sides: Sides }>([px, nx, py, ny, pz, nz]: Face[]): Face[] {
  const seams = (...ring: Face[]): number =>
    ring
      .flatMap(({ sides: [left] }, i) => left.map((band, y) => Math.abs(band - ring.at(i - 1)!.sides[1][y])))
      .reduce((sum, step) => sum + step);
  const isSwapped = 2 * seams(pz, nx, nz, px) < seams(pz, px, nz, nx);
  return [...(isSwapped ? [nx, px] : [px, nx]), py, ny, pz, nz];
}
