// A day in a minute on an invented world, under two moons. `?heading=` says which way it looks at first.
import { MathUtils, Vector3 } from 'three';
import type { SkyDocument } from 'warpsky';
import { setSky } from 'warpsky/three';
import { canvas, query, say, sayProgress, size } from '../page';
import { camera, renderer, scene } from '../three-scene';
import { castShadows, desert } from './desert';

// Each `direction` is a place among the stars at noon on day 0. A `period` is in days.
const world: SkyDocument = {
  version: 2,
  layers: [
    { type: 'stars', direction: [-172, 4], rotation: 40, brightness: 3 },
    { type: 'band', name: 'The River', direction: [-172, 4], rotation: 40, brightness: 3 },
    { type: 'sun', name: 'The Sun', direction: [0, 0], size: 0.8, temperature: 5400 },
    { type: 'planet', name: 'Ash', kind: 'desert', direction: [-140, 0], size: 15, period: 17, inclination: -8 },
    { type: 'planet', name: 'Pearl', kind: 'ice', direction: [-112, -7], size: 5.5, period: 7, inclination: 6 },
    { type: 'air', haze: 1.4, moonlight: 0.03, groundColour: '#cf9460' },
    { type: 'world', latitude: 56, tilt: 12, yearLength: 120 },
  ],
};

const options = { sharp: true, size, lights: true, aerialPerspective: true, toneMapping: 'scene' } as const;
export const sky = await setSky(renderer, scene, world, { ...options, onProgress: sayProgress });
scene.add(desert());
castShadows(sky.lights!.sun);
camera.position.y = 70;
say('A day under two moons, in three.js');

const [hour, day, runs] = ['#hour', '#day', '#runs'].map((id) => document.querySelector<HTMLInputElement>(id)!);
const labels = ['Ash', 'Pearl'].map((name) => [name, document.createElement('span')] as const);
document.querySelector('#labels')!.append(...labels.map(([, label]) => label));
let [heading, last] = [Number(query.get('heading') ?? 125), performance.now()];
runs.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
canvas.style.touchAction = 'none';
canvas.onpointermove = ({ buttons, movementX }) => (heading -= buttons ? movementX / 8 : 0);
canvas.onclick = ({ clientX, clientY }) => {
  const point = new Vector3((2 * clientX) / innerWidth - 1, 1 - (2 * clientY) / innerHeight, 0.5);
  const picked = sky.pick(point.unproject(camera).sub(camera.position));
  document.querySelector('#picked')!.textContent = `That is ${picked?.name ?? picked?.kind ?? 'empty sky'}.`;
};

renderer.setAnimationLoop(() => {
  const seconds = Math.min((performance.now() - last) / 1000, 0.1);
  last = performance.now();
  const next = hour.valueAsNumber + (runs.checked ? (24 * seconds) / 60 : 0);
  if (next > 24) day.valueAsNumber = (day.valueAsNumber + 1) % 120;
  hour.valueAsNumber = next > 24 ? next - 24 : next;

  // This one call moves the sun, the moons and the stars, and with them the scene's light, shadows and haze.
  sky.setObserver({ hour: hour.valueAsNumber, day: day.valueAsNumber });
  sky.step(seconds);
  camera.rotation.set(0.33, -MathUtils.degToRad(heading), 0, 'YXZ');
  renderer.render(scene, camera);

  for (const [name, label] of labels) {
    const { apparent, size: across = 0, lit = 1 } = sky.locate(name);
    const above = new Vector3(...apparent.direction).transformDirection(camera.matrixWorldInverse);
    above.y += MathUtils.degToRad(0.6 * across);
    label.hidden = above.z >= 0 || apparent.elevation < 0;
    const { x, y } = above.applyMatrix4(camera.projectionMatrix);
    label.style.translate = `calc(${50 + 50 * x}vw - 50%) calc(${50 - 50 * y}vh - 100%)`;
    label.textContent = `${name}, ${Math.round(100 * lit)}% lit`;
  }
  const clock = new Date(3_600_000 * hour.valueAsNumber).toISOString().slice(11, 16);
  document.querySelector('#readout')!.textContent = `Day ${day.value}, ${clock}`;
});
