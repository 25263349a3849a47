// The scene that every kit for three.js draws: a ball against the sky, and a box on a floor that takes their shadows.
import * as THREE from 'three';
import { setSky } from 'warpsky/three';
import { optionsOf, type Background } from './background';
import { seeded } from './seeded';

export function furnish(scene = new THREE.Scene()) {
  const mesh = (geometry, look, [x, y, z]: number[]) => {
    const made = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial({ roughness: 0.4, ...look }));
    return Object.assign(made, { castShadow: true, receiveShadow: true }).translateX(x).translateY(y).translateZ(z);
  };
  const ball = mesh(new THREE.SphereGeometry(0.7), { color: '#c08040', emissive: '#603010' }, [0, 0.3, 0]);
  const box = mesh(new THREE.BoxGeometry(0.8, 0.8, 0.8), { color: '#4080c0' }, [-1.4, -0.6, 0]);
  const floor = mesh(new THREE.PlaneGeometry(5, 3).rotateX(-Math.PI / 2), { metalness: 0.5 }, [0, -1, 0]);
  const light = Object.assign(new THREE.DirectionalLight('#ffffff', 3), { castShadow: true });
  light.position.set(2, 4, 1);
  light.shadow.mapSize.set(128, 128);
  light.shadow.bias = -0.01;
  scene.add(ball, box, floor, light);
  const camera = new THREE.PerspectiveCamera(60, 4 / 3, 0.1, 50).translateZ(4);
  camera.updateMatrixWorld();
  return { scene, camera, ball, box, floor, light };
}

/** Resolves to what takes it away again. Tone mapping is left to the engine, as it is for the engine's own background. */
export async function setBackground(renderer, scene: THREE.Scene, background: Background, document) {
  const sky = await setSky(renderer, background === 'own' ? new THREE.Scene() : scene, document, optionsOf(background));
  if (background === 'own') scene.background = sky.texture;
  return () => sky.destroy();
}

/** A kit's `begin`. A pass gets the scene's parts, and returns what draws a frame, if `renderer.render` does not. */
export function beginWith(createRenderer, passes) {
  let created;
  return async (canvas, backEnd, pass, background, document) => {
    const renderer = await (created ??= createRenderer(canvas, backEnd));
    Object.assign(renderer, { toneMapping: THREE.NoToneMapping, autoClear: true, sortObjects: true });
    renderer.shadowMap.enabled = true;
    renderer.setClearColor(0, 1);
    const world = { renderer, ...furnish() };
    const end = await setBackground(renderer, world.scene, background, document);
    const render = pass ? await seeded(() => passes[pass](world)) : undefined;
    async function draw(frame: number) {
      await new Promise(requestAnimationFrame);
      if (render) render(frame);
      else renderer.render(world.scene, world.camera);
    }
    return { draw, end };
  };
}

/** What both of three.js's renderers do without an add-on. */
export const builtIn = ({ CubeRenderTarget, PMREMGenerator }) => ({
  transmission({ ball }) {
    ball.material = new THREE.MeshPhysicalMaterial({ transmission: 1, roughness: 0, thickness: 1 });
  },
  CubeCamera({ renderer, scene, ball }) {
    const target = new CubeRenderTarget(64, { type: THREE.HalfFloatType });
    ball.visible = false;
    new THREE.CubeCamera(0.1, 50, target).update(renderer, scene);
    Object.assign(ball, { visible: true, material: new THREE.MeshBasicMaterial({ envMap: target.texture }) });
    target.texture.mapping = THREE.CubeRefractionMapping;
  },
  'PMREMGenerator.fromScene'({ renderer, scene, ball }) {
    const options = { size: 16, position: new THREE.Vector3(0, 0, -3) };
    scene.environment = new PMREMGenerator(renderer).fromScene(scene, 0, 0.1, 50, options).texture;
    scene.environmentIntensity = 20;
    ball.material.metalness = 1;
  },
  overrideMaterial({ scene }) {
    scene.overrideMaterial = new THREE.MeshNormalMaterial();
  },
  layers({ camera, ball, light }) {
    for (const each of [camera, ball, light]) each.layers.set(5);
  },
  sortObjects({ renderer, ball }) {
    renderer.sortObjects = ball.material.depthWrite = false;
    ball.material.color.set('#ffffff');
  },
});
