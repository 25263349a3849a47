import * as v from 'valibot';
import { InputError } from '../errors';
import type { Mat3 } from '../math/vector';
import { choice, flag, number, object, texels, wholeBetween } from '../schema/parts';
import { validate } from '../schema/validate';
import { checkSky, type ParsedSky, type SkyDocument } from '../sky/document';
import { geometryOf } from '../sky/layouts';
import { checkDevice } from './device';
import { capture } from './faults';
import type { RendererOptions } from './pipeline';
import { createRenderer, type SkyRenderer } from './renderer';
import { Updater } from './updater';

export interface SkyOptions {
  /** Default `cube`. */
  layout?: 'cube' | 'dome' | 'equirect';
  /** A cube's edge or a panorama's width, in texels. Default 1024 for a cube and 4096 for the others. */
  size?: number;
  /** Bakes the stars into `texture`, for hosts that sample it themselves. Default false: renderers draw them sharp. */
  bakeStars?: boolean;
  /** For editors: keeps each large layer, at 8 bytes a texel, so that an update bakes only those that changed. Default false. */
  cacheLayers?: boolean;
}

export interface UpdateOptions {
  /** Spreads the bake over frames: each `step` computes at most this many texels. Default: no limit and no steps. */
  budget?: number;
  /** Seconds of `step` over which renderers cross-fade to the new sky, once an earlier fade has ended. Default 0. */
  fade?: number;
}

export interface Sky {
  /** Linear radiance in rgba16float, with mips. The same texture for the sky's whole life. */
  readonly texture: GPUTexture;
  /** What `texture` shows, with defaults filled in. */
  readonly document: ParsedSky;
  createRenderer(options: RendererOptions): SkyRenderer;
  /**
   * Bakes the parts of another document that differ. The old sky stays until the new one is whole. Resolves to false
   * if a newer update or `destroy` came first.
   */
  update(document: SkyDocument, options?: UpdateOptions): Promise<boolean>;
  /** Drives updates that have a `budget` or a `fade`. Call it once a frame, with the seconds since the last. */
  step(seconds?: number): void;
  destroy(): void;
}

const optionsSchema = object({
  layout: choice(['cube', 'dome', 'equirect'], ''),
  size: v.optional(texels(1, 32768)),
  bakeStars: flag(false, ''),
  cacheLayers: flag(false, ''),
});

const updateSchema = object({ budget: v.optional(wholeBetween(64, 1e9)), fade: number(0, [0, 1e6], '') });

/** `createSky` for an engine that samples its textures mirrored. `orientation` takes the texture's directions to the sky's. */
export async function createOrientedSky(
  device: GPUDevice,
  document: SkyDocument,
  options: SkyOptions,
  orientation?: Mat3,
): Promise<Sky> {
  checkDevice(device);
  const checked = validate(optionsSchema, options, 'options');
  const { layout, size = layout === 'cube' ? 1024 : 4096, bakeStars, cacheLayers } = checked;
  const limit = device.limits.maxTextureDimension2D;
  if (size > limit) throw new InputError(`size: ${size} is beyond this device's largest texture; use at most ${limit}`);
  const first = checkSky(document);
  const geometry = geometryOf({ layout, size, orientation });
  const [updater, allocation] = capture(device, () => new Updater(device, geometry, bakeStars, cacheLayers));
  const { scenery } = updater;
  try {
    await Promise.all([
      allocation.then((fault) => fault && Promise.reject(fault)),
      updater.update(first, undefined, 0),
    ]);
  } catch (error) {
    updater.destroy();
    throw (await allocation) ?? error;
  }
  return {
    get texture() {
      scenery.checkAlive();
      return updater.texture;
    },
    get document() {
      return structuredClone(updater.shown!.document);
    },
    createRenderer: (rendererOptions) => createRenderer(scenery, rendererOptions),
    async update(next, updateOptions = {}) {
      scenery.checkAlive();
      const { budget, fade } = validate(updateSchema, updateOptions, 'options');
      return updater.update(checkSky(next), budget, fade);
    },
    step(seconds = 1 / 60) {
      scenery.checkAlive();
      if (!(seconds >= 0)) throw new InputError(`seconds: must be a number from 0 up, not ${seconds}`);
      updater.step(Number(seconds));
    },
    destroy: () => updater.destroy(),
  };
}

/** Bakes a sky into a texture on the host's device. */
export const createSky = (device: GPUDevice, document: SkyDocument, options: SkyOptions = {}): Promise<Sky> =>
  createOrientedSky(device, document, options);
