import { InputError } from '../errors';
import { capture, type Verdict } from '../gpu/faults';
import type { Vec3 } from '../math/vector';
import { farShape } from '../scenery/plan';
import { Scenery } from '../scenery/scenery';
import type { Store } from './store';
import { Updater, type UpdaterSetting } from './updater';
import { GpuBaker } from '../scenery/webgpu/baker';
import { gpuTextures } from '../scenery/webgpu/textures';

/** An updater on a host's device, before its first document. `allocation` tells later whether its textures were made. */
export function gpuUpdater(
  device: GPUDevice,
  setting: UpdaterSetting,
  mirror?: Vec3,
): { updater: Updater<GPUTexture>; baker: GpuBaker; allocation: Verdict } {
  const shape = farShape(setting);
  const limit = device.limits.maxTextureDimension2D;
  if (shape.width > limit) {
    throw new InputError(`size: ${shape.width} is beyond this device's largest texture; use at most ${limit}`);
  }
  const baker = new GpuBaker(device, { ...gpuTextures(device), ...setting.compact?.packedMips(device) });
  if (setting.isSharp) baker.warmStars();
  const [scenery, allocation] = capture(device, () => new Scenery(baker.textures, shape, mirror));
  return { updater: new Updater(scenery, baker, setting), baker, allocation };
}

/** Waits for a store's first document, and destroys the store if that fails. */
export async function firstUpdate<S extends Store>(
  store: S,
  updating: Promise<unknown>,
  allocation?: Verdict,
): Promise<S> {
  try {
    await Promise.all([allocation?.then((fault) => fault && Promise.reject(fault)), updating]);
    return store;
  } catch (error) {
    store.destroy();
    throw (await allocation) ?? error;
  }
}
