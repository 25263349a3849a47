// A flight under the real sky. `?place=`, `?date=` and `?height=` say where and when it starts. `?heading=` says which
// way, and `?pitch=` how far the camera looks up. `?bloom` adds post-processing.
import { earthSky, skyNames } from 'warpsky/earth';
import { setSky } from 'warpsky/three';
import { withBloom } from '../glow';
import { camera, castShadows, land, renderer, scene } from '../outdoors';
import { canvas, query, say, sayProgress, size } from '../page';
import { Aircraft } from './aircraft';
import { mountLabels } from './labels';

const start = earthSky({ place: query.get('place') ?? '46°30′N 8°E', date: query.get('date') ?? '2027-01-17T16:00Z' });
const [from] = start.layers.flatMap((layer) => ('date' in layer ? layer : []));
const aircraft = new Aircraft(from.latitude!, from.longitude!, Number(query.get('heading') ?? 112), canvas);
const pitch = Number(query.get('pitch') ?? 8);
aircraft.height = Number(query.get('height') ?? 4200);
let date = Date.parse(from.date!);

const sky = await setSky(renderer, scene, start, {
  sharp: true,
  size,
  lights: true,
  aerialPerspective: true,
  toneMapping: 'scene',
  onProgress: sayProgress,
});
castShadows(sky.lights!.sun);
scene.add(aircraft.model);
const drawWithBloom = query.has('bloom') ? withBloom() : undefined;
say('The real sky, in three.js');

const placeLabels = mountLabels(['Moon', ...skyNames('planet'), ...skyNames('star').slice(0, 20)], camera);
const speed = document.querySelector<HTMLSelectElement>('#speed')!;
let last = performance.now();

renderer.setAnimationLoop(() => {
  const seconds = Math.min((performance.now() - last) / 1000, 0.1);
  last = performance.now();
  date = Math.min(date + 1000 * seconds * Number(speed.value), Date.UTC(2100, 11, 31));
  aircraft.fly(seconds);
  aircraft.carry(camera, pitch);
  land.follow(aircraft.travelled);

  // North is −Z and east is +X, so the sky needs nothing but where and when. It takes its height from the camera.
  const observer = { date, latitude: aircraft.latitude, longitude: aircraft.longitude };
  sky.setObserver(observer);
  sky.set({ time: last / 1000 });

  if (drawWithBloom) drawWithBloom(0.3);
  else renderer.render(scene, camera);
  placeLabels({ ...observer, height: aircraft.height });
  document.querySelector('#readout')!.textContent = `${new Date(date).toUTCString().slice(5, 22)} UTC · ${aircraft}`;
});
