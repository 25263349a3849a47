// An empty three.js scene that fills the window, with no light and no fog of its own. `?webgl` chooses WebGLRenderer.
import * as THREE from 'three';
import { WebGPURenderer } from 'three/webgpu';
import { canvas, query } from './page';

export const renderer = query.has('webgl')
  ? new THREE.WebGLRenderer({ canvas, antialias: true })
  : new WebGPURenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;
export const camera = new THREE.PerspectiveCamera(65, 1, 10, 500_000);
export const scene = new THREE.Scene();

function resize(): void {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight, false);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
resize();
addEventListener('resize', resize);
