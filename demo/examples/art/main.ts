// A painted nebula, and a planet in its own maps, over a scene with shadows and bloom. `?webgl` chooses WebGLRenderer.
import { MathUtils, Vector3 } from 'three';
import type { SkyDocument } from 'warpsky';
import { setSky } from 'warpsky/three';
import { withBloom } from '../glow';
import { castShadows, desert } from '../moons/desert';
import { canvas, say, sayProgress, size } from '../page';
import { camera, renderer, scene } from '../three-scene';
import { paintNebula, paintPlanet } from './paintings';

// A document only names its pictures.
const art: SkyDocument = {
  version: 2,
  layers: [
    { type: 'stars', brightness: 0.6 },
    // In its `own` colours, a picture's white is bright enough to flood a bloom.
    { type: 'image', src: 'nebula', direction: [102, 27], size: 80, colours: 'linear', brightness: 1.5 },
    { type: 'sun', direction: [147, 13], size: 0.8, temperature: 4600 },
    {
      type: 'planet',
      name: 'Home',
      kind: 'ocean',
      direction: [76, 19],
      size: 24,
      light: [185, 15],
      colourMap: 'land',
      heightMap: 'heights',
      nightMap: 'towns',
      cloudMap: 'clouds',
    },
  ],
};
const pictures: Record<string, HTMLCanvasElement | ImageData | File> = {
  nebula: paintNebula(size),
  ...paintPlanet(size),
};

const options = { sharp: true, size, pictures, lights: true, toneMapping: 'scene' } as const;
export const sky = await setSky(renderer, scene, art, { ...options, onProgress: sayProgress });
scene.add(desert());
castShadows(sky.lights!.sun);
const draw = withBloom();
say('Your own art, in three.js');

const blank = new ImageData(2, 1);

/** An update looks the pictures up again. If it refuses one, the sky stays as it was. */
async function wear(name: string, file: File | undefined): Promise<void> {
  if (!file) return;
  const before = { ...pictures };
  // The painted coasts would not suit another map.
  Object.assign(pictures, { [name]: file }, name === 'land' && { heights: blank, towns: blank });
  try {
    await sky.update(art);
    say(`Showing ${file.name}`);
  } catch (error) {
    Object.assign(pictures, before);
    say((error as Error).message);
  }
}

for (const input of document.querySelectorAll('input')) input.onchange = () => wear(input.name, input.files![0]);
canvas.ondragover = (event) => event.preventDefault();
canvas.ondrop = (event) => {
  event.preventDefault();
  const point = new Vector3((2 * event.clientX) / innerWidth - 1, 1 - (2 * event.clientY) / innerHeight, 0.5);
  const picked = sky.pick(point.unproject(camera).sub(camera.position));
  void wear(picked?.name === 'Home' ? 'land' : 'nebula', event.dataTransfer!.files[0]);
};

let heading = 108;
canvas.style.touchAction = 'none';
canvas.onpointermove = ({ buttons, movementX }) => (heading -= buttons ? movementX / 8 : 0);
camera.position.y = 70;
renderer.setAnimationLoop(() => {
  camera.rotation.set(0.3, -MathUtils.degToRad(heading), 0, 'YXZ');
  draw(0.5);
});
