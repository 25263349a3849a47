import { allowFallback } from '../bake/fallback';
import type { ParsedSky } from '../layers';
import type { Verdict } from '../gpu/faults';
import type { Job } from '../job/job';
import type { ObserverChange } from '../layers/standpoint';
import type { Mat3, Vec3 } from '../math/vector';
import { farShape } from '../scenery/plan';
import { Scenery, type Drawer } from '../scenery/scenery';
import { uploader } from '../scenery/uploader';
import { glTextures } from '../scenery/webgl/textures';
import { firstUpdate, gpuUpdater } from './gpu-updater';
import type { Graphics, Handle } from './graphics';
import type { StoreRequest } from './host';
import type { Store, Tracked } from './store';
import { Updater, type Change, type UpdaterSetting } from './updater';

/** Keeps a sky in textures on an engine's GPU. Once a bake has failed on the device, the CPU bakes into the same textures. */
export class TextureStore implements Store {
  private constructor(
    private readonly updater: Updater<Handle>,
    /** The device that bakes, until it fails. WebGL has none. */
    private device?: GPUDevice,
    /** Whether the textures themselves could be made. */
    private readonly allocation?: Verdict,
  ) {}

  static async create(
    document: ParsedSky,
    graphics: Graphics,
    { mirror, drawer, ...setting }: UpdaterSetting & { mirror: Vec3; drawer?: Drawer },
    { signal, wheel, onProgress }: StoreRequest,
  ): Promise<TextureStore> {
    signal.throwIfAborted();
    const store = TextureStore.empty(graphics, setting, mirror);
    store.wheelTo(wheel);
    if (drawer) store.content.drawers.add(drawer);
    const destroy = (): void => store.destroy();
    signal.addEventListener('abort', destroy);
    try {
      await firstUpdate(store, store.update(document, { onProgress }), store.allocation);
    } finally {
      signal.removeEventListener('abort', destroy);
    }
    signal.throwIfAborted();
    return store;
  }

  private static empty({ device, gl }: Graphics, setting: UpdaterSetting, mirror: Vec3): TextureStore {
    if (device) {
      const { updater, allocation } = gpuUpdater(device, setting, mirror);
      return new TextureStore(updater as Updater<Handle>, device, allocation);
    }
    const textures = glTextures(gl!);
    return new TextureStore(new Updater(new Scenery(textures, farShape(setting), mirror), uploader(textures), setting));
  }

  /** An update changes it in place. */
  get content(): Scenery<Handle> {
    return this.updater.scenery;
  }

  get faded(): number {
    return this.updater.faded;
  }

  get sky(): Store['sky'] {
    return this.updater.sky;
  }

  get seen(): Store['seen'] {
    return this.updater.seen;
  }

  get light(): Store['light'] {
    return this.updater.light;
  }

  get isChanging(): boolean {
    return this.updater.isChanging;
  }

  get canTrack(): boolean {
    return this.updater.canTrack;
  }

  set onDrift(listener: Store['onDrift']) {
    this.updater.onDrift = listener;
  }

  async update(document: ParsedSky, change: Change, observer?: ObserverChange): Promise<boolean> {
    const { updater, device } = this;
    try {
      return await updater.update(document, change, observer);
    } catch (error) {
      if (!device || (await this.allocation)) throw error;
      allowFallback(device, error);
      this.moveToCpu(device);
      return updater.update(document, change, observer);
    }
  }

  finish(onProgress?: Change['onProgress']): Promise<void> {
    return this.updater.finish(onProgress);
  }

  track(change: ObserverChange, earlier?: ObserverChange): Tracked {
    return this.updater.track(change, earlier);
  }

  followCamera(position: Vec3): Tracked | undefined {
    return this.updater.followCamera(position);
  }

  get canWheel(): boolean {
    return this.updater.canWheel;
  }

  wheelTo(wheel: Mat3 | undefined): Tracked | undefined {
    return this.updater.wheelTo(wheel);
  }

  get raisedDocument(): ParsedSky | undefined {
    return this.updater.raisedDocument;
  }

  read(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>> {
    return this.updater.read(job, signal);
  }

  step(seconds: number): void {
    this.updater.step(seconds);
  }

  destroy(): void {
    this.updater.destroy();
  }

  private moveToCpu(device: GPUDevice): void {
    const { updater, content } = this;
    content.checkAlive();
    updater.baker.keepFor();
    updater.baker = uploader(content.textures, device);
    this.device = undefined;
  }
}
