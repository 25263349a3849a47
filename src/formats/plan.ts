import { InputError } from '../errors';
import type { BakeOptions } from '../bake/options';
import type { Layout } from '../planner/layouts';
import { hasBlocks } from './encoders/blocks';
import type { Compression } from './encoders/encoder';
import type { Engine } from './engines';
import { FORMATS, type Format } from './formats';
import { LIGHTING, LIGHTING_SIZE, type FileName } from './lighting';
import { either, explainNoRoute, findRoute } from './routes';

export interface FileOptions extends Omit<BakeOptions, 'orientation'> {
  /** Picks the layout, format, orientation and face names that this engine imports. */
  engine?: Engine;
  /** Default: the engine's, else `png`, or the first that takes `compress` or `gainMap`. */
  format?: Format;
  /** Bits a sample, 8 or 16, for PNG and DDS (default 8) and KTX2 (default 16). */
  depth?: number;
  /** From 1 to 100, for JPEG (default 88) and WebP (default 95). */
  quality?: number;
  /** Makes a JPEG Ultra HDR. Default false. */
  gainMap?: boolean;
  /** For a cube: `bc6h` in KTX2 or DDS, `uastc-hdr` in KTX2, or the lossless `zstd` in KTX2. Default: none. */
  compress?: Compression;
  /** Adds the prefiltered lighting that Bevy or Babylon.js takes. Default false. */
  lighting?: boolean;
  /** Hears that the bake will take minutes, or of light that the file could not hold. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

export interface ExportPlan extends FileOptions {
  format: Format;
  depth: number;
  layout: Layout;
  size: number;
  orientation?: number[];
  /** Present when each face of a cube has a file of its own. */
  faceNames?: string[];
}

export const DEFAULT_SIZES: Record<Layout, number> = {
  equirect: 4096,
  dome: 4096,
  cube: 1024,
  cross: 1024,
  fisheye: 4096,
  perspective: 1920,
};
const FACE_NAMES = ['px', 'nx', 'py', 'ny', 'pz', 'nz'];

/** Fills in defaults and refuses options that cannot go together. */
export function planExport(given: FileOptions): ExportPlan {
  // Only Babylon.js reads a .env file.
  const options = { ...given, engine: given.engine ?? (given.format === 'env' ? 'babylon' : undefined) };
  const route = findRoute(options);
  if (!route) throw new InputError(explainNoRoute(options));

  const { layout, orientation, faceNames = FACE_NAMES, format, compress, gainMap } = route;
  const { depths, holdsAlpha, cube, quality: usualQuality } = FORMATS[format];
  const isBlocks = hasBlocks(route);
  const file = isBlocks ? `a ${compress} cube` : `a .${format} file`;
  const bits = isBlocks ? [16] : depths.map((depth) => depth.bits);
  const { depth = bits[0], quality = usualQuality, engine } = options;
  const { size = format === 'env' ? LIGHTING_SIZE : DEFAULT_SIZES[layout] } = options;
  if (!bits.includes(depth)) throw new InputError(`depth: ${file} has ${either(bits)} bits, not ${depth}`);
  if (options.alpha && (!holdsAlpha || isBlocks))
    throw new InputError(`alpha: ${file} has none; use .exr, .png or .webp`);
  if (quality && !usualQuality) throw new InputError(`quality: ${file} has no such setting; use .jpg or .webp`);
  if (options.lighting && !(engine && LIGHTING[engine]))
    throw new InputError(
      `lighting: needs the engine ${either(Object.keys(LIGHTING))}; the others filter the sky themselves`,
    );

  // A .env file is the lighting already.
  const lighting = options.lighting && format !== 'env';
  const faces = layout === 'cube' && cube === 'faces' ? faceNames : undefined;
  return {
    ...options,
    format,
    compress,
    gainMap,
    depth,
    quality,
    lighting,
    layout,
    size,
    orientation,
    faceNames: faces,
  };
}

/** The sky's own file or its faces, and then its lighting. */
export function filesOf({ format, faceNames, engine, lighting }: ExportPlan): FileName[] {
  const own = faceNames?.map((part) => ({ part, format })) ?? [{ format }];
  return lighting ? [...own, ...LIGHTING[engine!]!.files] : own;
}
