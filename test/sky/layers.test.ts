import { describe, expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { finishNow } from '../../src/job/slices';
import { populate as populateInSlices } from '../../src/stars/population';
import { useDevice } from '../support/gpu';
import { degreesBetween, fluxOf, forEachLit, mean, momentsOf, onCpu, oneStar, psnr, skyOf } from './support';

const gpu = useDevice();
const populate = (layer, seeds) => finishNow(populateInSlices(layer, seeds));
const closeUp = (fov, size = 200) => ({ layout: 'perspective', size, view: { fov, aspect: 1 } });
const total = ({ data }, channel) => data.reduce((sum, value, i) => sum + (i % 3 === channel ? value : 0), 0);

describe('stars', () => {
  const listOf = (options) => {
    const floats = populate(
      parseSky(skyOf({ type: 'stars', openClusters: 0, globularClusters: 0, ...options })).layers[0],
      ['test'],
    );
    return Array.from({ length: floats.length / 6 }, (_, i) => {
      const [x, y, z, r, g, b] = floats.subarray(6 * i, 6 * i + 6);
      return { direction: [x, y, z], colour: [r, g, b], flux: 0.2126 * r + 0.7152 * g + 0.0722 * b };
    });
  };

  test('number 200,000, and multiply by about 2.7 with each magnitude', () => {
    const stars = listOf({});
    expect(stars).toHaveLength(200_000);
    const brighterThan = (magnitudes) =>
      stars.filter(({ flux }) => flux > stars[0].flux * 10 ** (-0.4 * magnitudes)).length;
    for (const magnitude of [5, 7, 9])
      expect(brighterThan(magnitude + 1) / brighterThan(magnitude)).toBeCloseTo(2.7, 1);
  });

  test('run from red through white to blue, and are never green or purple', () => {
    const colours = listOf({ count: 2000 }).map(({ colour }) => colour);
    for (const [r, g, b] of colours) expect((g - r) * (b - g)).toBeGreaterThanOrEqual(-1e-4 * g * g);
    expect(colours.some(([r, , b]) => r > 2.5 * b)).toBe(true);
    expect(colours.some(([r, , b]) => b > 2 * r)).toBe(true);
  });

  test('are even over the sphere without concentration, and crowd the plane with it', () => {
    // A zone's area is proportional to its height.
    const nearPlane = (concentration) =>
      mean(
        listOf({ count: 50_000, concentration, direction: [0, 0], rotation: 0 }).map(({ direction }) =>
          Number(Math.abs(direction[1]) < 0.2),
        ),
      );
    expect(nearPlane(0)).toBeCloseTo(0.2, 2);
    expect(nearPlane(0.55)).toBeGreaterThan(0.45);
  });

  test('a globular cluster is a tight ball, and an open one a looser, bluer group', () => {
    const describeCluster = (stars) => {
      const centre = [0, 1, 2].map((axis) => mean(stars.map(({ direction }) => direction[axis])));
      return {
        radius: mean(stars.map(({ direction }) => degreesBetween(direction, centre))),
        blueness: mean(stars.map(({ colour }) => colour[2] / colour[0])),
      };
    };
    const [globular, open] = [
      describeCluster(listOf({ count: 0, globularClusters: 1 })),
      describeCluster(listOf({ count: 0, openClusters: 1 })),
    ];
    expect(globular.radius).toBeLessThan(0.4);
    expect(open.radius).toBeGreaterThan(globular.radius);
    expect(open.radius).toBeLessThan(2);
    expect(open.blueness).toBeGreaterThan(1.5 * globular.blueness);
  });

  test.each([
    ['equirect', 16],
    ['equirect', 700],
    ['cube', 150],
  ])("every star's flux reaches a %s of %i", async (layout, size) => {
    const layer = { type: 'stars', count: 30_000, brightest: 9, halo: 0, openClusters: 0, globularClusters: 0 };
    const floats = populate(parseSky(skyOf(layer)).layers[0], ['test', 'stars', '0']);
    const expected = floats.reduce((sum, value, i) => sum + (i % 6 === 4 ? value : 0), 0);
    expect(fluxOf(await onCpu(skyOf(layer), { layout, size }), layout) / expected).toBeCloseTo(1, 2);
  });

  test('a bright star has a round halo, and spikes only on request', async () => {
    const ring = async (options) => {
      const { data } = await onCpu(skyOf(oneStar([0, 20], { halo: 1, spikeAngle: 0, ...options })), closeUp(8));
      const brightest = (xs, ys) => Math.max(...xs.flatMap((x) => ys.map((y) => data[3 * (200 * y + x) + 1])));
      return { axis: brightest([130], [98, 99, 100, 101]), diagonal: brightest([121], [120, 121, 122]) };
    };
    const [plain, spiked] = [await ring({}), await ring({ spikes: 1 })];
    expect(plain.axis).toBeGreaterThan(0);
    expect(plain.axis / plain.diagonal).toBeCloseTo(1, 0.4);
    expect(spiked.axis / spiked.diagonal).toBeGreaterThan(5);
    expect((await ring({ halo: 0 })).axis).toBe(0);
  });
});

describe('dust', () => {
  const stars = { type: 'stars', count: 3000, spread: 30, brightest: 8, halo: 0, openClusters: 0, globularClusters: 0 };

  test.each([{ type: 'nebula', kind: 'dark' }, { type: 'band' }, { type: 'galaxy', size: 60, dust: 3 }])(
    'in a $type dims and reddens the stars behind it, and not those before it',
    async (layer) => {
      const cloud = { ...layer, brightness: 0 };
      const [clear, behind, before] = await Promise.all(
        [[stars], [stars, cloud], [cloud, stars]].map((layers) => onCpu(skyOf(...layers), closeUp(30))),
      );
      const [red, green, blue] = [0, 1, 2].map((channel) => total(behind, channel) / total(clear, channel));
      expect(green).toBeLessThan(0.85);
      expect(red).toBeGreaterThan(green);
      expect(green).toBeGreaterThan(blue);
      expect(total(before, 1)).toBe(total(clear, 1));
    },
  );
});

describe('galaxy', () => {
  test.each([2, 3, 4, 5])('with %i arms has that many around a ring', async (arms) => {
    const { data } = await onCpu(skyOf({ type: 'galaxy', arms, inclination: 0, dust: 0, size: 20 }), closeUp(20));
    const strength = (order) => {
      let [re, im] = [0, 0];
      for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 180) {
        const value =
          data[3 * (200 * Math.round(100 + 35 * Math.sin(angle)) + Math.round(100 + 35 * Math.cos(angle))) + 2];
        [re, im] = [re + value * Math.cos(order * angle), im + value * Math.sin(order * angle)];
      }
      return Math.hypot(re, im);
    };
    const orders = [2, 3, 4, 5, 6, 7];
    expect(orders.toSorted((a, b) => strength(b) - strength(a))[0]).toBe(arms);
  });

  test('is placed, sized and flattened as asked', async () => {
    const measure = async (options) =>
      momentsOf(
        await onCpu(
          skyOf({
            type: 'galaxy',
            kind: 'flocculent',
            direction: [1, 2, 3],
            bulge: 0,
            size: 16,
            inclination: 0,
            ...options,
          }),
          { layout: 'cube', size: 256 },
        ),
        'cube',
      );
    const [faceOn, inclined, doubled] = [
      await measure({}),
      await measure({ inclination: 60 }),
      await measure({ size: 32 }),
    ];
    expect(degreesBetween(faceOn.centre, [1, 2, 3])).toBeLessThan(0.5);
    expect(faceOn.short / faceOn.long).toBeGreaterThan(0.9);
    expect(inclined.short / inclined.long).toBeCloseTo(0.5, 1);
    expect(doubled.long / faceOn.long).toBeCloseTo(2, 1);
  });

  test.each([{ c: [0.285, 0.01] }, { alpha: [0.5, 0] }, { turbulence: 0.6 }, { clockwise: true }, { winding: 1 }])(
    'changes with %j',
    async (options) => {
      const [plain, changed] = await Promise.all(
        [{}, options].map((more) => onCpu(skyOf({ type: 'galaxy', ...more }), closeUp(40))),
      );
      expect(psnr(plain.data, changed.data)).toBeLessThan(40);
    },
  );
});

