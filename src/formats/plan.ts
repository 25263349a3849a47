import { InputError } from '../errors';
import type { BakeOptions } from '../bake/options';
import type { Layout } from '../sky/layouts';
import { hasBlocks } from './encoders/blocks';
import type { Compression } from './encoders/encoder';
import { ROUTES, type Engine, type Route } from './engines';
import { FORMATS, type Format } from './formats';
import { fits, KINDS, type Kind, type KindName } from './kinds';
import { LIGHTING, LIGHTING_SIZE, type FileName } from './lighting';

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
  /** Hears of light that the file could not hold. Default: `console.warn`. */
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
const ALL_KINDS = Object.keys(KINDS) as KindName[];

function either(choices: unknown[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : String(choices[0]);
}

const extensionsOf = (kinds: KindName[]): string => either([...new Set(kinds.map((name) => `.${KINDS[name].format}`))]);

/** With no engine, any layout in any kind of file that can hold it. */
function routesFor({ engine, layout }: FileOptions): Route[] {
  if (engine) return ROUTES[engine].filter((route) => !layout || route.layout === layout);
  const flat = ALL_KINDS.filter((name) => FORMATS[KINDS[name].format].cube !== 'only');
  const layouts: Layout[] = layout ? [layout] : ['equirect', 'cube'];
  return layouts.map((each) => ({ layout: each, kinds: each === 'cube' ? ALL_KINDS : flat }));
}

export function findRoute(options: FileOptions): (Route & Kind) | undefined {
  for (const route of routesFor(options)) {
    const name = route.kinds.find((each) => fits(each, options));
    if (name) return { ...route, ...KINDS[name] };
  }
  return undefined;
}

/** `holders` are the kinds of file that can have the compression or the gain map that was asked for. */
function explainForEngine(engine: Engine, holders: KindName[], compress?: Compression): string {
  const holding = (kinds: KindName[]): KindName[] => kinds.filter((name) => holders.includes(name));
  const offers = ROUTES[engine]
    .filter(({ kinds }) => holding(kinds).length)
    .map(({ layout, kinds }) => `${layout} (${extensionsOf(holding(kinds))})`);
  if (offers.length)
    return `engine: for ${engine}${compress ? ` with ${compress}` : ''}, use the layout ${either(offers)}`;
  const takers = Object.entries(ROUTES).filter(([, routes]) => routes.some(({ kinds }) => holding(kinds).length));
  const remedy = `leave it out, or use the engine ${either(takers.map(([name]) => name))}`;
  return `${compress ? 'compress' : 'gainMap'}: ${engine} cannot import ${compress ?? 'a gain map'}; ${remedy}`;
}

function explainNoRoute(options: FileOptions): string {
  const { engine, format, compress, gainMap } = options;
  if (gainMap && (compress || (format ?? 'jpg') !== 'jpg')) return 'gainMap: only a JPEG has one; use a .jpg file';
  const holders = ALL_KINDS.filter((name) => fits(name, { compress, gainMap }));
  if (!holders.some((name) => fits(name, options))) {
    const otherwise = FORMATS[format!].cube === 'only' ? '' : ', or a .jpg or .webp file for a small picture';
    return `compress: ${compress} is for a cube in a ${extensionsOf(holders)} file; use that${otherwise}`;
  }
  if (engine) return explainForEngine(engine, holders, compress);
  return `layout: a .${format ?? KINDS[holders[0]].format} file holds a cube; use that layout, or a .png, .exr or .hdr file`;
}

/** Fills in defaults and refuses options that cannot go together. */
export function planExport(given: FileOptions): ExportPlan {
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
