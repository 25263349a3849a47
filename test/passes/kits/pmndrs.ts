// The effects of pmndrs/postprocessing.
import * as pmndrs from 'postprocessing';
import * as THREE from 'three';
import { beginWith } from './three-scene';

/** `make` returns the effect, after any passes that it needs. */
const composed = (make) => async (world) => {
  const { renderer, scene, camera } = world;
  const composer = new pmndrs.EffectComposer(renderer, { frameBufferType: THREE.HalfFloatType });
  const made = [await make(world)].flat();
  const last = new pmndrs.EffectPass(camera, made.pop());
  for (const pass of [new pmndrs.RenderPass(scene, camera), ...made, last]) composer.addPass(pass);
  return () => composer.render(1 / 60);
};

const selecting = (effect, object) => (effect.selection.add(object), effect);

const passes = {
  BloomEffect: composed(() => new pmndrs.BloomEffect({ luminanceThreshold: 0.1, levels: 4 })),
  SelectiveBloomEffect: composed(({ scene, camera, ball }) => {
    const effect = new pmndrs.SelectiveBloomEffect(scene, camera, { luminanceThreshold: 0, intensity: 3, levels: 4 });
    return selecting(Object.assign(effect, { ignoreBackground: true }), ball);
  }),
  OutlineEffect: composed(({ scene, camera, ball }) =>
    selecting(new pmndrs.OutlineEffect(scene, camera, { edgeStrength: 5 }), ball),
  ),
  DepthOfFieldEffect: composed(
    ({ camera }) => new pmndrs.DepthOfFieldEffect(camera, { focusDistance: 1, focusRange: 1, bokehScale: 3 }),
  ),
  SSAOEffect: composed(({ scene, camera }) => {
    const normals = new pmndrs.NormalPass(scene, camera);
    const reach = { worldDistanceThreshold: 50, worldDistanceFalloff: 1, worldProximityThreshold: 2 };
    return [normals, new pmndrs.SSAOEffect(camera, normals.texture, { ...reach, radius: 0.3, intensity: 5 })];
  }),
  GodRaysEffect: composed(({ scene, camera }) => {
    const look = new THREE.MeshBasicMaterial({ transparent: true, depthWrite: false });
    const sun = new THREE.Mesh(new THREE.SphereGeometry(2), look).translateX(3).translateY(3).translateZ(-15);
    scene.add(sun);
    return new pmndrs.GodRaysEffect(camera, sun);
  }),
  SMAAEffect: composed(async () => {
    const effect = new pmndrs.SMAAEffect();
    await new Promise((resolve) => effect.addEventListener('load', resolve));
    return effect;
  }),
  ToneMappingEffect: composed(() => new pmndrs.ToneMappingEffect({ mode: pmndrs.ToneMappingMode.AGX })),
};

export const begin = beginWith((canvas) => new THREE.WebGLRenderer({ canvas }), passes);
