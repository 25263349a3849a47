import { NoToneMapping, type Scene, type Texture } from 'three';
import { InputError } from '../../errors';
import { pauseIfDue } from '../../job/slices';
import type { SkyInput } from '../../layers';
import { checkSky } from '../../layers/parse';
import { checkOptions, checkSize, type SceneSkyOptions } from '../scene/options';
import { prefetch } from '../scene/prefetch';
import { startSceneSky, type SceneSky } from '../scene/sky';
import { graphicsOf, isClassic, largestCube, loadShaders, type Renderer } from './renderer';
import { claimPlaces, loadExtras, ThreeAdapter } from './adapter';
import type { ThreeHaze } from './haze';
import type { ThreeLights } from './lights';

export type { ThreeHaze, ThreeLights };
export type ThreeSkyOptions = SceneSkyOptions;
export type ThreeSky = SceneSky<Texture, ThreeLights, ThreeHaze>;

/** Bakes a sky and puts it behind the scene and, on request, in its environment. The last call for a scene wins. */
export async function setSky(
  renderer: Renderer,
  scene: Scene,
  document: SkyInput,
  options: ThreeSkyOptions = {},
): Promise<ThreeSky> {
  if (!renderer?.render || !scene?.isScene) {
    throw new InputError('setSky: takes a three.js renderer, then a scene, then a sky document');
  }
  const checked = checkOptions(options, () => renderer.toneMapping !== NoToneMapping);
  const first = checkSky(document);
  const places = claimPlaces(renderer, scene);
  try {
    // In older releases of three.js a second call throws.
    if (!isClassic(renderer) && !renderer.hasInitialized()) await renderer.init();
    checkSize(checked.size, largestCube(renderer));
    prefetch(first, graphicsOf(renderer));
    const [shaders, extras] = await Promise.all([loadShaders(renderer), loadExtras(checked)]);
    const adapter = new ThreeAdapter(renderer, scene, checked, places, shaders);
    await adapter.equip(extras);
    await pauseIfDue();
    const sky = await startSceneSky(adapter, first, checked);
    adapter.lights?.follow();
    return sky;
  } catch (error) {
    for (const place of Object.values(places)) place.release();
    throw error;
  }
}