test("the sun's disc has its size and mean radiance, darkens at the limb, and has a corona beyond", async () => {
  const disc = await onCpu(skyOf({ type: 'sun', size: 10, corona: 0 }), { layout: 'cube', size: 256 });
  expect(fluxOf(disc, 'cube') / (40 * 2 * Math.PI * (1 - Math.cos((5 * Math.PI) / 180)))).toBeCloseTo(1, 1.5);
  const { data } = await onCpu(skyOf({ type: 'sun', size: 10, direction: [0, 20] }), closeUp(20));
  const green = (x) => data[3 * (200 * 100 + x) + 1];
  // Linear limb darkening with u = 0.62, at 0.9 of the radius.
  expect(green(144) / green(100)).toBeCloseTo(1 - 0.62 * (1 - Math.sqrt(1 - 0.9 ** 2)), 1.5);
  expect(green(160)).toBeGreaterThan(green(199));
  expect(green(199)).toBeGreaterThan(0);
});

test('a deep field lights only the few texels of its galaxies, within its region', async () => {
  const image = await onCpu(skyOf({ type: 'deep-field', spread: 60, clustering: 0, count: 300 }), {
    layout: 'cube',
    size: 512,
  });
  let lit = 0;
  let furthest = 0;
  forEachLit(image, 'cube', (direction) => {
    lit++;
    furthest = Math.max(furthest, degreesBetween(direction, [0, Math.sin(Math.PI / 9), -Math.cos(Math.PI / 9)]));
  });
  expect(lit).toBeGreaterThan(300 * 8);
  expect(lit).toBeLessThan(0.02 * 6 * 512 * 512);
  expect(furthest).toBeLessThan(32);
});

