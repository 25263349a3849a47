// Where a scene's sky is kept: in textures on the engine's GPU, or in memory for the engine to upload.
import { warmUp } from '../bake/backend';
import { allowFallback } from '../bake/fallback';
import type { Verdict } from '../gpu/faults';
import { farShape } from '../scenery/plan';
import { Scenery } from '../scenery/scenery';
import { Updater, type Change } from './updater';
import { uploader } from '../scenery/uploader';
import { glTextures } from '../scenery/webgl/textures';
import { firstUpdate, gpuUpdater } from './gpu-updater';
import type { ParsedSky } from '../document/document';
import { geometryOf } from '../planner/layouts';
import { bakeFaces, orientationOf, type CubeOptions, type Faces } from './faces';
import type { Graphics, Handle } from './graphics';

export type Content = Scenery<Handle> | Faces;

export interface Source {
  /** An update replaces faces, and changes a scenery in place. */
  readonly content: Content;
  /** Rises to 1 during a fade. */
  readonly faded: number;
  /** Resolves to false if it is superseded. */
  update(document: ParsedSky, change: Change): Promise<boolean>;
  step(seconds: number): void;
  /** Only a sharp sky has it. */
  readonly tracking?: Pick<Updater<Handle>, 'track' | 'canTrack' | 'light' | 'isChanging'>;
  destroy(): void;
}

export interface SourceOptions extends CubeOptions, Pick<Change, 'onProgress'> {
  sharp: boolean;
  insetSize?: number;
  compact: boolean;
  signal: AbortSignal;
}

async function inMemory(document: ParsedSky, options: SourceOptions, backend: 'auto' | 'cpu'): Promise<Source> {
  const { signal, onProgress } = options;
  let newest: AbortController | undefined;
  const source = {
    content: await bakeFaces(document, options, { backend, signal, onProgress }),
    faded: 1,
    async update(next: ParsedSky) {
      newest?.abort();
      const { signal: own } = (newest = new AbortController());
      try {
        const faces = await bakeFaces(next, options, { backend, signal: own });
        if (!own.aborted) source.content = faces;
      } catch (error) {
        if (!own.aborted) throw error;
      }
      return !own.aborted;
    },
    step() {},
    destroy: () => newest?.abort(),
  };
  return source;
}

/** Once a bake has failed on the device, the CPU bakes into the same textures. */
function updateOrFallBack(updater: Updater<Handle>, device: GPUDevice, allocation?: Verdict): Source['update'] {
  const { baker, scenery } = updater;
  return async (document, change) => {
    const isOnGpu = updater.baker === baker;
    try {
      return await updater.update(document, change);
    } catch (error) {
      if (!isOnGpu || (await allocation)) throw error;
      allowFallback(device, error);
      scenery.checkAlive();
      baker.keepFor();
      updater.baker = uploader(scenery.textures, device);
      return updater.update(document, change);
    }
  };
}

async function inTextures({ device, gl }: Graphics, document: ParsedSky, options: SourceOptions): Promise<Source> {
  const { size, mirror, sharp, insetSize, signal, onProgress } = options;
  // WebGL makes mips only of what it can render to.
  const isCompact = options.compact && (device || gl!.getExtension('EXT_color_buffer_float'));
  const setting = {
    compact: isCompact ? await import('../scenery/compact') : undefined,
    geometry: geometryOf({ layout: 'cube', size, orientation: orientationOf(mirror) }),
    isSharp: sharp,
    insetSize,
  };
  signal.throwIfAborted();
  function onWebGl(): { updater: Updater<Handle>; allocation?: Verdict } {
    const textures = glTextures(gl!);
    return {
      updater: new Updater(new Scenery(textures, farShape(setting), mirror), uploader(textures), setting),
    };
  }
  const { updater, allocation } = device
    ? (gpuUpdater(device, setting, mirror) as ReturnType<typeof onWebGl>)
    : onWebGl();
  const update = device ? updateOrFallBack(updater, device, allocation) : updater.update.bind(updater);
  const destroy = (): void => updater.destroy();
  signal.addEventListener('abort', destroy);
  await firstUpdate(updater, update(document, { onProgress }), allocation).finally(() =>
    signal.removeEventListener('abort', destroy),
  );
  signal.throwIfAborted();
  return {
    content: updater.scenery,
    get faded() {
      return updater.faded;
    },
    update,
    tracking: updater,
    step: (seconds) => updater.step(seconds),
    destroy,
  };
}

/** Most kinds of layer have a kernel of their own name, which can then be fetched beside their code and not after it. */
const likelyKernels = ({ layers }: ParsedSky): string[] => [
  'stack/directions',
  'stack/finish',
  ...layers.map(({ type }) => `layers/${type}/${type}`),
];

export async function bakeSource(graphics: Graphics, document: ParsedSky, options: SourceOptions): Promise<Source> {
  const { device } = graphics;
  options.signal.throwIfAborted();
  if (!device) warmUp(likelyKernels(document));
  if (options.sharp) return inTextures(graphics, document, options);
  if (!device) return inMemory(document, options, 'auto');
  try {
    return await inTextures(graphics, document, options);
  } catch (error) {
    options.signal.throwIfAborted();
    allowFallback(device, error);
    return inMemory(document, options, 'cpu');
  }
}
