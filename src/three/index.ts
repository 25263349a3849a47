import {
  CubeReflectionMapping,
  CubeTexture,
  DataTexture,
  ExternalTexture,
  HalfFloatType,
  LinearSRGBColorSpace,
  RGBAFormat,
  type Scene,
  type Texture,
  type WebGLRenderer,
} from 'three';
import type { WebGPURenderer } from 'three/webgpu';
import { checkEngineOptions, createCube, engineSky, type EngineOptions, type EngineSky } from '../engine/cube';
import type { Faces } from '../engine/faces';
import { InputError } from '../errors';
import type { Mat3 } from '../math/vector';
import type { SkyDocument } from '../sky/document';

export type ThreeSkyOptions = EngineOptions;
export type ThreeSky = EngineSky<Texture>;

/** three.js samples a cube at (−x, y, z). */
// prettier-ignore
const MIRROR: Mat3 = [[-1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** ExternalTexture knows nothing of cubes, so it is given what three.js looks for on one. */
function wrap(source: GPUTexture): Texture {
  const faces = Array.from({ length: 6 }, () => ({ width: source.width, height: source.height }));
  return Object.assign(new ExternalTexture(source), {
    isCubeTexture: true,
    mapping: CubeReflectionMapping,
    image: faces,
    images: faces,
  });
}

function upload(texture: Texture, faces: Faces, size: number): void {
  texture.image = faces.map((face) => new DataTexture(face, size, size, RGBAFormat, HalfFloatType));
  texture.needsUpdate = true;
}

/** A WebGPURenderer's device, unless it has fallen back to WebGL. */
async function deviceOf(renderer: WebGLRenderer | WebGPURenderer): Promise<GPUDevice | undefined> {
  if (!('backend' in renderer)) return undefined;
  await renderer.init();
  return (renderer.backend as { device?: GPUDevice }).device;
}

/** Bakes a sky and makes it the scene's background and, on request, its environment. */
export async function setSky(
  renderer: WebGLRenderer | WebGPURenderer,
  scene: Scene,
  document: SkyDocument,
  options: ThreeSkyOptions = {},
): Promise<ThreeSky> {
  if (!renderer?.render || !scene?.isScene) {
    throw new InputError('setSky: takes a three.js renderer, then a scene, then a sky document');
  }
  const device = await deviceOf(renderer);
  const largest = 'capabilities' in renderer ? renderer.capabilities.maxCubemapSize : Infinity;
  const { size, environment } = checkEngineOptions(options, largest);
  const cube = await createCube(device, document, size, MIRROR);
  const texture = Array.isArray(cube.texture) ? new CubeTexture() : wrap(cube.texture);
  Object.assign(texture, { name: 'warpsky', type: HalfFloatType, colorSpace: LinearSRGBColorSpace });

  function refresh(): void {
    // Only this makes WebGLRenderer forget the environment that it has filtered.
    if (!('backend' in renderer)) texture.dispose();
    if (Array.isArray(cube.texture)) upload(texture, cube.texture, size);
    texture.needsPMREMUpdate = true;
  }
  refresh();
  scene.background = texture;
  if (environment) scene.environment = texture;
  return engineSky(cube, texture, refresh, () => {
    if (scene.background === texture) scene.background = null;
    if (scene.environment === texture) scene.environment = null;
    texture.dispose();
  });
}
