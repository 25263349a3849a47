// A sky's content as three.js textures.
import {
  CubeReflectionMapping,
  CubeTexture,
  DataTexture,
  ExternalTexture,
  HalfFloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  LinearSRGBColorSpace,
  NearestFilter,
  REVISION,
  RGBAFormat,
  RGBAIntegerFormat,
  UnsignedIntType,
  type Texture,
} from 'three';
import type { WebGPURenderer } from 'three/webgpu';
import type { Vec3 } from '../../math/vector';
import type { Texture as Own } from '../../scenery/textures';
import { sizeOf, type Faces } from '../../runtime/faces';
import type { Handle } from '../../runtime/graphics';
import { graphicsOf, isClassic, type Renderer } from './renderer';

/** three.js negates x when it samples a cube. */
export const MIRROR: Vec3 = [-1, 1, 1];

export const LIGHT = { name: 'warpsky', type: HalfFloatType, colorSpace: LinearSRGBColorSpace };
const WORDS = {
  name: 'warpsky',
  // Older releases of three.js heed an integer type only on these.
  isDataTexture: true,
  type: UnsignedIntType,
  format: RGBAIntegerFormat,
  minFilter: NearestFilter,
  magFilter: NearestFilter,
};

export const sixOf = (size: number): object[] => Array.from({ length: 6 }, () => ({ width: size, height: size }));

/** Its texels are only on the GPU, so `scene.toJSON` must leave it out, and `scene.clone` must share it. */
const ON_THE_GPU = {
  toJSON: () => ({}),
  clone(this: Texture): Texture {
    return this;
  },
};

function describe(texture: Texture, { holds, width, height, faces }: Own<Handle>): Texture {
  Object.assign(texture, ON_THE_GPU);
  if (holds === 'words') return Object.assign(texture, WORDS, { image: { width, height }, generateMipmaps: false });
  if (faces === 1)
    return Object.assign(texture, LIGHT, { image: { width, height }, generateMipmaps: false, minFilter: LinearFilter });
  const image = sixOf(width);
  // ExternalTexture knows nothing of cubes, so it is given what three.js looks for on one.
  return Object.assign(texture, LIGHT, {
    isCubeTexture: true,
    mapping: CubeReflectionMapping,
    minFilter: LinearMipmapLinearFilter,
    image,
    images: image,
  });
}

/** Before r185, WebGPURenderer on WebGL 2 makes a texture of its own for an ExternalTexture. Ours takes its place. */
function adopted(renderer: WebGPURenderer, texture: Texture, handle: Handle): Texture {
  const { gl } = graphicsOf(renderer);
  if (!gl || parseInt(REVISION) >= 185) return texture;
  renderer.initTexture(texture);
  const data = (renderer.backend as unknown as { get(texture: Texture): { textureGPU: WebGLTexture } }).get(texture);
  gl.deleteTexture(data.textureGPU);
  data.textureGPU = handle;
  return texture;
}

/** three.js samples the result and never frees it. `before` is used again if the renderer allows. */
export function wrap(renderer: Renderer, own: Own<Handle>, before?: Texture): Texture {
  if (!isClassic(renderer)) return adopted(renderer, describe(new ExternalTexture(own.handle), own), own.handle);
  // WebGLRenderer takes an ExternalTexture only if it is flat, and binds any that it has never uploaded as it finds it.
  const texture = describe(before ?? (own.faces === 6 ? new CubeTexture() : new DataTexture()), own);
  Object.assign(renderer.properties.get(texture) as object, { __webglTexture: own.handle });
  return texture;
}

/** Puts another texture in one that `wrap` gave, for materials that would be compiled again for a new one. */
export function refill(renderer: Renderer, texture: Texture, own: Own<Handle>): Texture {
  if (isClassic(renderer)) return wrap(renderer, own, texture);
  texture.dispose();
  Object.assign(describe(texture, own), { sourceTexture: own.handle, needsUpdate: true });
  return adopted(renderer, texture, own.handle);
}

/** `before` is used again if it is a cube in memory of the same size. */
export function upload(faces: Faces, before?: Texture): Texture {
  const size = sizeOf(faces);
  const fits = before instanceof CubeTexture && (before.image[0] as DataTexture).image.width === size;
  const texture = fits ? before : Object.assign(new CubeTexture(), LIGHT);
  texture.image = faces.map((face) => new DataTexture(face, size, size, RGBAFormat, HalfFloatType));
  texture.needsUpdate = true;
  return texture;
}

/** For an app that has made the cube an environment of its own, or blurs the background. */
export function forgetFiltered(renderer: Renderer, texture: Texture): void {
  // Only this makes WebGLRenderer let go of what it has filtered.
  if (isClassic(renderer)) texture.dispose();
  texture.needsPMREMUpdate = true;
}