test('the band is brightest towards its bulge and faint at its poles', async () => {
  const towards = async (direction) =>
    mean(
      (
        await onCpu(skyOf({ type: 'band', direction: [0, 0], rotation: 0 }), {
          layout: 'perspective',
          size: 64,
          view: { direction, fov: 25 },
        })
      ).data,
    );
  expect(await towards([0, 0])).toBeGreaterThan(2.5 * (await towards([180, 0])));
  expect(await towards([180, 0])).toBeGreaterThan(4 * (await towards([0, 90])));
});

test('the stereographic mapping puts the unit circle on the horizon and covers the lower half too', async () => {
  const layer = {
    type: 'fractal',
    mapping: 'stereographic',
    palette: ['#202020', '#ffffff'],
    levels: [0.99, 1],
    field: { kind: 'julia', c: [0, 0], domain: { type: 'polar' } },
  };
  const image = await onCpu(skyOf(layer), { layout: 'cube', size: 32 });
  const levels = { above: new Set(), below: new Set() };
  forEachLit(image, 'cube', (direction, _, index) =>
    levels[direction[1] > 0 ? 'above' : 'below'].add(image.data[index].toFixed(3)),
  );
  expect(levels).toEqual({ above: new Set(['1.000']), below: new Set(['0.014']) });
});

test.each([
  ...['grand-design', 'flocculent', 'irregular', 'elliptical', 'edge-on'].map((kind) => ({ type: 'galaxy', kind })),
  ...['emission', 'reflection', 'dark'].map((kind) => ({ type: 'nebula', kind })),
  { type: 'nebula', julia: [-0.4, 0.6] },
  { type: 'band' },
  { type: 'deep-field', spread: 30, size: 8, count: 50 },
  { type: 'sun', size: 8 },
  { type: 'stars', spikes: 1 },
])('the back ends agree on %j', async (layer) => {
  const sky = { ...skyOf(layer), time: 100 };
  const [cpu, other] = [
    await onCpu(sky, closeUp(35, 131)),
    await bake(sky, { ...closeUp(35, 131), device: gpu.device }),
  ];
  expect(mean(cpu.data)).toBeGreaterThan(1e-3);
  expect(psnr(cpu.data, other.data)).toBeGreaterThan(55);
});
