import type { ResolvedSky, SkyElement } from '../document/element';
import { unlessAborted } from '../job/abort';
import type { Job, Pass, Strip } from '../job/job';
import { checkCost } from '../planner/cost';
import type { SkyInput } from '../layers';
import { checkSky } from '../layers/parse';
import type { Mat3 } from '../math/vector';
import type { PictureSupply } from '../pictures/supply';
import { planView, type Encoding } from '../planner/plan';
import { resolveSky } from '../planner/resolve';
import { slowWarning } from '../planner/slow';
import { warnInConsole } from '../text/warn';
import { startJob, warmUp, type Backend, type RunningJob } from './backend';
import { checkBakeOptions, type BakeOptions } from './options';
import { startOnStars } from './stars-ahead';

export type { Encoding };

/** Whole rows of an image. */
export interface ImageStrip extends Omit<Strip, 'data'> {
  data: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;
}

export interface StripImage {
  width: number;
  height: number;
  channels: 3 | 4;
  sky: ResolvedSky;
  /** It can change until the last strip has been read. */
  readonly backend: Backend;
  /** From top to bottom. Baking runs only a bounded way ahead of the reader. */
  strips: AsyncIterable<ImageStrip>;
}

export interface StripOptions extends BakeOptions, PictureSupply {
  encoding: Encoding;
  /** Picks the elements that still act on the others, but are not in this image. */
  omitted?: (sky: ResolvedSky) => SkyElement[];
  /** Turns space over the ground. */
  wheel?: Mat3;
  /** Hears that the bake will be slow. */
  onWarning?: (message: string) => void;
}

async function* viewed(strips: AsyncIterable<Strip>, encoding: Encoding): AsyncGenerator<ImageStrip> {
  const View = encoding === 'float' ? Float32Array : encoding === 'srgb8' ? Uint8Array : Uint16Array;
  for await (const { data, ...strip } of strips) yield { ...strip, data: new View(data.buffer) };
}

/**
 * Bakes a sky of any size in bounded memory. `float` is linear RGB, or premultiplied RGBA with `alpha`; `half` is
 * premultiplied linear RGBA, and `markedHalf` is negative where that would be clamped; `srgb8` and `srgb16` are tone-mapped, straight RGBA.
 */
export async function bakeStrips(
  document: SkyInput,
  { encoding, omitted, wheel, lacksCurve, onWarning = warnInConsole, ...options }: StripOptions,
): Promise<StripImage & Pick<RunningJob, 'whole'>> {
  const sky = checkSky(document);
  const { geometry, alpha, stars, pictures, ...backendOptions } = checkBakeOptions(options);
  const { signal, threads } = backendOptions;
  const estimate = checkCost(sky, geometry);
  let resolved!: ResolvedSky;
  async function plan(): Promise<Job> {
    const resolving = unlessAborted(resolveSky(sky, { pictures, lacksCurve }), signal);
    [resolved] = await Promise.all([resolving, stars && startOnStars(sky, signal)]);
    if (wheel) resolved = resolved.wheeledBy(wheel);
    const onPlanned = (passes: Pass[]): void => warmUp(passes, backendOptions);
    return planView(resolved, geometry, { encoding, alpha, stars, signal, onPlanned, omitted: omitted?.(resolved) });
  }
  const running = await startJob(plan, backendOptions);
  // Nothing is baked until the strips are read.
  const warning = slowWarning(sky, estimate, running.backend, threads);
  if (warning) onWarning(warning);
  const { job, strips } = running;
  return {
    width: job.width,
    height: job.height,
    channels: job.words === 3 ? 3 : 4,
    sky: resolved,
    get backend() {
      return running.backend;
    },
    strips: viewed(strips, encoding),
    whole: running.whole,
  };
}
