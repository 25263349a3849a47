import * as THREE from 'three';
import { VRButton } from 'three/addons/webxr/VRButton.js';
import { WebGPURenderer } from 'three/webgpu';
import { setSky } from 'warpsky/three';
import { canvas, FOV, NIGHT_LIGHT, pictures, query, say, sayProgress, size, skyDocument } from './page';

/** In metres. */
const EYE_HEIGHT = 1.6;

const renderer = query.has('nodes')
  ? new WebGPURenderer({ canvas, antialias: true, forceWebGL: true })
  : new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.xr.enabled = true;
const camera = new THREE.PerspectiveCamera(FOV).translateY(EYE_HEIGHT);
const scene = new THREE.Scene();
scene.environmentIntensity = NIGHT_LIGHT;
// Something near, which moves against the sky as the head does.
const ball = new THREE.Mesh(
  new THREE.SphereGeometry(0.15, 64, 32),
  new THREE.MeshStandardMaterial({ metalness: 0.8, roughness: 0.15 }),
);
ball.position.set(0, EYE_HEIGHT - 0.6, -1.2);
const light = new THREE.DirectionalLight('#ffd9b8', 3);
light.position.set(-1, 0.5, 0.4);
scene.add(ball, light);

await setSky(renderer, scene, skyDocument, { sharp: true, size, pictures, environment: true, onProgress: sayProgress });

function resize(): void {
  if (renderer.xr.isPresenting) return;
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight, false);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
resize();
addEventListener('resize', resize);
renderer.setAnimationLoop(() => renderer.render(scene, camera));
document.body.append(VRButton.createButton(renderer));
say('WebXR, through three.js');
