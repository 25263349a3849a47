// Each type of layer, baked on both back ends.
import type { Vec2 } from '../math/vector';
import type { SkyDocument } from '../layers';
import { LAYER_NAMES, type LayerName } from '../layers/built-in';
import { comparePictures, pictureOf } from './compare';
import { DEEP_STARS, DUSK, IN_A_JUMP, IN_ORBIT, MOONLIT, SYSTEM } from './moving';
import { ANY_PICTURE } from './pictures';
import type { Step } from './step';
import { bakeView, formatExtent, ON_CPU, onGpu, type Extent, type Subject } from './subject';
import { timeOnce } from './timing';

type Layer = SkyDocument['layers'][number];

interface Framing {
  fov: number;
  direction?: Vec2;
  /** In stops, for a layer so faint that a black picture would pass for it. */
  exposure?: number;
  /** What the layer needs behind it in order to show. */
  behind?: Layer[];
}

/** The same on every adapter, since how much of a star or a thin line shows depends on it. */
export const LAYER_EXTENT: Extent = { width: 256, height: 144 };

/** The layer that is being checked is the last. */
const subjectOf = (layer: Layer, { fov, direction = [0, 20], exposure = 0, behind = [] }: Framing): Subject => ({
  sky: { version: 2, exposure, layers: [...behind, layer] },
  pictures: ANY_PICTURE,
  direction,
  fov,
});

const planet = (kind: Extract<Layer, { type: 'planet' }>['kind'], rings = 0): Subject =>
  subjectOf({ type: 'planet', kind, rings, size: 30, light: [-150, 10] }, { fov: 28 });

/** For a type that is not listed below: its defaults, in a wide view ahead. */
const usualSubject = (type: LayerName): Subject => subjectOf({ type } as Layer, { fov: 60, exposure: 1 });

/**
 * The types that need a framing of their own. Where kinds of a type have kernels of their own, each has a subject.
 * A fifth less light from the layer must fail the comparison, which test/check/subjects.test.ts sees to.
 */
const SUBJECTS: Partial<Record<LayerName, Subject | Record<string, Subject>>> = {
  stars: subjectOf({ type: 'stars', spikes: 1 }, { fov: 30, exposure: 2 }),
  band: subjectOf({ type: 'band' }, { fov: 40, exposure: 1 }),
  galaxy: subjectOf({ type: 'galaxy' }, { fov: 25, exposure: 1 }),
  nebula: subjectOf({ type: 'nebula' }, { fov: 30, exposure: 1 }),
  inside: subjectOf({ type: 'inside' }, { fov: 80, exposure: 1 }),
  backdrop: subjectOf({ type: 'backdrop' }, { fov: 90, exposure: 4 }),
  'deep-field': subjectOf({ type: 'deep-field', direction: [0, 20], spread: 20 }, { fov: 12, exposure: 4 }),
  sun: subjectOf({ type: 'sun', direction: [0, 20], size: 20 }, { fov: 28 }),
  planet: {
    rocky: planet('rocky'),
    'gas-giant': planet('gas-giant', 1),
    ice: planet('ice'),
    desert: planet('desert'),
    ocean: planet('ocean'),
    lava: planet('lava'),
    maps: subjectOf(
      { type: 'planet', size: 30, light: [-130, 10], colourMap: 'a', heightMap: 'a', nightMap: 'a', cloudMap: 'a' },
      { fov: 28 },
    ),
  },
  'black-hole': subjectOf({ type: 'black-hole', size: 8 }, { fov: 25, behind: [{ type: 'band' }] }),
  fractal: {
    palette: subjectOf({ type: 'fractal', direction: [0, 20], size: 60 }, { fov: 30, exposure: 1 }),
    'star-clouds': subjectOf(
      { type: 'fractal', look: 'star-clouds', direction: [0, 20], size: 60 },
      { fov: 30, exposure: 1 },
    ),
  },
  volume: subjectOf({ type: 'volume' }, { fov: 25, exposure: 1 }),
  shell: {
    remnant: subjectOf({ type: 'shell', kind: 'remnant', size: 30 }, { fov: 28, exposure: 2 }),
    planetary: subjectOf({ type: 'shell', kind: 'planetary', size: 30 }, { fov: 28, exposure: 1 }),
    bipolar: subjectOf({ type: 'shell', kind: 'bipolar', size: 30 }, { fov: 20, exposure: 1 }),
  },
  image: subjectOf({ type: 'image', src: 'a', direction: [0, 20], size: 60 }, { fov: 40 }),
  // With no observer, the next four are in equatorial axes at the start of 2000: Sagittarius, Orion twice, and the Moon.
  'milky-way': subjectOf({ type: 'milky-way' }, { fov: 50, direction: [179, -24], exposure: 1 }),
  'real-stars': subjectOf({ type: 'real-stars' }, { fov: 30, direction: [5, 0], exposure: 3 }),
  constellations: subjectOf({ type: 'constellations' }, { fov: 60, direction: [5, 5], exposure: 1 }),
  'solar-system': subjectOf({ type: 'solar-system' }, { fov: 0.6, direction: [227.54, -10.9] }),
  // It has no light of its own. It turns the Milky Way into view, and hides the part below the horizon.
  observer: subjectOf(
    { type: 'observer', latitude: 40, longitude: 0, date: '2027-07-04T23:00:00Z' },
    { fov: 60, direction: [180, 10], exposure: 1, behind: [{ type: 'milky-way' }] },
  ),
  world: subjectOf({ type: 'world', ...DUSK }, { fov: 70, direction: [115, 28], behind: MOONLIT }),
  traveller: {
    orbit: subjectOf({ type: 'traveller', ...IN_ORBIT }, { fov: 30, direction: [0, 0], behind: SYSTEM }),
    jump: subjectOf({ type: 'traveller', ...IN_A_JUMP }, { fov: 50, direction: [0, 0], behind: DEEP_STARS }),
  },
  air: subjectOf({ type: 'air' }, { fov: 60, direction: [20, 20], behind: [{ type: 'sun', direction: [0, 3] }] }),
  clouds: subjectOf({ type: 'clouds' }, { fov: 50, behind: [{ type: 'sun', direction: [120, 40] }] }),
};

export const LAYER_SUBJECTS: [name: string, subject: Subject][] = LAYER_NAMES.flatMap((type) => {
  const entry = SUBJECTS[type] ?? usualSubject(type);
  if ('sky' in entry) return [[type, entry as Subject]];
  return Object.entries(entry).map(([kind, subject]): [string, Subject] => [`${type}/${kind}`, subject]);
});

export const layerSteps: Step[] = LAYER_SUBJECTS.map(([name, subject]) => ({
  name: `layers/${name}`,
  title: `A view of ${formatExtent(LAYER_EXTENT)}`,
  async run(device) {
    const expected = await bakeView(subject, LAYER_EXTENT, ON_CPU);
    const { time, result } = await timeOnce(() => bakeView(subject, LAYER_EXTENT, onGpu(device)));
    return { gpuTime: time, agreement: comparePictures(pictureOf(result), pictureOf(expected)) };
  },
}));
