// What the examples under the real sky share: a three.js scene of mountains.
import type { DirectionalLight } from 'three';
import { Land } from './land';
import { size } from './page';
import { scene } from './three-scene';

export { camera, renderer, scene } from './three-scene';

/** In metres, each way from the camera. */
const SHADOW_REACH = 45_000;

export const land = new Land();
scene.add(land.group);

/** Lets the mountains shade each other. The sky turns the light, and leaves its distance as it is. */
export function castShadows(light: DirectionalLight): void {
  const reach = SHADOW_REACH;
  light.castShadow = true;
  light.position.setLength(2 * reach);
  light.shadow.mapSize.setScalar(Math.min(4 * size, 4096));
  Object.assign(light.shadow, { normalBias: 60, bias: -2e-4 });
  Object.assign(light.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, far: 4 * reach });
}
