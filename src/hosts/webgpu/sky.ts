import * as v from 'valibot';
import { Bindings } from '../../draw/bindings';
import { levelled } from '../../draw/level';
import { rotationOf, zenithOf } from '../../draw/look';
import type { RendererOptions } from '../../draw/pipeline';
import { createRenderer, type SkyRenderer } from '../../draw/renderer';
import { InputError } from '../../errors';
import { cubeShader } from '../../generated/shaders/draw/webgpu/cube';
import { checkDevice } from '../../gpu/device';
import {
  checkUpdateOptions,
  detailOf,
  detailOption,
  insetSizeOption,
  type DetailOptions,
  type UpdateOptions,
} from '../../runtime/options';
import { pointingOf, type Pointing } from '../../runtime/pointing';
import { SkyRuntime } from '../../runtime/sky-runtime';
import { firstUpdate, gpuUpdater } from '../../runtime/gpu-updater';
import { WholeTexture } from '../../runtime/whole-texture';
import { picturesOption, type PictureOptions } from '../../pictures/supply';
import { prebakedOption, PrebakedSupply, type PrebakedOptions } from '../../scenery/prebaked/supply';
import { choice, flag, object, texels } from '../../schema/parts';
import { validate } from '../../schema/validate';
import type { SceneLight } from '../../document/light';
import type { ParsedSky, SkyInput } from '../../layers';
import type { ObserverChange } from '../../layers/standpoint';
import type { Mat3 } from '../../math/vector';
import { textureGeometry } from '../../planner/layouts';
import { loadSky } from '../../layers/load-sky';

export type { UpdateOptions };

export interface SkyOptions extends PictureOptions, PrebakedOptions, DetailOptions {
  /** Default `cube`. */
  layout?: 'cube' | 'dome' | 'equirect';
  /** A cube's edge or a panorama's width, in texels. Default 1024 for a cube and 4096 for the others. */
  size?: number;
  /** Bakes the stars into `texture`, for hosts that sample it themselves. Default false: renderers draw stars, suns and planets sharp. */
  bakeStars?: boolean;
  /** The widest image of a planet, a sun or a black hole, in texels. Default 2048, or four times `size` if that is less. */
  insetSize?: number;
  /** For editors: keeps each large layer, at 8 bytes a texel, so that an update bakes only those that changed. Default false. */
  cacheLayers?: boolean;
  /** Keeps the sky in rg11b10ufloat, which halves its memory. Default false. */
  compact?: boolean;
  /** Makes `createSky` and each `update` wait until `light` is whole. Default false. */
  lights?: boolean;
  /** Keeps `hazeTexture`, for your own shaders. Default false. */
  aerialPerspective?: boolean;
}

/** `pick` and `locate` go by the `rotation` of the last draw. */
export interface Sky extends Pointing {
  /** Linear radiance in rgba16float, or rg11b10ufloat if `compact`, with mips. The same texture for the sky's whole life. If the sky has a sharp sun or planet, asking for it makes a second texture. */
  readonly texture: GPUTexture;
  /** What `texture` shows, with defaults filled in. */
  readonly document: ParsedSky;
  /** The sky's light, as it is drawn now. Without `lights`, the part that needs a bake comes a moment after the first read. */
  readonly light: SceneLight | undefined;
  /** With `aerialPerspective`, the table that the functions of `warpsky/haze` read. The first update that brings clouds replaces it. */
  readonly hazeTexture: GPUTexture | undefined;
  /** Whether an update, a fade, an aurora or clouds are still changing it, for an app that draws frames only on demand. */
  readonly changing: boolean;
  createRenderer(options: RendererOptions): SkyRenderer;
  /**
   * Bakes the parts of another document that differ. The old sky stays until the new one is whole. Resolves to false
   * if a newer update or `destroy` came first. It may be called every frame: the sky then moves as often as a bake ends.
   */
  update(document: SkyInput, options?: UpdateOptions): Promise<boolean>;
  /** Drives updates that have a `budget` or a `fade`, clouds and an aurora. Call it once a frame, with the seconds since the last. */
  step(seconds?: number): void;
  /** Shows a real sky, a world or a traveller's sky at another moment or from another place, until the next `update`. It may be called every frame. */
  setObserver(change: ObserverChange): void;
  destroy(): void;
}

