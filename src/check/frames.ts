// Frames of a sharp sky, each beside the CPU's bake of the same view.
import type { SkyOptions } from '../hosts/webgpu/sky';
import type { SkyDocument } from '../layers';
import { checkSky } from '../layers/parse';
import { checkChange, withObserver, type ObserverChange } from '../layers/standpoint';
import { compareInBlocks, pictureOf } from './compare';
import { withDrawing } from './draws';
import { DEEP_STARS, DUSK, IN_A_JUMP, IN_ORBIT, MOONLIT, SYSTEM } from './moving';
import type { Step } from './step';
import { bakeView, ON_CPU, type Extent, type Subject } from './subject';

interface FrameSubject extends Subject {
  shows: string;
  options: SkyOptions;
  /** The live sky starts with the first, and `setObserver` brings it to the second, which is the document's own. */
  move?: [from: ObserverChange, to: ObserverChange];
}

export const FRAME_EXTENT: Extent = { width: 256, height: 144 };

/** A frame resamples its textures where a bake computes each pixel, so the two are compared in blocks of pixels. */
export const FRAME_BLOCK = 2;

const skyOf = (exposure: number, ...layers: SkyDocument['layers']): SkyDocument => ({ version: 2, exposure, layers });
const STARS = { type: 'stars', count: 50_000 } as const;

/** Each cube is no larger than its view needs, since a software adapter is slow to bake all six faces. */
export const FRAME_SUBJECTS: Record<string, FrameSubject> = {
  cube: {
    shows: 'A backdrop',
    sky: skyOf(4, { type: 'backdrop' }),
    direction: [40, 30],
    fov: 60,
    options: { size: 256 },
  },
  compact: {
    shows: 'A `compact` backdrop',
    sky: skyOf(4, { type: 'backdrop' }),
    direction: [40, 30],
    fov: 60,
    options: { size: 256, compact: true },
  },
  stars: {
    shows: 'Sharp stars',
    sky: skyOf(3, STARS),
    direction: [0, 20],
    fov: 30,
    options: { size: 16 },
  },
  insets: {
    shows: 'A sun and a ringed planet before stars',
    sky: skyOf(
      0,
      STARS,
      { type: 'sun', direction: [-16, 22], size: 12 },
      { type: 'planet', kind: 'gas-giant', rings: 1, direction: [9, 20], size: 16, light: [-150, 10] },
    ),
    direction: [0, 20],
    fov: 30,
    options: { size: 16, insetSize: 512 },
  },
  air: {
    shows: 'A sunset',
    sky: skyOf(0, { type: 'sun', direction: [0, 3] }, { type: 'air' }),
    direction: [20, 20],
    fov: 60,
    options: { size: 16, insetSize: 128 },
  },
  clouds: {
    shows: 'Clouds',
    sky: skyOf(0, { type: 'sun', direction: [130, 50] }, { type: 'clouds', kind: 'stratocumulus', cover: 0.6 }),
    direction: [20, 30],
    fov: 60,
    options: { size: 384, insetSize: 128 },
  },
  earth: {
    shows: 'The real sky over a horizon',
    sky: skyOf(
      2,
      { type: 'milky-way' },
      { type: 'real-stars' },
      { type: 'observer', latitude: 40, longitude: 0, date: '2027-07-04T23:00:00Z' },
    ),
    direction: [180, 10],
    fov: 60,
    options: { size: 256 },
  },
  world: {
    shows: "A world's moon, moved on by a day and an hour",
    sky: skyOf(0, ...MOONLIT, { type: 'world', ...DUSK }),
    direction: [115, 28],
    fov: 70,
    options: { size: 256, insetSize: 256 },
    move: [{ hour: 18, day: 0 }, DUSK],
  },
  orbit: {
    shows: 'A ringed planet and its moon, after a flight towards them',
    sky: skyOf(0, ...SYSTEM, { type: 'traveller', ...IN_ORBIT }),
    direction: [0, 0],
    fov: 30,
    options: { size: 16, insetSize: 512 },
    move: [{ position: [1e12 + 3e8, 1e8, 6e8] }, IN_ORBIT],
  },
  jump: {
    shows: 'Stars with depth, once a jump has begun',
    sky: skyOf(0, ...DEEP_STARS, { type: 'traveller', ...IN_A_JUMP }),
    direction: [0, 0],
    fov: 50,
    options: { size: 16 },
    move: [{ position: [0, 0, 0], velocity: [0, 0, 0] }, IN_A_JUMP],
  },
};

export const frameSteps: Step[] = Object.entries(FRAME_SUBJECTS).map(([name, subject]) => ({
  name: `frames/${name}`,
  title: `${subject.shows}, with a cube of ${subject.options.size}`,
  async run(device) {
    const expected = await bakeView(subject, FRAME_EXTENT, ON_CPU);
    const options = { ...FRAME_EXTENT, ...subject.options };
    const [from, to] = subject.move ?? [];
    const start = from ? { ...subject, sky: withObserver(checkSky(subject.sky), checkChange(from)) } : subject;
    const found = await withDrawing(device, start, options, async ({ sky, target, sharp, settle }) => {
      if (to) target.call(() => sky.setObserver(to));
      await settle();
      return target.picture(sharp);
    });
    return { agreement: compareInBlocks(found, pictureOf(expected), FRAME_BLOCK) };
  },
}));
