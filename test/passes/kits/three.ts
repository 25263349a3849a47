// three.js's own passes, effects and mirrors, for WebGLRenderer.
import * as THREE from 'three';
import { AnaglyphEffect } from 'three/addons/effects/AnaglyphEffect.js';
import { OutlineEffect } from 'three/addons/effects/OutlineEffect.js';
import { StereoEffect } from 'three/addons/effects/StereoEffect.js';
import { Reflector } from 'three/addons/objects/Reflector.js';
import { Refractor } from 'three/addons/objects/Refractor.js';
import { AfterimagePass } from 'three/addons/postprocessing/AfterimagePass.js';
import { BokehPass } from 'three/addons/postprocessing/BokehPass.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { FXAAPass } from 'three/addons/postprocessing/FXAAPass.js';
import { GTAOPass } from 'three/addons/postprocessing/GTAOPass.js';
import { OutlinePass } from 'three/addons/postprocessing/OutlinePass.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { RenderPixelatedPass } from 'three/addons/postprocessing/RenderPixelatedPass.js';
import { SAOPass } from 'three/addons/postprocessing/SAOPass.js';
import { SMAAPass } from 'three/addons/postprocessing/SMAAPass.js';
import { SSAARenderPass } from 'three/addons/postprocessing/SSAARenderPass.js';
import { SSAOPass } from 'three/addons/postprocessing/SSAOPass.js';
import { SSRPass } from 'three/addons/postprocessing/SSRPass.js';
import { TAARenderPass } from 'three/addons/postprocessing/TAARenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { beginWith, builtIn } from './three-scene';

const SIZE = [128, 96] as const;

function composed({ renderer }, ...passes) {
  const composer = new EffectComposer(renderer);
  for (const pass of [...passes, new OutputPass()]) composer.addPass(pass);
  return () => composer.render(1 / 60);
}

/** A pass that follows a RenderPass. */
const after = (make) => async (world) => composed(world, new RenderPass(world.scene, world.camera), await make(world));
/** A pass that renders the scene itself. */
const alone = (make) => (world) => composed(world, make(world));
const effect =
  (make) =>
  ({ renderer, scene, camera }) => {
    const made = make(renderer);
    made.setSize(...SIZE);
    return () => made.render(scene, camera);
  };
const size = () => new THREE.Vector2(...SIZE);
const mirror = () => new Reflector(new THREE.PlaneGeometry(3, 2), { textureWidth: 128, textureHeight: 96 });

const passes = {
  ...builtIn({ CubeRenderTarget: THREE.WebGLCubeRenderTarget, PMREMGenerator: THREE.PMREMGenerator }),
  OutputPass(world) {
    world.renderer.toneMapping = THREE.ACESFilmicToneMapping;
    return composed(world, new RenderPass(world.scene, world.camera));
  },
  UnrealBloomPass: after(() => new UnrealBloomPass(size(), 0.5, 0.4, 0.1)),
  OutlinePass: after(({ scene, camera, ball }) => new OutlinePass(size(), scene, camera, [ball])),
  BokehPass: after(({ scene, camera }) => new BokehPass(scene, camera, { focus: 1, aperture: 0.02, maxblur: 0.05 })),
  SSAOPass: after(({ scene, camera }) =>
    Object.assign(new SSAOPass(scene, camera, ...SIZE), { kernelRadius: 0.5, minDistance: 1e-4 }),
  ),
  SAOPass: after(({ scene, camera }) => new SAOPass(scene, camera, size())),
  GTAOPass: after(({ scene, camera }) => new GTAOPass(scene, camera, ...SIZE, undefined, { radius: 1 })),
  AfterimagePass: after(({ ball }) => {
    ball.onAfterRender = (_renderer, _scene, camera) => void (camera.isPerspectiveCamera && (ball.position.x += 0.3));
    return new AfterimagePass();
  }),
  FXAAPass: after(() => new FXAAPass()),
  SMAAPass: after(async () => {
    const pass = new SMAAPass();
    await Promise.all([pass._areaTexture, pass._searchTexture].map(({ image }) => image.decode()));
    return pass;
  }),
  SSAARenderPass: alone(({ scene, camera }) => Object.assign(new SSAARenderPass(scene, camera), { sampleLevel: 1 })),
  TAARenderPass: alone(({ scene, camera }) =>
    Object.assign(new TAARenderPass(scene, camera), { sampleLevel: 1, accumulate: true }),
  ),
  SSRPass: alone(({ renderer, scene, camera, floor }) =>
    Object.assign(new SSRPass({ renderer, scene, camera, width: 128, height: 96, selects: [floor] }), {
      maxDistance: 3,
      opacity: 1,
    }),
  ),
  RenderPixelatedPass: alone(({ scene, camera }) => new RenderPixelatedPass(2, scene, camera)),
  OutlineEffect: effect((renderer) => new OutlineEffect(renderer, { defaultThickness: 0.04, defaultColor: [1, 1, 1] })),
  StereoEffect: effect((renderer) => new StereoEffect(renderer)),
  AnaglyphEffect: effect((renderer) => new AnaglyphEffect(renderer)),
  Reflector(world) {
    world.scene.add(mirror().translateX(1.5).rotateY(-1.3));
    return composed(world, new RenderPass(world.scene, world.camera));
  },
  Refractor({ scene }) {
    scene.add(new Refractor(new THREE.PlaneGeometry(3, 2), { color: '#ffc0c0' }).translateZ(1));
  },
  clippingPlanes({ renderer, scene, camera }) {
    return () => {
      renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(-1, 0, 0))];
      renderer.render(scene, camera);
      renderer.clippingPlanes = [];
    };
  },
  setEffects({ renderer, scene, camera, ball }) {
    const effects = [new OutlinePass(size(), scene, camera, [ball]), new UnrealBloomPass(size(), 0.5, 0.4, 0.1)];
    renderer.toneMapping = THREE.AgXToneMapping;
    renderer.setEffects(effects);
  },
};

export const begin = beginWith(
  (canvas, buffer) =>
    new THREE.WebGLRenderer({ canvas, ...(buffer === 'float' && { outputBufferType: THREE.HalfFloatType }) }),
  passes,
);
