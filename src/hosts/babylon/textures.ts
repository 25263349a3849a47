// A sky's content as Babylon.js textures.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import '@babylonjs/core/Engines/Extensions/engine.rawTexture.js';
import type { ThinEngine } from '@babylonjs/core/Engines/thinEngine.js';
import { WebGLHardwareTexture } from '@babylonjs/core/Engines/WebGL/webGLHardwareTexture.js';
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import { CubeTexture } from '@babylonjs/core/Materials/Textures/cubeTexture.js';
import { InternalTexture, InternalTextureSource } from '@babylonjs/core/Materials/Textures/internalTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Vec3 } from '../../math/vector';
import { levelsOf, type Texture } from '../../scenery/textures';
import { dimensionOf } from '../../scenery/webgpu/textures';
import { sizeOf, type Faces } from '../../runtime/faces';
import type { Graphics, Handle } from '../../runtime/graphics';

/**
 * A left-handed scene looks along +Z where our world looks along −Z, and a right-handed scene negates z when it
 * samples. So one cube serves both.
 */
export const MIRROR: Vec3 = [1, 1, -1];

const LIGHT = {
  format: Constants.TEXTUREFORMAT_RGBA,
  type: Constants.TEXTURETYPE_HALF_FLOAT,
  samplingMode: Constants.TEXTURE_TRILINEAR_SAMPLINGMODE,
};
const WORDS = {
  format: Constants.TEXTUREFORMAT_RGBA_INTEGER,
  type: Constants.TEXTURETYPE_UNSIGNED_INTEGER,
  samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE,
};

export const graphicsOf = (engine: AbstractEngine): Graphics =>
  engine.isWebGPU ? { device: (engine as WebGPUEngine)._device } : { gl: (engine as ThinEngine)._gl };

/** Each level of plain mips is half as sharp as the last, which is what a scale of 1 tells materials. */
const PLAIN_MIPS = { _lodGenerationScale: 1 };

/** The engine's own wrappers leave out that a texture is a cube, and on WebGPU make no view of it. */
export function wrap(engine: AbstractEngine, own: Texture<Handle>): InternalTexture {
  const { handle, width, height, hasMips } = own;
  const wrapped = engine.isWebGPU
    ? (engine as WebGPUEngine).wrapWebGPUTexture(handle as GPUTexture)
    : new InternalTexture(engine, InternalTextureSource.Unknown, true);
  if (engine.isWebGPU) {
    const view = (handle as GPUTexture).createView({ label: 'warpsky', dimension: dimensionOf(own) });
    Object.assign(wrapped._hardwareTexture!, { view });
  } else wrapped._hardwareTexture = new WebGLHardwareTexture(handle, (engine as ThinEngine)._gl);
  return Object.assign(wrapped, own.holds === 'words' ? WORDS : LIGHT, PLAIN_MIPS, {
    width,
    height,
    baseWidth: width,
    baseHeight: height,
    isCube: own.faces === 6,
    generateMipMaps: hasMips,
    useMipMaps: hasMips,
    mipLevelCount: levelsOf(own),
    isReady: true,
  });
}

export function upload(engine: AbstractEngine, faces: Faces): InternalTexture {
  const { format, type, samplingMode } = LIGHT;
  return Object.assign(
    engine.createRawCubeTexture(faces, sizeOf(faces), format, type, true, false, samplingMode, null),
    PLAIN_MIPS,
  );
}

export const reupload = (engine: AbstractEngine, cube: InternalTexture, faces: Faces): void =>
  engine.updateRawCubeTexture(cube, faces, LIGHT.format, LIGHT.type, false);

/** It has nothing in it until `fill`. */
export const emptyCube = (scene: Scene, coordinatesMode: number = Constants.TEXTURE_CUBIC_MODE): CubeTexture =>
  Object.assign(new CubeTexture('', scene), { name: 'warpsky', gammaSpace: false, coordinatesMode });

/** Hands `internal` over to some textures, in place of what they had. */
export function fill(textures: BaseTexture[], internal: InternalTexture | null): void {
  for (const texture of textures) {
    texture._texture?.dispose();
    texture._texture = internal;
    internal?.incrementReferences();
    texture.gammaSpace = false;
  }
  internal?.dispose();
}
