// three.js's own bloom, in either renderer.
import { Vector2, WebGLRenderer } from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { RenderPipeline, TSL, type WebGPURenderer } from 'three/webgpu';
import { camera, renderer, scene } from './three-scene';

/** Sunlit snow and the sky by the Sun reach about 2, so only the Sun itself blooms. */
const [RADIUS, THRESHOLD] = [0.4, 4];

/** Draws a frame with a bloom of that strength. */
type Draw = (strength: number) => void;

function withComposer(classic: WebGLRenderer): Draw {
  const composer = new EffectComposer(classic);
  composer.renderTarget1.samples = composer.renderTarget2.samples = 4;
  const glow = new UnrealBloomPass(new Vector2(), 0, RADIUS, THRESHOLD);
  for (const pass of [new RenderPass(scene, camera), glow, new OutputPass()]) composer.addPass(pass);
  addEventListener('resize', () => composer.setSize(innerWidth, innerHeight));
  return (strength) => {
    glow.strength = strength;
    composer.render();
  };
}

function withNodes(modern: WebGPURenderer): Draw {
  const colour = TSL.pass(scene, camera).getTextureNode();
  const glow = bloom(colour, 0, RADIUS, THRESHOLD);
  const pipeline = new RenderPipeline(modern, colour.add(glow));
  return (strength) => {
    glow.strength.value = strength;
    pipeline.render();
  };
}

export const withBloom = (): Draw => (renderer instanceof WebGLRenderer ? withComposer(renderer) : withNodes(renderer));