const optionsSchema = object({
  layout: choice(['cube', 'dome', 'equirect'], ''),
  size: v.optional(texels(1, 32768)),
  bakeStars: flag(false, ''),
  insetSize: insetSizeOption,
  detail: detailOption,
  cacheLayers: flag(false, ''),
  compact: flag(false, ''),
  lights: flag(false, ''),
  aerialPerspective: flag(false, ''),
  pictures: picturesOption,
  prebaked: prebakedOption,
});

/** Bakes a sky into a texture on the host's device. */
export async function createSky(device: GPUDevice, document: SkyInput, options: SkyOptions = {}): Promise<Sky> {
  checkDevice(device);
  const checked = validate(optionsSchema, options, 'options');
  const {
    layout,
    size = layout === 'cube' ? 1024 : 4096,
    bakeStars,
    insetSize,
    cacheLayers,
    aerialPerspective: hasHaze,
  } = checked;
  if (hasHaze && bakeStars)
    throw new InputError('aerialPerspective: needs air that is drawn live; leave bakeStars off');
  if (checked.detail && bakeStars) throw new InputError('detail: needs a sharp sky; leave bakeStars off');
  const prebaked = new PrebakedSupply();
  function load(next: SkyInput, file: SkyOptions['prebaked']): Promise<ParsedSky> {
    if (file === undefined) return loadSky(next);
    if (bakeStars || layout !== 'cube')
      throw new InputError(`prebaked: needs a sharp cube; leave out ${bakeStars ? 'bakeStars' : 'layout'}`);
    return loadSky(next).then((loaded) => prebaked.give(loaded, file));
  }
  const [first, cache, compact, shader] = await Promise.all([
    load(document, checked.prebaked),
    cacheLayers ? import('../../scenery/layer-cache') : undefined,
    checked.compact ? import('../../scenery/compact') : undefined,
    layout === 'cube'
      ? cubeShader
      : import('../../generated/shaders/draw/webgpu/panorama').then(({ panoramaShader }) => panoramaShader),
  ]);
  const geometry = textureGeometry(layout, size);
  const setting = {
    geometry,
    isSharp: !bakeStars,
    insetSize,
    detail: detailOf(checked, 2 / geometry.footprint),
    compact,
    hasHaze,
    prebaked,
    supply: { pictures: checked.pictures },
    stacking: cache?.layerCache(device, geometry),
  };
  const { updater, baker, allocation } = gpuUpdater(device, setting);
  const { scenery } = updater;
  const whole = (updater.derived = new WholeTexture(scenery, baker, setting));
  const runtime = new SkyRuntime(
    { createStore: (sky) => firstUpdate(updater, updater.update(sky), allocation), needsLight: checked.lights },
    first,
  );
  await runtime.start();
  const bindings = new Bindings(device, shader, scenery, layout === 'dome');
  let [rotation, ground]: (Mat3 | undefined)[] = [];
  bindings.onFrame = (frame) => {
    rotation = rotationOf(frame);
    const parts = rotation && levelled(rotation, zenithOf(frame));
    ground = parts?.ground;
    runtime.setWheel(parts?.wheel);
    return ground && runtime.canWheel ? { ...frame, rotation: ground.flat() } : frame;
  };
  return {
    ...pointingOf(() => ({
      document: runtime.document,
      sky: runtime.seen,
      replaced: runtime.replaced,
      toWorld: (runtime.canWheel && ground) || rotation,
    })),
    get texture() {
      runtime.checkAlive();
      return whole.get();
    },
    get document() {
      return structuredClone(runtime.document);
    },
    get light() {
      return runtime.light;
    },
    get changing() {
      return runtime.changing;
    },
    get hazeTexture() {
      return scenery.haze?.handle;
    },
    createRenderer: (rendererOptions) => createRenderer(bindings, rendererOptions),
    async update(next, updateOptions) {
      runtime.checkAlive();
      const { prebaked: file, ...change } = checkUpdateOptions(updateOptions);
      return runtime.update(load(next, file), change);
    },
    setObserver: (change) => runtime.setObserver(change),
    step: (seconds) => runtime.step(seconds),
    destroy() {
      runtime.destroy();
      bindings.destroy();
    },
  };
}
