// Runs in the page: takes an engine through a sky's lifecycle, and reports what it drew.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import * as THREE from 'three';
import { WebGPURenderer } from 'three/webgpu';
import * as babylon from 'warpsky/babylon';
import * as three from 'warpsky/three';
import { marker, skyOf } from '../gpu/draw';
import { breakShader, exhaustMemory } from '../gpu/sabotage';

const SIZE = 64;
const OPTIONS = { size: 32, environment: true };
/** The camera looks along −Z at a ball. Lights lie to its right, above it, behind the camera, and in the corner of the view. */
const PLACES = [
  [90, 0],
  [0, 90],
  [180, 0],
];
const lights = (...tints: string[]) =>
  skyOf(...tints.map((tint, i) => marker(PLACES[i], tint, 70, 0.02)), marker([-14, -14], tints[0], 10));

interface Host {
  sky: three.ThreeSky | babylon.BabylonSky;
  setMirror(isMirror: boolean): void;
  render(): Promise<void>;
  isEmpty(): boolean;
}

async function threeHost(canvas: HTMLCanvasElement, variant: string): Promise<Host> {
  const renderer =
    variant === 'webgl'
      ? new THREE.WebGLRenderer({ canvas })
      : new WebGPURenderer({ canvas, forceWebGL: variant === 'fallback' });
  const material = new THREE.MeshStandardMaterial();
  const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.SphereGeometry(1), material));
  const camera = new THREE.PerspectiveCamera(30).translateZ(5);
  return {
    sky: await three.setSky(renderer, scene, lights('#ff0000', '#00ff00', '#0000ff'), OPTIONS),
    setMirror: (isMirror) => material.setValues({ metalness: Number(isMirror), roughness: Number(!isMirror) }),
    async render() {
      await new Promise(requestAnimationFrame);
      renderer.render(scene, camera);
    },
    isEmpty: () => !scene.background && !scene.environment,
  };
}

async function babylonHost(canvas: HTMLCanvasElement, variant: string): Promise<Host> {
  const engine = variant.includes('webgl') ? new Engine(canvas) : await WebGPUEngine.CreateAsync(canvas);
  const scene = Object.assign(new Scene(engine), {
    useRightHandedSystem: variant.includes('right'),
    clearColor: new Color4(0, 0, 0, 1),
  });
  const camera = new TargetCamera('', new Vector3(0, 0, scene.useRightHandedSystem ? 5 : -5), scene);
  camera.setTarget(Vector3.Zero());
  camera.fov = Math.PI / 6;
  const material = Object.assign(new PBRMaterial('', scene), { metallic: 0, roughness: 1 });
  CreateSphere('', { diameter: 2 }, scene).material = material;
  return {
    sky: await babylon.setSky(scene, lights('#ff0000', '#00ff00', '#0000ff'), OPTIONS),
    setMirror: (isMirror) => Object.assign(material, { metallic: Number(isMirror), roughness: Number(!isMirror) }),
    async render() {
      await scene.whenReadyAsync();
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
    isEmpty: () => !scene.environmentTexture && scene.meshes.length === 1,
  };
}

/** What goes wrong on the engine's device. Only an update makes a staging texture. */
const AILMENTS = {
  shader: (device) => breakShader(device, 'layers/sun/sun'),
  memory: (device) => exhaustMemory(device, (label) => label === 'sky'),
  'memory for an update': (device) => exhaustMemory(device, (label) => label === 'staging'),
};

export async function exercise(engine: 'three' | 'babylon', variant: string, ailment?: keyof typeof AILMENTS) {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  document.body.replaceChildren(canvas);
  const usage = { devices: 0, bytesRead: 0 };
  const { requestDevice } = GPUAdapter.prototype;
  const { mapAsync } = GPUBuffer.prototype;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    usage.devices++;
    const device = await requestDevice.apply(this, args);
    if (ailment) AILMENTS[ailment](device);
    return device;
  };
  GPUBuffer.prototype.mapAsync = function (...args) {
    if (args[0] === GPUMapMode.READ) usage.bytesRead += this.size;
    return mapAsync.apply(this, args);
  };

  const host = await (engine === 'three' ? threeHost : babylonHost)(canvas, variant);
  /** The strongest channel on the ball's right, top and front, and in the background; '-' for black. */
  async function colours(isMirror: boolean) {
    host.setMirror(isMirror);
    await host.render();
    const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d')!;
    context.drawImage(canvas, 0, 0);
    const offset = isMirror ? 16 : 21;
    return [
      [32 + offset, 32],
      [32, 32 - offset],
      [32, 32],
      [2, 61],
    ]
      .map(([x, y]) => [...context.getImageData(x, y, 1, 1).data].slice(0, 3))
      .map((rgb) => (Math.max(...rgb) < 30 ? '-' : 'rgb'[rgb.indexOf(Math.max(...rgb))]))
      .join('');
  }
  const first = [await colours(false), await colours(true)];
  const stale = host.sky.update(lights('#0000ff'));
  const stepping = setInterval(() => host.sky.step());
  const results = await Promise.all([
    stale,
    host.sky.update(lights('#00ff00', '#0000ff', '#ff0000'), { budget: 2000 }),
  ]);
  clearInterval(stepping);
  const second = [await colours(false), await colours(true)];
  host.sky.destroy();
  const destroyed = await colours(true);
  const error = await host.sky.update(skyOf()).catch(String);
  GPUAdapter.prototype.requestDevice = requestDevice;
  GPUBuffer.prototype.mapAsync = mapAsync;
  return { first, results, second, destroyed, isEmpty: host.isEmpty(), error, usage };
}
