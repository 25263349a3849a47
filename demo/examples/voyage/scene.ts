// A Babylon.js scene with a ship, a camera behind it and a bloom. `?webgl` chooses WebGL.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import type { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import { SmoothStep } from '@babylonjs/core/Maths/math.scalar.functions.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { DefaultRenderingPipeline } from '@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js';
import { Scene } from '@babylonjs/core/scene.js';
import { canvas, query } from '../page';
import { createShip } from './ship';

const hasWebGpu = !query.has('webgl') && (await WebGPUEngine.IsSupportedAsync);
const options = { adaptToDeviceRatio: true };
export const engine = hasWebGpu ? await WebGPUEngine.CreateAsync(canvas, options) : new Engine(canvas, true, options);
addEventListener('resize', () => engine.resize());

export const scene = new Scene(engine);
// The scene's axes are then the sky's.
scene.useRightHandedSystem = true;
const camera = new TargetCamera('camera', Vector3.Zero(), scene);
const ship = createShip(scene);

Object.assign(new DefaultRenderingPipeline('bloom', true, scene, [camera]), {
  samples: 4,
  bloomEnabled: true,
  bloomThreshold: 1,
  bloomWeight: 0.3,
  bloomKernel: 160,
});

export function castShadows(light: DirectionalLight): void {
  light.autoCalcShadowZBounds = true;
  const shadows = new ShadowGenerator(1024, light).addShadowCaster(ship);
  Object.assign(shadows, { usePercentageCloserFiltering: true, bias: 0.01, normalBias: 0.05 });
}

/** Points the ship along its velocity, and the camera past it to the planet. `laps` count from the middle of the orbit. */
export function film(velocity: Vector3, toPlanet: Vector3, laps: number): void {
  const heading = velocity.normalizeToNew();
  const [arrived, leaving] = [SmoothStep(0, 1, 5 * (laps + 0.68)), SmoothStep(0, 1, 4 * (laps - 0.33))];
  const inOrbit = arrived * (1 - leaving);
  ship.rotation.set(0, Math.atan2(-heading.x, -heading.z), -0.45 * inOrbit);

  const ahead = heading.scale(1 - 0.8 * inOrbit).add(toPlanet.normalizeToNew().scale(inOrbit));
  const right = ahead.normalize().cross(Vector3.UpReadOnly);
  // An upright screen needs a taller view, and has no room beside the planet.
  const aspect = engine.getAspectRatio(camera);
  camera.fov = aspect < 1 ? 1.6 : 1;
  camera.position = ahead.scale(-46).add(right.scale(-9 * Math.min(aspect, 2) * inOrbit));
  camera.position.y = 13;
  camera.setTarget(camera.position.add(ahead.set(ahead.x, -0.04, ahead.z)));
}
