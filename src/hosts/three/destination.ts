import type { RenderTarget, Texture } from 'three';
import type { Destination } from '../scene/settings';
import type { Renderer } from './renderer';

/** The second is where WebGPURenderer keeps a frame until it tone-maps it. */
const SCREEN_FLAGS = ['isXRRenderTarget', 'isPostProcessingRenderTarget'];

/** The mapping of a filtered environment in releases that keep it in a flat texture. Later ones do not export it. */
const CUBE_UV_MAPPING: number = 306;

const isEnvironment = (texture?: Texture): boolean =>
  texture !== undefined && ('isCubeTexture' in texture || texture.mapping === CUBE_UV_MAPPING);

export function destinationOf(renderer: Renderer): Destination {
  const target: RenderTarget | null = renderer.getRenderTarget();
  if (!target || SCREEN_FLAGS.some((flag) => Reflect.get(target, flag))) return 'screen';
  return isEnvironment(target.texture) ? 'probe' : 'buffer';
}
