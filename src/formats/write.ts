import type { BakeOptions } from '../bake/options';
import { bakeStrips } from '../bake/strips';
import type { ParsedSky } from '../layers';
import { checkSky } from '../layers/parse';
import { warnInConsole } from '../text/warn';
import { CodecPool } from './codecs/pool';
import { DOCUMENT_KEY, SETTINGS_KEY } from './embedded/keys';
import type { Encoder, Helpers, Raster, Sink } from './encoders/encoder';
import { InOrder } from './encoders/in-order';
import { panoramaProperties } from './encoders/xmp';
import { FORMATS, HALF } from './formats';
import { LIGHTING, LIGHTING_SIZE } from './lighting';
import { checkLimits } from './limits';
import { Overflow } from './overflow';
import type { ExportPlan } from './plan';
import { formatSettings } from './settings';

export interface Written {
  width: number;
  height: number;
  backend: string;
}

/** Faces of so many texels in all may be encoded while the next is baked. */
const TEXELS_IN_BACKGROUND = 2 ** 25;
/** Roughly, of the time of an export that has it. */
const LIGHTING_SHARE = 0.4;

/** As ASCII, because image tools keep PNG's Latin-1 text chunks more often than its UTF-8 ones. */
export function formatDocument(sky: ParsedSky): string {
  // Parsing again puts the keys in one order. `$schema` is left out, as it may be a path on the author's computer.
  const json = JSON.stringify({ ...checkSky(sky), $schema: undefined });
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function bakeOptionsOf(plan: ExportPlan): BakeOptions & { size: number } {
  const { layout, size, view, tilt, orientation, alpha, stars, pictures, backend, device, threads, signal } = plan;
  return { layout, size, view, tilt, orientation, alpha, stars, pictures, backend, device, threads, signal };
}

/** Bakes an image strip by strip into the encoder of each of its faces, or into its only one. */
async function writeImage(
  sky: ParsedSky,
  plan: ExportPlan,
  codecs: CodecPool,
  createEncoder: (raster: Raster, helpers: Helpers, index: number) => Encoder,
): Promise<Written> {
  const { format, depth, layout, faceNames, quality, compress, gainMap, signal, onProgress } = plan;
  const geometry = checkLimits(plan);
  const { depths, lateShare = 0 } = FORMATS[format];
  const { encoding } = gainMap ? HALF : depths.find(({ bits }) => bits === depth)!;
  const options = bakeOptionsOf(plan);
  const image = await bakeStrips(sky, {
    ...options,
    encoding,
    onWarning: plan.onWarning,
    onProgress: (done) => onProgress?.(done * (1 - lateShare)),
  });
  const { width, channels, strips } = image;
  const { backend, device, threads } = options;
  const helpers: Helpers = {
    codecs,
    get how() {
      return { backend: image.backend === 'cpu' ? 'cpu' : backend, device, threads, signal };
    },
  };

  const height = faceNames ? width : image.height;
  const text = { [DOCUMENT_KEY]: formatDocument(sky), [SETTINGS_KEY]: formatSettings(plan) };
  const panorama = layout === 'equirect' || layout === 'dome' ? panoramaProperties(geometry) : undefined;
  const shape = { width, height, channels, depth, alpha: plan.alpha ?? false, isCube: layout === 'cube' };
  const raster: Raster = { ...shape, text, panorama, quality, compress, gainMap };
  const rowLength = width * channels;
  const overflow = encoding === 'markedHalf' ? new Overflow(geometry) : undefined;
  const finishing = new InOrder();
  let encoder: Encoder | undefined;

  for await (const { y, rows, data, release } of strips) {
    overflow?.clamp(data as Uint16Array, y);
    // A strip may run from one face into the next.
    for (let done = 0; done < rows;) {
      signal?.throwIfAborted();
      const rowsLeftInFile = height - ((y + done) % height);
      const count = Math.min(rows - done, rowsLeftInFile);
      encoder ??= createEncoder(raster, helpers, (y + done) / height);
      await encoder.write(data.subarray(done * rowLength, (done + count) * rowLength));
      done += count;
      if (count === rowsLeftInFile) {
        finishing.add(Promise.resolve(encoder.finish()));
        encoder = undefined;
        await finishing.downTo(lateShare && Math.floor(TEXELS_IN_BACKGROUND / (width * height)));
      }
    }
    release?.();
  }
  await finishing.downTo(0);
  const warning = await overflow?.warning(sky, { ...options, ...helpers.how });
  signal?.throwIfAborted();
  if (warning) (plan.onWarning ?? warnInConsole)(warning);
  if (lateShare) onProgress?.(1);
  return { width, height, backend: image.backend };
}

/** Bakes a sky into its files, whose sinks are in the order of `filesOf`. */
export async function writeSky(sky: ParsedSky, plan: ExportPlan, sinks: Sink[]): Promise<Written> {
  const { signal, onProgress } = plan;
  const lighting = plan.lighting ? LIGHTING[plan.engine!] : undefined;
  const share = lighting ? 1 - LIGHTING_SHARE : 1;
  const codecs = new CodecPool(plan.threads);
  const stop = (): void => codecs.close(signal?.reason);
  signal?.addEventListener('abort', stop);
  try {
    const own = { ...plan, onProgress: (done: number) => onProgress?.(done * share) };
    const written = await writeImage(sky, own, codecs, (raster, helpers, index) =>
      FORMATS[plan.format].createEncoder(raster, sinks[index], helpers),
    );
    if (lighting) {
      // Both engines' lighting starts from the cube that a .env file does.
      const cube = { format: 'env', depth: 32, size: LIGHTING_SIZE, alpha: false, faceNames: undefined } as const;
      const rest = { ...plan, ...cube, onProgress: (done: number) => onProgress?.(1 - (1 - done) * LIGHTING_SHARE) };
      await writeImage(sky, rest, codecs, (raster, helpers) =>
        lighting.createEncoder(raster, sinks.slice(-lighting.files.length), helpers),
      );
    }
    return written;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
