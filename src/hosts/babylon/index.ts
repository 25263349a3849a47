import type { CubeTexture } from '@babylonjs/core/Materials/Textures/cubeTexture.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { InputError } from '../../errors';
import type { SkyInput } from '../../layers';
import { checkSky } from '../../layers/parse';
import { checkOptions, checkSize, type SceneSkyOptions } from '../scene/options';
import { prefetch } from '../scene/prefetch';
import { startSceneSky, type SceneSky } from '../scene/sky';
import { BabylonAdapter } from './adapter';
import type { BabylonHaze } from './haze';
import type { BabylonLights } from './lamps';

export type { BabylonHaze, BabylonLights };
export type BabylonSkyOptions = SceneSkyOptions;

export interface BabylonSky extends SceneSky<CubeTexture, BabylonLights, BabylonHaze> {
  /** What draws the sky. Add it to a render target's list to show the sky there. */
  readonly mesh: Mesh;
}

function checkInUse(scene: Scene): void {
  if (scene.isDisposed) throw new InputError('setSky: this scene has been disposed; give it one that is in use');
}

/** Bakes a sky and puts it behind the scene and, on request, in its environment. The last call for a scene wins. */
export async function setSky(scene: Scene, document: SkyInput, options: BabylonSkyOptions = {}): Promise<BabylonSky> {
  if (!scene?.getEngine) throw new InputError('setSky: takes a Babylon.js scene, then a sky document');
  checkInUse(scene);
  const checked = checkOptions(options, () => {
    const { isEnabled, toneMappingEnabled } = scene.imageProcessingConfiguration;
    return isEnabled && toneMappingEnabled;
  });
  const first = checkSky(document);
  checkSize(checked.size, scene.getEngine().getCaps().maxCubemapTextureSize);
  const adapter = new BabylonAdapter(scene, checked);
  try {
    prefetch(first, adapter.graphics());
    if (checked.lights || checked.aerialPerspective) await adapter.loadLighting();
    checkInUse(scene);
  } catch (error) {
    adapter.destroy();
    throw error;
  }
  const sky = await startSceneSky(adapter, first, checked);
  adapter.followSky();
  return Object.assign(sky, { mesh: adapter.mesh! });
}
