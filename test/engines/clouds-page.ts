// Runs in the page: a few flat things under clouds, in either engine. Lengths are in the scene's units, with north at −Z.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import * as THREE from 'three';

interface Panel {
  at: number[];
  size: number;
  /** It then stands and faces south, and is unlit. Without one it lies level, and is a matte grey. */
  colour?: number[];
}

const NEAREST = 0.01;

const inThree = {
  moveTo(position: number[]) {
    host.camera.position.fromArray(position);
    Object.assign(host.camera, { near: NEAREST }).updateProjectionMatrix();
  },
  add({ at, size, colour }: Panel) {
    const geometry = new THREE.PlaneGeometry(size, size).rotateX(colour ? 0 : -Math.PI / 2);
    const material = colour
      ? new THREE.MeshBasicMaterial({ color: new THREE.Color(...colour) })
      : (host.matte ??= new THREE.MeshPhysicalMaterial({
          specularIntensity: 0,
          color: new THREE.Color(0.2, 0.2, 0.2),
          side: THREE.DoubleSide,
        }));
    const mesh = new THREE.Mesh(geometry, material);
    mesh.position.fromArray(at);
    host.scene.add(mesh);
    return Object.assign(mesh, { dispose: () => mesh.removeFromParent() });
  },
  shade(roof, floors) {
    host.renderer.shadowMap.enabled = host.sky.lights.sun.castShadow = roof.castShadow = true;
    host.sky.lights.sun.target.position.copy(host.camera.position);
    for (const floor of floors) floor.receiveShadow = floor.material.needsUpdate = true;
  },
  addMainCamera() {
    const { render } = host;
    const main = new THREE.PerspectiveCamera();
    main.position.copy(host.camera.position);
    host.render = async () => {
      await new Promise(requestAnimationFrame);
      for (const camera of [main, host.camera]) host.renderer.render(host.scene, camera);
    };
    return () => (host.render = render);
  },
};

const toScene = ([x, y, z]: number[]) => new Vector3(x, y, host.scene.useRightHandedSystem ? z : -z);

const inBabylon = {
  moveTo: (position: number[]) => Object.assign(host.camera, { position: toScene(position), minZ: NEAREST, maxZ: 100 }),
  add({ at, size, colour }: Panel) {
    const pbr = (look) => Object.assign(new PBRMaterial('', host.scene), look);
    const material = colour
      ? pbr({ unlit: true, albedoColor: Color3.FromArray(colour) })
      : (host.matte ??= pbr({
          albedoColor: new Color3(0.2, 0.2, 0.2),
          metallic: 0,
          roughness: 1,
          metallicF0Factor: 0,
        }));
    const mesh = CreatePlane('', { size, sideOrientation: 2 }, host.scene);
    mesh.rotation.x = colour ? 0 : Math.PI / 2;
    return Object.assign(mesh, { material, position: toScene(at) });
  },
  shade(roof, floors) {
    new ShadowGenerator(256, host.sky.lights.sun).addShadowCaster(roof);
    for (const floor of floors) floor.receiveShadows = true;
  },
  addMainCamera() {
    const { scene, camera } = host;
    scene.activeCameras = [new TargetCamera('', camera.position.clone(), scene), camera];
    return () => Object.assign(scene, { activeCameras: [], activeCamera: camera });
  },
};

const engine = () => (host.engine ? inBabylon : inThree);

const moveTo = (position: number[]) => void engine().moveTo(position);

/** Without a `fov` the view is orthographic, and 8 units high. */
export function stand(position: number[], direction: number[], fov?: number) {
  moveTo([0, 0, 0]);
  host.look(direction, fov);
  moveTo(position);
}

/** In place of the last ones. */
export function show(...panels: Panel[]) {
  for (const mesh of host.panels ?? []) mesh.dispose();
  host.panels = panels.map(engine().add);
}

/** It casts the engine's own shadows on the others. */
export function addRoof(panel: Panel) {
  const roof = engine().add(panel);
  engine().shade(roof, host.panels);
  host.panels.push(roof);
}

/** No time passes. */
export async function settle() {
  await host.render();
  while (host.sky.changing) await new Promise((resolve) => setTimeout(resolve, 20));
}

const shoot = () => host.render().then(() => document.querySelector('canvas')!.toDataURL());

/** The view from elsewhere, while a main camera stays where this one was. */
export async function fromSecondCamera(home: number[], position: number[]) {
  const remove = engine().addMainCamera();
  await host.render();
  moveTo(position);
  const shot = await shoot();
  moveTo(home);
  remove();
  return shot;
}

/** The very next frame after the camera has moved, and the next after time has passed. */
export async function afterMoveAndWait(position: number[], seconds: number) {
  moveTo(position);
  const moved = await shoot();
  host.sky.step(seconds);
  return [moved, await shoot()];
}

/** In three.js, with the head so high and facing north. */
export async function enterHeadset(height: number) {
  const { renderer, scene, camera, sky } = host;
  headset.position.set(0, height, 0);
  renderer.xr.enabled = true;
  renderer.setAnimationLoop(() => (sky.step(0), renderer.render(scene, camera)));
  await renderer.xr.setSession(
    await navigator.xr.requestSession('immersive-vr', { requiredFeatures: ['local-floor'] }),
  );
}

export async function shootInHeadset() {
  await new Promise((resolve) => headset.activeSession.requestAnimationFrame(resolve));
  return host.renderer.domElement.toDataURL();
}

/** Updates the sky, and counts the shaders of hazed materials that are made for that and for the next frame. */
export async function recompilesFor(document) {
  const spied = [
    [WebGL2RenderingContext.prototype, 'shaderSource', (_, source) => source],
    [GPUDevice.prototype, 'createShaderModule', ({ code }) => code],
  ];
  let count = 0;
  const restores = spied.map(([owner, name, sourceOf]) => {
    const original = owner[name];
    owner[name] = function (...given) {
      count += Number(sourceOf(...given).includes('warpskyClouds('));
      return original.apply(this, given);
    };
    return () => (owner[name] = original);
  });
  await host.sky.update(document);
  await host.render();
  for (const restore of restores) restore();
  return count;
}
