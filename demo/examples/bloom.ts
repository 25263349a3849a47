// The real Sun through three.js's bloom, in either renderer. `?webgl` chooses WebGLRenderer.
import { MathUtils, Vector2, WebGLRenderer } from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import { UnrealBloomPass } from 'three/addons/postprocessing/UnrealBloomPass.js';
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { RenderPipeline, TSL, type WebGPURenderer } from 'three/webgpu';
import { earthSky } from 'warpsky/earth';
import { setSky } from 'warpsky/three';
import { camera, castShadows, renderer, scene } from './outdoors';
import { say, sayProgress, size } from './page';

/** Sunlit snow and the sky by the Sun reach about 2, so only the Sun itself blooms. */
const [RADIUS, THRESHOLD] = [0.4, 4];
const [AFTERNOON, MINUTE, HEIGHT, HEADING] = [Date.parse('2027-09-06T15:00Z'), 60_000, 2600, 262];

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

// With `scene`, the bloom gets linear radiance, and warpsky's curve is applied to the finished frame.
const sky = await setSky(renderer, scene, earthSky({ place: '46°30′N 8°E', date: AFTERNOON }), {
  sharp: true,
  size,
  lights: true,
  aerialPerspective: true,
  toneMapping: 'scene',
  onProgress: sayProgress,
});
castShadows(sky.lights!.sun);
const draw = renderer instanceof WebGLRenderer ? withComposer(renderer) : withNodes(renderer);
say(`The Sun through ${renderer instanceof WebGLRenderer ? 'UnrealBloomPass' : 'the bloom node'}, in three.js`);

const [minutes, strength, cap] = ['#minutes', '#strength', '#cap'].map((id) =>
  document.querySelector<HTMLInputElement>(id)!,
);
camera.position.y = HEIGHT;
camera.rotation.set(0.2, -MathUtils.degToRad(HEADING), 0, 'YXZ');

renderer.setAnimationLoop(() => {
  sky.setObserver({ date: AFTERNOON + minutes.valueAsNumber * MINUTE });
  sky.set({ maxRadiance: cap.value ? Number(cap.value) : undefined });
  draw(strength.valueAsNumber);
});
