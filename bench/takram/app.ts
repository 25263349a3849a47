// The app that site.ts bundles: takram's clouds and air in three.js on WebGL.
import { AerialPerspectiveEffect, PrecomputedTexturesLoader } from '@takram/three-atmosphere';
import { CLOUD_SHAPE_DETAIL_TEXTURE_SIZE, CLOUD_SHAPE_TEXTURE_SIZE, CloudsEffect } from '@takram/three-clouds';
import { DataTextureLoader, Ellipsoid, Geodetic, parseUint8Array, STBNLoader } from '@takram/three-geospatial';
import { EffectComposer, EffectPass, NormalPass, RenderPass, ToneMappingEffect, ToneMappingMode } from 'postprocessing';
import * as THREE from 'three';
import { toVector } from '../../src/math/directions';
import { finishWebGl, play, type Animation, type Size } from '../workloads/paged-frames';
import type { TakramView } from './view';

const EARTH_RADIUS = 6.371e6;
const TILING = { wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping, wrapR: THREE.RepeatWrapping };

const loadMap = async (file: string): Promise<THREE.Texture> =>
  Object.assign(await new THREE.TextureLoader().loadAsync(file), TILING);

async function loadVolume(file: string, size: number): Promise<THREE.Texture> {
  const loader = new DataTextureLoader(THREE.Data3DTexture, parseUint8Array, {
    width: size,
    height: size,
    depth: size,
  });
  const format = { format: THREE.RedFormat, minFilter: THREE.LinearFilter, magFilter: THREE.LinearFilter };
  return Object.assign(await loader.loadAsync(file), TILING, format);
}

function curvedGround(albedo: [number, number, number]): THREE.Mesh {
  const cap = new THREE.SphereGeometry(EARTH_RADIUS, 128, 128, 0, 2 * Math.PI, 0, 0.06).translate(0, -EARTH_RADIUS, 0);
  return new THREE.Mesh(cap, new THREE.MeshBasicMaterial({ color: new THREE.Color(...albedo) }));
}

async function start({ width, height }: Size, view: TakramView): Promise<Animation> {
  const renderer = new THREE.WebGLRenderer({ depth: false });
  renderer.setSize(width, height);
  renderer.toneMappingExposure = view.exposure ?? 10;
  const scene = new THREE.Scene();
  const camera = new THREE.PerspectiveCamera(view.fov, width / height, 10, 4e5);
  camera.lookAt(...toVector(view.look));
  camera.position.y = view.altitude;

  const clouds = new CloudsEffect(camera);
  Object.assign(clouds, { qualityPreset: view.quality, coverage: view.coverage });
  if (view.layers) clouds.cloudLayers.reset().set(view.layers);
  if (view.weatherOffset) clouds.localWeatherOffset.set(...view.weatherOffset);
  if (view.weatherRepeat) clouds.localWeatherRepeat.set(...view.weatherRepeat);
  clouds.localWeatherVelocity.set(1e-4, 0);
  const air = new AerialPerspectiveEffect(camera, { sky: true, moon: false });
  clouds.events.addEventListener('change', () => {
    air.overlay = clouds.atmosphereOverlay;
    air.shadow = clouds.atmosphereShadow;
    air.shadowLength = clouds.atmosphereShadowLength;
  });

  // Every texture is named, since a default would be fetched from the web.
  const airTextures = await new PrecomputedTexturesLoader().setType(renderer).loadAsync('atmosphere');
  const stbnTexture = await new STBNLoader().loadAsync('blue-noise.bin');
  clouds.localWeatherTexture = await loadMap('clouds/local_weather.png');
  clouds.turbulenceTexture = await loadMap('clouds/turbulence.png');
  clouds.shapeTexture = await loadVolume('clouds/shape.bin', CLOUD_SHAPE_TEXTURE_SIZE);
  clouds.shapeDetailTexture = await loadVolume('clouds/shape_detail.bin', CLOUD_SHAPE_DETAIL_TEXTURE_SIZE);
  const toEarth = Ellipsoid.WGS84.getNorthUpEastFrame(new Geodetic(0.3, 0.5, 0).toECEF());
  for (const effect of [clouds, air]) {
    Object.assign(effect, airTextures, { stbnTexture });
    effect.worldToECEFMatrix.copy(toEarth);
    effect.sunDirection.set(...toVector(view.sun)).transformDirection(toEarth);
  }

  const composer = new EffectComposer(renderer, { frameBufferType: THREE.HalfFloatType });
  composer.addPass(new RenderPass(scene, camera));
  if (view.ground) {
    scene.add(curvedGround(view.ground));
    const normals = new NormalPass(scene, camera);
    composer.addPass(normals);
    Object.assign(air, { normalBuffer: normals.texture, sunLight: true, skyLight: true });
  }
  composer.addPass(new EffectPass(camera, clouds, air, new ToneMappingEffect({ mode: ToneMappingMode.AGX })));
  return {
    canvas: renderer.domElement,
    draw: (seconds) => composer.render(seconds),
    finish: () => finishWebGl(renderer.getContext()),
  };
}

Object.assign(globalThis, { start, play });
