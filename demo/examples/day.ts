// A day in a minute. `?place=` and `?date=` say where and when it starts, and `?heading=` which way it looks.
import { MathUtils } from 'three';
import { earthSky } from 'warpsky/earth';
import { setSky } from 'warpsky/three';
import { camera, castShadows, renderer, scene } from './outdoors';
import { query, say, sayProgress, size } from './page';

const [DAY, HEIGHT] = [86_400_000, 2900];
const start = Date.parse(query.get('date') ?? '2027-09-06T14:00Z');
const sky = await setSky(renderer, scene, earthSky({ place: query.get('place') ?? '46°30′N 8°E', date: start }), {
  sharp: true,
  size,
  lights: true,
  aerialPerspective: true,
  toneMapping: 'scene',
  onProgress: sayProgress,
});
castShadows(sky.lights!.sun);
say('A day in a minute, in three.js');

const [slider, runs] = ['#time', '#runs'].map((id) => document.querySelector<HTMLInputElement>(id)!);
let [share, heading, last] = [0, Number(query.get('heading') ?? 245), performance.now()];
runs.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
slider.oninput = () => (share = slider.valueAsNumber);
renderer.domElement.style.touchAction = 'none';
renderer.domElement.onpointermove = ({ buttons, movementX }) => (heading -= buttons ? movementX / 8 : 0);
camera.position.y = HEIGHT;

renderer.setAnimationLoop(() => {
  const seconds = Math.min((performance.now() - last) / 1000, 0.1);
  last = performance.now();
  if (runs.checked) slider.valueAsNumber = share = (share + seconds / 60) % 1;
  camera.rotation.set(0.12, -MathUtils.degToRad(heading), 0, 'YXZ');

  const date = start + share * DAY;
  sky.setObserver({ date });
  sky.set({ time: last / 1000 });

  renderer.render(scene, camera);
  const clock = new Date(date).toISOString().slice(11, 16);
  document.querySelector('#readout')!.textContent = `${clock} UTC · exposure ${sky.light!.exposure.toFixed(1)} stops`;
});
