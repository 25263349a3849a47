// three.js's node post-processing, for WebGPURenderer.
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { dof } from 'three/addons/tsl/display/DepthOfFieldNode.js';
import { fxaa } from 'three/addons/tsl/display/FXAANode.js';
import { ao } from 'three/addons/tsl/display/GTAONode.js';
import { motionBlur } from 'three/addons/tsl/display/MotionBlur.js';
import { oitPass } from 'three/addons/tsl/display/OITPassNode.js';
import { outline } from 'three/addons/tsl/display/OutlineNode.js';
import { pixelationPass } from 'three/addons/tsl/display/PixelationPassNode.js';
import { retroPass } from 'three/addons/tsl/display/RetroPassNode.js';
import { ssaaPass } from 'three/addons/tsl/display/SSAAPassNode.js';
import { ssr } from 'three/addons/tsl/display/SSRNode.js';
import { stereoPass } from 'three/addons/tsl/display/StereoPassNode.js';
import { traa } from 'three/addons/tsl/display/TRAANode.js';
import * as THREE from 'three/webgpu';
import { beginWith, builtIn } from './three-scene';

const { emissive, float, mrt, normalView, output, pass, reflector, toonOutlinePass, vec3, vec4, velocity } = THREE.TSL;

/** A pipeline whose output is what `make` returns. */
const piped = (make) => (world) => {
  const pipeline = new THREE.RenderPipeline(world.renderer, make(world));
  return () => pipeline.render();
};

/** `make` gets the scene's pass as textures: `output`, `depth` and each of `more`. */
const withOutputs = (more, make) =>
  piped((world) => {
    const scenePass = pass(world.scene, world.camera).setMRT(mrt({ output, ...more }));
    const names = ['output', 'depth', ...Object.keys(more)];
    return make({
      ...world,
      scenePass,
      ...Object.fromEntries(names.map((name) => [name, scenePass.getTextureNode(name)])),
    });
  });

/** At the origin, since three.js gives its own background the motion of a ball there. */
const turning = (make) => (world) => {
  for (const object of [world.ball, world.box, world.floor, world.camera]) object.position.z -= 4;
  const render = make(world);
  return (frame: number) => {
    world.camera.rotation.y = 0.05 * frame;
    render();
  };
};

const passes = {
  ...builtIn(THREE),
  bloom: withOutputs({}, ({ output }) => output.add(bloom(output, 0.5, 0.4, 0.1))),
  'bloom of emissive': withOutputs({ emissive }, ({ output, emissive }) => output.add(bloom(emissive, 2))),
  outline: withOutputs({}, ({ output, scene, camera, ball }) => {
    const { visibleEdge, hiddenEdge } = outline(scene, camera, { selectedObjects: [ball] });
    return output.add(vec4(visibleEdge, 0, hiddenEdge, 0));
  }),
  dof: withOutputs({}, ({ output, scenePass }) => dof(output, scenePass.getViewZNode(), 1, 1, 2)),
  ao: withOutputs({ normal: normalView }, ({ output, depth, normal, camera }) => {
    const occlusion = ao(depth, normal, camera);
    occlusion.radius.value = 1;
    return output.mul(vec4(vec3(occlusion.getTextureNode().r), 1));
  }),
  ssr: withOutputs({ normal: normalView }, ({ output, depth, normal, camera }) => {
    const reflected = ssr(output, depth, normal, { camera, metalnessNode: float(1), roughnessNode: float(0) });
    reflected.maxDistance.value = 3;
    return output.add(vec4(reflected.rgb, 0));
  }),
  motionBlur: turning(withOutputs({ velocity }, ({ output, velocity }) => motionBlur(output, velocity.mul(2)))),
  traa: turning(
    withOutputs({ velocity }, ({ output, depth, velocity, camera }) => traa(output, depth, velocity, camera)),
  ),
  fxaa: withOutputs({}, ({ output }) => fxaa(output)),
  ssaaPass: piped(({ scene, camera }) => Object.assign(ssaaPass(scene, camera), { sampleLevel: 1 })),
  pixelationPass: piped(({ scene, camera }) => pixelationPass(scene, camera, 2, 0.3, 0.4)),
  stereoPass: piped(({ scene, camera }) => stereoPass(scene, camera)),
  retroPass: piped(({ scene, camera }) => retroPass(scene, camera).setResolutionScale(1)),
  oitPass: piped(({ scene, camera, ball }) => {
    ball.material.setValues({ transparent: true, opacity: 0.5 });
    return oitPass(scene, camera);
  }),
  toonOutlinePass: piped(({ scene, camera, ball }) => {
    ball.material = new THREE.MeshToonNodeMaterial();
    return toonOutlinePass(scene, camera, new THREE.Color('#ff00ff'), 0.04);
  }),
  reflector({ scene }) {
    const colorNode = reflector();
    const mirror = new THREE.Mesh(new THREE.PlaneGeometry(3, 2), new THREE.MeshBasicNodeMaterial({ colorNode }));
    scene.add(mirror.translateX(1.5).rotateY(-1.3).add(colorNode.target));
  },
  BundleGroup({ scene, ball, box }) {
    scene.add(new THREE.BundleGroup().add(ball.translateX(1), box));
  },
  DirectRenderPipeline({ renderer, scene, camera }) {
    renderer.toneMapping = THREE.ACESFilmicToneMapping;
    const pipeline = new THREE.DirectRenderPipeline(renderer);
    return () => pipeline.render(scene, camera);
  },
};

export const begin = beginWith(
  (canvas, backEnd) => new THREE.WebGPURenderer({ canvas, forceWebGL: backEnd === 'fallback' }).init(),
  passes,
);
