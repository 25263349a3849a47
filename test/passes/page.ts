// Runs in the page: draws one scene through somebody's pass, before each kind of background.
import { skyOf } from '../gpu/draw';
import type { Background } from './kits/background';

/**
 * Each kit's `begin` makes a new scene, with a pass or without any, and resolves to `{ draw, end }`. The canvas can be
 * read in the task in which `draw` resolves.
 */
const KITS = {
  three: () => import('./kits/three'),
  nodes: () => import('./kits/nodes'),
  pmndrs: () => import('./kits/pmndrs'),
  drei: () => import('./kits/drei'),
  babylon: () => import('./kits/babylon'),
};
/** Smooth, and with nothing that only a sharp sky would keep sharp, so that every background gives one picture. */
const PATCHES = skyOf({
  type: 'fractal',
  field: { kind: 'fbm', octaves: 1, frequency: 3 },
  mapping: 'stereographic',
  direction: [0, 60],
  palette: ['#000040', '#2060a0', '#ff8040', '#ffffc0'],
  brightness: 0.5,
});
/** Some passes need the frames before. */
const FRAMES = 3;

const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 96 });

/** The last frame, as a PNG in a data URL. */
export async function picture(name: string, pass: string | null, background: Background) {
  const [kit, backEnd] = name.split(' ');
  document.body.replaceChildren(canvas);
  const { begin } = await KITS[kit]();
  const take = await begin(canvas, backEnd, pass, background, PATCHES);
  try {
    for (let frame = 0; frame < FRAMES; frame++) await take.draw(frame);
    return canvas.toDataURL();
  } finally {
    await take.end();
  }
}
