// Chooses where an engine's sky is kept: in textures on its GPU, or in memory for it to upload.
import { allowFallback } from '../bake/fallback';
import type { ParsedSky } from '../layers';
import { geometryOf } from '../planner/layouts';
import type { PrebakedSupply } from '../scenery/prebaked/supply';
import type { Drawer } from '../scenery/scenery';
import { FaceStore } from './face-store';
import { orientationOf, type CubeOptions } from './faces';
import type { Graphics } from './graphics';
import type { StoreRequest } from './host';
import type { DetailOptions } from './options';
import { TextureStore } from './texture-store';

export type CubeStore = TextureStore | FaceStore;
export type Content = CubeStore['content'];

export interface CubeStoreOptions extends CubeOptions, DetailOptions {
  graphics: Graphics;
  sharp: boolean;
  insetSize?: number;
  compact: boolean;
  hasHaze: boolean;
  prebaked?: PrebakedSupply;
  /** An update waits until it is ready to draw the new sky. */
  drawer?: Drawer;
}

async function inTextures(document: ParsedSky, options: CubeStoreOptions, request: StoreRequest): Promise<CubeStore> {
  const { graphics, size, mirror, sharp, insetSize, detail, drawer, hasHaze, supply, prebaked } = options;
  // WebGL makes mips only of what it can render to.
  const isCompact = options.compact && (graphics.device || graphics.gl!.getExtension('EXT_color_buffer_float'));
  const compact = isCompact ? await import('../scenery/compact') : undefined;
  const geometry = geometryOf({ layout: 'cube', size, orientation: orientationOf(mirror) });
  const setting = { geometry, mirror, isSharp: sharp, insetSize, detail, compact, drawer, hasHaze, supply, prebaked };
  return TextureStore.create(document, graphics, setting, request);
}

export async function createCubeStore(
  document: ParsedSky,
  options: CubeStoreOptions,
  request: StoreRequest,
): Promise<CubeStore> {
  const { device } = options.graphics;
  if (options.sharp) return inTextures(document, options, request);
  if (!device) return FaceStore.create(document, options, 'auto', request);
  try {
    return await inTextures(document, options, request);
  } catch (error) {
    request.signal.throwIfAborted();
    allowFallback(device, error);
    return FaceStore.create(document, options, 'cpu', request);
  }
}
