// A climb through the clouds and down again. `?weather=` takes a name or a METAR, `?date=` says when, and `?circuit=`
// how far round it starts, from 0 to 1.
import { Vector3 } from 'three';
import type { SkyDocument } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { setSky } from 'warpsky/three';
import { glider } from './flight/glider';
import { camera, castShadows, renderer, scene } from './outdoors';
import { query, say, sayProgress, size } from './page';

/** In metres: a circle over the valley, which is tilted so that it rises above all but the highest peaks. */
const [MIDDLE, RADIUS, RISE] = [new Vector3(-3500, 1950, 1500), 3000, 1150];
/** In seconds. */
const [LAP, CHANGE_OF_WEATHER] = [90, 6];
/** In radians. */
const BANK = 0.2;

const menu = document.querySelector<HTMLSelectElement>('#weather')!;
const [slider, flies] = ['#circuit', '#flies'].map((id) => document.querySelector<HTMLInputElement>(id)!);
const skyIn = (weather: string): SkyDocument =>
  earthSky({ place: '46°30′N 8°E', date: query.get('date') ?? '2027-09-06T14:00Z', weather });

export const sky = await setSky(renderer, scene, skyIn((menu.value = query.get('weather') ?? 'broken')), {
  sharp: true,
  size,
  lights: true,
  aerialPerspective: true,
  toneMapping: 'scene',
  onProgress: sayProgress,
});
castShadows(sky.lights!.sun);
say('A climb through the clouds, in three.js');

const aircraft = glider();
aircraft.position.set(-3, -8, -30);
aircraft.rotation.z = -BANK;
scene.add(camera.add(aircraft));

let [share, last] = [Number(query.get('circuit') ?? 0), performance.now()];
flies.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
slider.oninput = () => (share = slider.valueAsNumber);
menu.onchange = () => void sky.update(skyIn(menu.value), { fade: CHANGE_OF_WEATHER });

renderer.setAnimationLoop(() => {
  const seconds = Math.min((performance.now() - last) / 1000, 0.1);
  last = performance.now();
  if (flies.checked) share = (share + seconds / LAP) % 1;
  slider.valueAsNumber = share;

  // The sky follows the camera, so to fly through its clouds there is nothing more to tell it.
  const angle = 2 * Math.PI * share;
  camera.position.set(RADIUS * Math.cos(angle), -RISE * Math.cos(angle), RADIUS * Math.sin(angle)).add(MIDDLE);
  camera.rotation.set(0.1 * Math.cos(angle) - 0.05, Math.PI - angle, -BANK / 4, 'YXZ');
  sky.step(seconds);

  renderer.render(scene, camera);
  document.querySelector('#readout')!.textContent = `${Math.round(camera.position.y)} m`;
});
