import type { Band } from '../job/job';
import { checkSky, type SkyDocument } from '../sky/document';
import { planSky, prepareStars, type Encoding } from '../sky/plan';
import { startJob, type Backend } from './backend';
import { checkBakeOptions, type BakeOptions } from './options';

export type { Encoding };

/** Whole rows of an image. */
export interface Strip extends Omit<Band, 'data'> {
  data: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;
}

export interface StripImage {
  width: number;
  height: number;
  channels: 3 | 4;
  /** It can change until the last strip has been read. */
  readonly backend: Backend;
  /** From top to bottom. Baking runs only a bounded way ahead of the reader. */
  strips: AsyncIterable<Strip>;
}

async function* viewed(bands: AsyncIterable<Band>, encoding: Encoding): AsyncGenerator<Strip> {
  const View = { float: Float32Array, half: Uint16Array, srgb8: Uint8Array, srgb16: Uint16Array }[encoding];
  for await (const { data, ...band } of bands) yield { ...band, data: new View(data.buffer) };
}

/**
 * Bakes a sky of any size in bounded memory. `float` is linear RGB, or premultiplied RGBA with `alpha`; `half` is
 * premultiplied linear RGBA; `srgb8` and `srgb16` are tone-mapped, straight RGBA.
 */
export async function bakeStrips(
  document: SkyDocument,
  { encoding, ...options }: BakeOptions & { encoding: Encoding },
): Promise<StripImage> {
  const sky = checkSky(document);
  const { geometry, alpha, stars, ...backendOptions } = checkBakeOptions(options);
  const running = await startJob(async () => {
    if (stars) await prepareStars(sky, 'baked', backendOptions.signal);
    return planSky(sky, geometry, { encoding, alpha, stars });
  }, backendOptions);
  const { job, bands } = running;
  return {
    width: job.width,
    height: job.height,
    channels: job.words === 3 ? 3 : 4,
    get backend() {
      return running.backend;
    },
    strips: viewed(bands, encoding),
  };
}
