// What the three.js and Babylon.js adapters share: a cube with its stars baked in, kept on the engine's device or uploaded.
import * as v from 'valibot';
import { allowFallback } from '../bake/fallback';
import { InputError } from '../errors';
import { createOrientedSky, type Sky } from '../gpu/sky';
import type { Mat3 } from '../math/vector';
import { flag, object, option, texels, wholeBetween } from '../schema/parts';
import { validate } from '../schema/validate';
import { checkSky, type SkyDocument } from '../sky/document';
import { bakeFaces, writeFaces, type FaceOptions, type Faces } from './faces';

export interface EngineOptions {
  /** The cube's edge, in texels. Default 1024. */
  size?: number;
  /** Also lights the scene, and shows in its reflections. Default false. */
  environment?: boolean;
}

export interface EngineSky<Texture> {
  /** A cube of linear radiance, the same for the sky's whole life. */
  readonly texture: Texture;
  /**
   * Bakes another document. The old sky stays until the new one is whole. Resolves to false if a newer update or
   * `destroy` came first. On WebGPU, `budget` is the most texels to compute for each `step`.
   */
  update(document: SkyDocument, options?: { budget?: number }): Promise<boolean>;
  /** Drives an update that has a `budget`. Call it once a frame. */
  step(): void;
  /** Takes the sky out of the scene and frees it. */
  destroy(): void;
}

/** `texture` is either the shared texture or six half-float RGBA faces, which `update` replaces. */
export type Cube = EngineSky<GPUTexture | Faces>;

const optionsSchema = object({ size: option(texels(1, 8192), 1024, ''), environment: flag(false, '') });
const updateSchema = object({ budget: v.optional(wholeBetween(64, 1e9)) });

export function checkEngineOptions(options: EngineOptions, largest: number): Required<EngineOptions> {
  const checked = validate(optionsSchema, options, 'options');
  if (checked.size > largest) {
    throw new InputError(`size: ${checked.size} is beyond this device's largest cube; use at most ${largest}`);
  }
  return checked;
}

/** Bakes each update in memory, and hands the newest to `show`. */
function updatesInMemory(
  options: FaceOptions,
  show: (faces: Faces, signal: AbortSignal) => Promise<void> | void,
): Omit<Cube, 'texture'> {
  let newest: AbortController | undefined;
  let destroyed = false;
  function step(): void {
    if (destroyed) throw new Error('this sky has been destroyed; create another');
  }
  return {
    async update(next) {
      step();
      newest?.abort();
      const { signal } = (newest = new AbortController());
      try {
        const faces = await bakeFaces(next, options, signal);
        if (!signal.aborted) await show(faces, signal);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
      return !signal.aborted;
    },
    step,
    destroy() {
      destroyed = true;
      newest?.abort();
    },
  };
}

async function uploadedCube(document: SkyDocument, options: FaceOptions): Promise<Cube> {
  const cube = {
    texture: await bakeFaces(document, options),
    ...updatesInMemory(options, (faces) => void (cube.texture = faces)),
  };
  return cube;
}

/** Once an update has failed on the device, the CPU bakes into the same texture. */
function sharedCube(device: GPUDevice, sky: Sky, onCpu: FaceOptions): Cube {
  const { texture } = sky;
  const fallback = updatesInMemory(onCpu, (faces, signal) => writeFaces(device, texture, faces, signal));
  let hasFailed = false;
  return {
    texture,
    async update(next, options) {
      try {
        if (!hasFailed) return await sky.update(next, options);
      } catch (error) {
        // Throws if the sky has been destroyed, which is no failure of the device.
        fallback.step();
        allowFallback(device, error);
        hasFailed = true;
      }
      return fallback.update(next);
    },
    step: () => sky.step(),
    destroy() {
      fallback.destroy();
      sky.destroy();
    },
  };
}

/** `mirror` undoes the way that the engine samples cubes. */
export async function createCube(
  device: GPUDevice | undefined,
  document: SkyDocument,
  size: number,
  mirror: Mat3,
): Promise<Cube> {
  if (!device) return uploadedCube(document, { size, mirror, backend: 'auto' });
  const onCpu = { size, mirror, backend: 'cpu' } as const;
  try {
    return sharedCube(device, await createOrientedSky(device, document, { size, bakeStars: true }, mirror), onCpu);
  } catch (error) {
    allowFallback(device, error);
    return uploadedCube(document, onCpu);
  }
}

/** What an adapter hands out. `refresh` tells the engine of a new sky, and `remove` takes it out of the scene. */
export function engineSky<Texture>(
  cube: Cube,
  texture: Texture,
  refresh: (document: SkyDocument) => Promise<void> | void,
  remove: () => void,
): EngineSky<Texture> {
  let destroyed = false;
  return {
    texture,
    async update(document, options = {}) {
      const sky = checkSky(document);
      const shown = (await cube.update(sky, validate(updateSchema, options, 'options'))) && !destroyed;
      if (shown) await refresh(sky);
      return shown;
    },
    step: () => cube.step(),
    destroy() {
      if (destroyed) return;
      destroyed = true;
      remove();
      cube.destroy();
    },
  };
}
