// The sizes that each format can hold.
import { checkBakeOptions } from '../bake/options';
import { InputError } from '../errors';
import type { SkyGeometry } from '../planner/layouts';
import { hasBlocks } from './encoders/blocks';
import { faceBytes } from './encoders/cube';
import type { ExportPlan } from './plan';

// WebAssembly has 2 GiB for a codec's input, its work and its result.
const MOST_TEXELS = 2 ** 27;
const MOST_LEVEL_BYTES = 2 ** 29;
const LONGEST_SIDE = { jpg: 65_500, webp: 16_383 };
const LARGEST_ENV = 1024;

const count = (value: number): string => value.toLocaleString('en');

/** For a size that would fit if it were `scale` times as large. */
function refuse(size: number, scale: number, limit: string, otherwise: string): never {
  throw new InputError(`size: ${limit}; use at most ${4 * Math.floor((size * scale) / 4)}, or ${otherwise}`);
}

function checkPicture({ format, size, faceNames }: ExportPlan, geometry: SkyGeometry): void {
  if (format !== 'jpg' && format !== 'webp') return;
  const { width } = geometry;
  const height = faceNames ? width : geometry.height;
  const [bySide, byArea] = [LONGEST_SIDE[format] / Math.max(width, height), Math.sqrt(MOST_TEXELS / (width * height))];
  const limit = bySide < byArea ? `${count(LONGEST_SIDE[format])} pixels a side` : `${count(MOST_TEXELS)} pixels`;
  if (Math.min(bySide, byArea) < 1)
    refuse(
      size,
      Math.min(bySide, byArea),
      `a .${format} file holds up to ${limit}, not ${width}×${height}`,
      'a .png file',
    );
}

function checkCube(plan: ExportPlan): void {
  const { engine, format, compress, size } = plan;
  if (format === 'env' && size > LARGEST_ENV)
    refuse(LARGEST_ENV, 1, 'a .env file is for lighting, and too slow to filter at this size', 'faces with lighting');
  if (engine === 'babylon' && !plan.faceNames && !Number.isInteger(Math.log2(size)))
    throw new InputError(
      `size: Babylon.js reads a .${format} only at a power of two; try ${2 ** Math.round(Math.log2(size))}`,
    );
  if (hasBlocks(plan) && size % 4)
    throw new InputError(`size: a GPU takes ${compress} only at a multiple of 4; try ${4 * Math.ceil(size / 4)}`);
  const scale = Math.sqrt(MOST_LEVEL_BYTES / (6 * faceBytes(plan, size)));
  if (format === 'ktx2' && compress && scale < 1)
    refuse(size, scale, 'a compressed .ktx2 file holds up to 512 MiB a level', 'bc6h in a .dds file');
}

/** Refuses a size, a view or a count of threads that would fail later. Returns the shape of what will be baked. */
export function checkLimits(plan: ExportPlan): SkyGeometry {
  const { layout, size, view, tilt, threads, orientation } = plan;
  const { geometry } = checkBakeOptions({ layout, size, view, tilt, threads, orientation });
  checkPicture(plan, geometry);
  checkCube(plan);
  return geometry;
}
