// How an exported image was framed. It is stored beside the sky document, so that the same picture can be baked again.
import * as v from 'valibot';
import { readJson } from '../text/json';
import { hasBlocks } from './encoders/blocks';
import { ROUTES, type Engine } from './engines';
import { FORMATS } from './formats';
import { DEFAULT_SIZES, type ExportPlan, type FileOptions } from './plan';
import { findRoute } from './routes';

const number = v.number();
const optionalNumber = v.optional(number);
const settingsSchema = v.object({
  layout: v.picklist(Object.keys(DEFAULT_SIZES) as ExportPlan['layout'][]),
  size: number,
  engine: v.optional(v.picklist(Object.keys(ROUTES) as Engine[])),
  pngDepth: optionalNumber,
  jpgQuality: optionalNumber,
  webpQuality: optionalNumber,
  gainMap: v.optional(v.boolean()),
  tilt: optionalNumber,
  alpha: v.optional(v.boolean()),
  stars: v.optional(v.boolean()),
  view: v.optional(
    v.object({
      direction: v.optional(v.union([v.strictTuple([number, number]), v.strictTuple([number, number, number])])),
      fov: optionalNumber,
      roll: optionalNumber,
      aspect: optionalNumber,
    }),
  ),
});

export type Settings = v.InferOutput<typeof settingsSchema>;

export function formatSettings(plan: ExportPlan): string {
  const { layout, size, engine, format, depth, quality, gainMap, alpha, stars, view, tilt } = plan;
  const pngDepth = format === 'png' ? depth : undefined;
  // Defaults are left out, so that asking for one gives the same file as not asking.
  const switches = { alpha: alpha || undefined, stars: stars ? undefined : stars };
  return JSON.stringify({
    layout,
    size,
    engine,
    pngDepth,
    [`${format}Quality`]: quality,
    gainMap,
    ...switches,
    view,
    tilt: tilt || undefined,
  });
}

/** Settings are only defaults, so ones that this version cannot read do not keep the sky from opening. */
export function parseSettings(bytes: Uint8Array): Settings | undefined {
  try {
    return v.parse(settingsSchema, readJson(bytes));
  } catch {
    return undefined;
  }
}

/** Fills the options that were left out, unless they ask for another kind of picture than the saved one. */
export function withSettings(options: FileOptions, saved: Settings | undefined): FileOptions {
  const { layout = saved?.layout } = options;
  if (!saved || options.engine || layout !== saved.layout) return options;
  const { compress, gainMap = options.format === 'jpg' && saved.gainMap } = options;
  const route = findRoute({ ...saved, format: options.format, compress, gainMap });
  if (!route) return options;
  const { format } = route;
  return {
    ...options,
    format,
    layout,
    engine: saved.engine,
    // Lighting needs far fewer texels than a picture.
    size: options.size ?? (format === 'env' ? undefined : saved.size),
    depth: options.depth ?? (format === 'png' ? saved.pngDepth : undefined),
    quality:
      options.quality ?? (format === 'jpg' ? saved.jpgQuality : format === 'webp' ? saved.webpQuality : undefined),
    gainMap,
    tilt: options.tilt ?? saved.tilt,
    alpha: options.alpha ?? (FORMATS[format].holdsAlpha && !hasBlocks(route) ? saved.alpha : undefined),
    stars: options.stars ?? saved.stars,
    view: saved.view ? { ...saved.view, ...options.view } : options.view,
  };
}
