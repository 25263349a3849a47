// Out of a jump, once round a ringed planet and through its shadow, and into the next jump. Lengths are in metres.
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { setSky } from 'warpsky/babylon';
import { say, sayProgress, size } from '../page';
import { castShadows, engine, film, scene } from './scene';
import { DEPTH, systemAt, SYSTEMS } from './systems';

/** In seconds: a visit, the lap in the middle of it, and the time in which a jump's speed grows by a factor of e. */
const [VISIT, LAP, SURGE] = [64, 40, 0.8];
const [ORBIT, JUMP_SPEED] = [2e8, 4 * DEPTH];
/** The next system is asked for this many seconds before the middle of a jump. */
const LEAD = 2;

/** How far the jump has carried the ship, so many seconds after the middle of a visit. */
const jumped = (seconds: number): number => JUMP_SPEED * SURGE * Math.log1p(Math.exp((seconds - 28) / SURGE));
const planetOf = (visit: number): Vector3 => new Vector3(0, 0, -2 * visit * jumped(VISIT / 2));

/** From the planet: a circle, whose ends the jumps draw out along Z. */
function offsetAt(seconds: number): Vector3 {
  const angle = Math.PI * (1 + (2 * seconds) / LAP);
  return new Vector3(ORBIT * Math.cos(angle), 0, jumped(-seconds) - jumped(seconds) - ORBIT * Math.sin(angle));
}

const options = { sharp: true, size, lights: true, environment: true, toneMapping: 'scene' } as const;
export const sky = await setSky(scene, systemAt(0, 0), { ...options, onProgress: sayProgress });
sky.set({ maxRadiance: 200 });
castShadows(sky.lights!.sun);
// Starlight is too faint to show the ship's dark side as it is.
scene.environmentIntensity = 4;
await scene.whenReadyAsync();
say('Round a ringed planet and on to the next star, in Babylon.js');

const [slider, flies] = ['#voyage', '#flies'].map((id) => document.querySelector<HTMLInputElement>(id)!);
let [clock, asked] = [0.16 * VISIT, 0];
flies.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
slider.oninput = () => (clock = slider.valueAsNumber * VISIT);

engine.runRenderLoop(() => {
  const elapsed = Math.min(engine.getDeltaTime() / 1000, 0.1);
  if (flies.checked) clock += elapsed;
  slider.valueAsNumber = (clock / VISIT) % SYSTEMS.length;

  // The streaks hide the change of sky, which fades in once it is baked.
  const next = Math.floor((clock + LEAD) / VISIT);
  if (next !== asked) void sky.update(systemAt((asked = next), planetOf(next).z), { fade: 1.5 });

  // The ship stays at the scene's origin. Only the sky is told where that is, and how fast it moves.
  const [visit, seconds] = [Math.floor(clock / VISIT), (clock % VISIT) - VISIT / 2];
  const offset = offsetAt(seconds);
  const velocity = offsetAt(seconds + 0.01)
    .subtract(offset)
    .scale(100);
  sky.setObserver({ position: planetOf(visit).add(offset), velocity });
  sky.step(elapsed);

  film(velocity, offset.negate(), seconds / LAP);
  scene.render();
  const [range, speed] = [offset, velocity].map((vector) => Math.round(vector.length() / 1000).toLocaleString('en'));
  const { name } = SYSTEMS[visit % SYSTEMS.length];
  document.querySelector('#readout')!.textContent = `${range} km from ${name}, at ${speed} km/s`;
});
