import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import { setSky } from 'warpsky/babylon';
import { canvas, eye, FOV, NIGHT_LIGHT, pictures, query, say, sayProgress, size, skyDocument } from './page';

const hasWebGpu = !query.has('webgl') && (await WebGPUEngine.IsSupportedAsync);
const options = { adaptToDeviceRatio: true };
const engine = hasWebGpu ? await WebGPUEngine.CreateAsync(canvas, options) : new Engine(canvas, true, options);
const scene = new Scene(engine);
scene.useRightHandedSystem = query.has('right-handed');
const toScene = (x: number, y: number, z: number): Vector3 => new Vector3(x, y, scene.useRightHandedSystem ? z : -z);
const camera = new TargetCamera('camera', Vector3.Zero(), scene);
camera.fov = (FOV * Math.PI) / 180;
new DirectionalLight('light', toScene(1, -0.5, -0.4), scene).intensity = 3;
const chrome = Object.assign(new PBRMaterial('chrome', scene), { metallic: 0.8, roughness: 0.15 });
CreateSphere('planet', { diameter: 1.2 }, scene).material = chrome;

addEventListener('resize', () => engine.resize());
engine.runRenderLoop(() => {
  camera.position = toScene(...eye());
  camera.setTarget(Vector3.Zero());
  scene.render();
});

// The coarse sky shows in the frames that are drawn meanwhile.
await setSky(scene, skyDocument, {
  sharp: true,
  size,
  pictures,
  environment: true,
  preview: true,
  onProgress: sayProgress,
});
scene.environmentIntensity = NIGHT_LIGHT;
await scene.whenReadyAsync();
say(`Babylon.js, ${hasWebGpu ? 'WebGPU' : 'WebGL'}`);
