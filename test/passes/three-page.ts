// Runs in the page: what the tests of test/engines/rig need of three.js's add-ons.
import { EffectComposer, EffectPass, RenderPass as ScenePass, ToneMappingEffect } from 'postprocessing';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { OBJExporter } from 'three/addons/exporters/OBJExporter.js';
import { EffectComposer as Composer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import * as THREE from 'three/webgpu';

const { float, mrt, normalView, output, pass, vec3, vec4, velocity } = THREE.TSL;

/** From now on the host's frames are drawn by `render`. */
function drawWith(render: () => void) {
  host.render = async () => {
    await new Promise(requestAnimationFrame);
    render();
  };
}

function drawNode(node, outputColorTransform = true) {
  const pipeline = Object.assign(new THREE.RenderPipeline(host.renderer, node), { outputColorTransform });
  drawWith(() => pipeline.render());
}

/** Post-processing as three.js's manual sets it up, with the bloom of its example or none. */
export function postProcess(hasBloom: boolean) {
  const { renderer, scene, camera } = host;
  if (renderer.isWebGPURenderer) {
    const colour = pass(scene, camera).getTextureNode();
    return drawNode(hasBloom ? colour.add(bloom(colour, 0.5, 0.4, 0.85)) : colour);
  }
  const composer = new Composer(renderer);
  composer.addPass(new RenderPass(scene, camera));
  if (hasBloom) composer.addPass(new UnrealBloomPass(renderer.getSize(new THREE.Vector2()), 0.5, 0.4, 0.85));
  composer.addPass(new OutputPass());
  drawWith(() => composer.render());
}

export function postProcessWithPmndrs() {
  const composer = new EffectComposer(host.renderer, { frameBufferType: THREE.HalfFloatType });
  composer.addPass(new ScenePass(host.scene, host.camera));
  composer.addPass(new EffectPass(host.camera, new ToneMappingEffect()));
  drawWith(() => composer.render());
}

export const setBackgroundNode = (...colour: number[]) => void (host.scene.backgroundNode = vec3(...colour));

/** Shows an output of the scene's pass, times `scale`, with 0 as the middle code value. */
export function showOutput(name: 'velocity' | 'normal', scale: number) {
  const value = pass(host.scene, host.camera)
    .setMRT(mrt({ output, velocity, normal: normalView }))
    .getTextureNode(name);
  drawNode(
    vec4(
      vec3(value.xyz)
        .mul(float(scale / 2))
        .add(0.5),
      1,
    ),
    false,
  );
}

/** The names of the objects in each kind of file. */
export async function exportedNames() {
  const { scene } = host;
  const { nodes } = await new GLTFExporter().parseAsync(scene, { onlyVisible: false });
  return {
    gltf: nodes.map(({ name }) => name),
    obj: [...new OBJExporter().parse(scene).matchAll(/^o (.*)/gm)].map(([, name]) => name),
    json: scene.toJSON().object.children.map(({ name }) => name),
  };
}

/** The greatest radiance in a float target, flat or a cube's face, that is rendered towards −Z. */
export async function brightestIn(kind: 'buffer' | 'probe') {
  const { renderer, scene, camera, THREE: classic } = host;
  const options = { type: THREE.HalfFloatType };
  const [size, FACE] = [64, 5];
  const Cube = renderer.isWebGPURenderer ? THREE.CubeRenderTarget : classic.WebGLCubeRenderTarget;
  const target = kind === 'probe' ? new Cube(size, options) : new classic.WebGLRenderTarget(size, size, options);
  if (kind === 'probe') new THREE.CubeCamera(0.1, 10, target).update(renderer, scene);
  else {
    renderer.setRenderTarget(target);
    renderer.render(scene, camera);
    renderer.setRenderTarget(null);
  }
  const face = kind === 'probe' ? FACE : undefined;
  const halves = renderer.isWebGPURenderer
    ? await renderer.readRenderTargetPixelsAsync(target, 0, 0, size, size, 0, face)
    : await renderer.readRenderTargetPixelsAsync(target, 0, 0, size, size, new Uint16Array(4 * size * size), face);
  return Math.max(...Array.from(halves, THREE.DataUtils.fromHalfFloat));
}
