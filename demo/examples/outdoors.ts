// What the examples under the real sky share: a three.js scene of mountains, with no light and no fog of its own.
import * as THREE from 'three';
import { WebGPURenderer } from 'three/webgpu';
import { Land } from './land';
import { canvas, query, size } from './page';

/** In metres, each way from the camera. */
const SHADOW_REACH = 45_000;

export const renderer = query.has('webgl')
  ? new THREE.WebGLRenderer({ canvas, antialias: true })
  : new WebGPURenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;
export const camera = new THREE.PerspectiveCamera(65, 1, 10, 500_000);
export const land = new Land();
export const scene = new THREE.Scene().add(land.group);

/** Lets the mountains shade each other. The sky turns the light, and leaves its distance as it is. */
export function castShadows(light: THREE.DirectionalLight): void {
  const reach = SHADOW_REACH;
  light.castShadow = true;
  light.position.setLength(2 * reach);
  light.shadow.mapSize.setScalar(Math.min(4 * size, 4096));
  Object.assign(light.shadow, { normalBias: 60, bias: -2e-4 });
  Object.assign(light.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, far: 4 * reach });
}

function resize(): void {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight, false);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
resize();
addEventListener('resize', resize);
