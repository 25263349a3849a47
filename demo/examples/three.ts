import * as THREE from 'three';
import { WebGPURenderer } from 'three/webgpu';
import { setSky } from 'warpsky/three';
import { canvas, eye, FOV, NIGHT_LIGHT, pictures, query, say, sayProgress, size, skyDocument } from './page';

const renderer = query.has('webgl') ? new THREE.WebGLRenderer({ canvas }) : new WebGPURenderer({ canvas });
const camera = new THREE.PerspectiveCamera(FOV);
const scene = new THREE.Scene();
const chrome = new THREE.MeshStandardMaterial({ metalness: 0.8, roughness: 0.15 });
const light = new THREE.DirectionalLight('#ffd9b8', 3);
light.position.set(-1, 0.5, 0.4);
scene.add(new THREE.Mesh(new THREE.SphereGeometry(0.6, 64, 32), chrome), light);

function resize(): void {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight, false);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
resize();
addEventListener('resize', resize);
renderer.setAnimationLoop(() => {
  camera.position.set(...eye());
  camera.lookAt(0, 0, 0);
  renderer.render(scene, camera);
});

// The coarse sky shows in the frames that are drawn meanwhile.
await setSky(renderer, scene, skyDocument, {
  sharp: true,
  size,
  pictures,
  environment: true,
  preview: true,
  onProgress: sayProgress,
});
scene.environmentIntensity = NIGHT_LIGHT;
say(`three.js, ${query.has('webgl') ? 'WebGLRenderer' : 'WebGPURenderer'}`);
