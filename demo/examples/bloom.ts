// The real Sun through three.js's bloom, in either renderer. `?webgl` chooses WebGLRenderer.
import { MathUtils, WebGLRenderer } from 'three';
import { earthSky } from 'warpsky/earth';
import { setSky } from 'warpsky/three';
import { withBloom } from './glow';
import { camera, castShadows, renderer, scene } from './outdoors';
import { say, sayProgress, size } from './page';

const [AFTERNOON, MINUTE, HEIGHT, HEADING] = [Date.parse('2027-09-06T15:00Z'), 60_000, 2600, 262];

// With `scene`, the bloom gets linear radiance, and warpsky's curve is applied to the finished frame.
export const sky = await setSky(renderer, scene, earthSky({ place: '46°30′N 8°E', date: AFTERNOON }), {
  sharp: true,
  size,
  lights: true,
  aerialPerspective: true,
  toneMapping: 'scene',
  onProgress: sayProgress,
});
castShadows(sky.lights!.sun);
const draw = withBloom();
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
