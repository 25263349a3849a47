// A draw reads neither the stars nor the far image where they cannot show. Poison in their textures shows each read.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bake, createSky } from '../../src';
import { earthSky } from '../../src/earth';
import { loadSky } from '../../src/layers/load-sky';
import { resolveSky } from '../../src/planner/resolve';
import { planStarList } from '../../src/planner/star-list';
import { PEAK_WORDS, RECORD_WORDS, ROW_WORDS } from '../../src/stars/catalogue';
import { under } from '../air/support';
import { validLayers } from '../text/arbitrary';
import { useDevice } from '../support/gpu';
import { camera, draw, FLOAT, mean, pixel, type Picture } from './draw';
import { spyOn } from './spy';

const gpu = useDevice();
/** Its pixels are those of 1080p at 60°. */
const [SIZE, FOV] = [96, 5.9];
const HALF_60000 = 0x7b53;
const STARS = { type: 'stars', count: 100_000 } as const;
const GALAXY = { type: 'galaxy', direction: [150, 40], size: 10 } as const;

async function skyWithTextures(document) {
  const { device } = gpu;
  const made: GPUTexture[] = [];
  const spy = spyOn(device, /^createTexture$/, (_name, texture) => made.push(texture));
  const sky = await createSky(device, document, { size: 16, insetSize: 64, detail: false });
  spy.restore();
  const renderer = sky.createRenderer(FLOAT);
  const { catalogue, recordsStart } = await planStarList(await resolveSky(await loadSky(document)));
  const rows = catalogue.length / ROW_WORDS;
  const writeStars = (words, height) =>
    device.queue.writeTexture(
      { texture: made.findLast(({ label }) => label.endsWith('stars')) },
      words,
      { bytesPerRow: 4 * ROW_WORDS },
      [ROW_WORDS / 4, height],
    );
  return {
    shoot: (at, fov = FOV) => draw(device, renderer, { ...camera(at, fov), time: 0 }, { size: SIZE }),
    destroy: () => sky.destroy(),
    poisonFar() {
      const texels = new Uint16Array(4 * 16 * 16 * 6).fill(HALF_60000);
      const texture = made.find(({ label }) => label.endsWith('sky'));
      device.queue.writeTexture({ texture }, texels, { bytesPerRow: 8 * 16, rowsPerImage: 16 }, [16, 16, 6]);
    },
    poisonStars() {
      const floats = new Float32Array(catalogue.slice().buffer);
      for (let i = 0, at = recordsStart; i < catalogue[2]; i++, at += RECORD_WORDS) floats.fill(1e6, at + 4, at + 7);
      writeStars(floats, rows);
    },
    /** It also takes away the dust before the stars. */
    setPeaks(peak?: number) {
      const floats = new Float32Array(catalogue.slice().buffer);
      writeStars(peak ? floats.fill(peak, -PEAK_WORDS) : floats, rows);
    },
  };
}

const changedShare = (a: Picture, b: Picture) =>
  mean(Array.from({ length: SIZE * SIZE }, (_, i) => Number(a.data[4 * i + 1] !== b.data[4 * i + 1])));

/** For each view, the shares of its pixels that poison changes. */
async function readsOf(document, views) {
  const sky = await skyWithTextures(document);
  const shootAll = () => Promise.all(views.map((at) => sky.shoot(at)));
  const clean = await shootAll();
  sky.poisonStars();
  const withStars = await shootAll();
  sky.destroy();
  const again = await skyWithTextures(document);
  again.poisonFar();
  const withFar = await Promise.all(views.map((at) => again.shoot(at)));
  again.destroy();
  return views.map((_, i) => ({
    stars: changedShare(clean[i], withStars[i]),
    far: changedShare(clean[i], withFar[i]),
  }));
}

const NONE = { stars: 0, far: 0 };
const expectRead = ({ stars, far }) => {
  expect(stars).toBeGreaterThan(0.02);
  expect(far).toBeGreaterThan(0.99);
};

test('the real sky reads them by night, and not by day', async () => {
  const views = [
    [0, 60],
    [100, 30],
    [-120, 10],
  ];
  expect(await readsOf(earthSky({ place: '45,0', date: '2027-06-21T10:00Z' }), views)).toEqual(views.map(() => NONE));
  (await readsOf(earthSky({ place: '45,0', date: '2027-06-05T00:00Z' }), views)).forEach(expectRead);
});

const DEEP_SKY = ['band', 'nebula', 'inside', 'shell', 'deep-field'];

test('an invented sky with gas all over it does not read its far image by day', async () => {
  const document = under(50, {}, STARS, ...DEEP_SKY.map((type) => ({ type })));
  expect(await readsOf(document, [[150, 40]])).toMatchObject([{ far: 0 }]);
});

test('by night, the ground and a thick overcast hide them', async () => {
  const night = { place: '45,0', date: '2027-06-05T00:00Z' };
  expect(await readsOf(earthSky({ ...night, air: false }), [[0, -30]])).toEqual([NONE]);
  expect(await readsOf(earthSky({ ...night, weather: 'overcast' }), [[0, 40]])).toEqual([NONE]);
});

test('a solid planet hides the stars behind it, and not those in front', async () => {
  const planet = { type: 'planet', direction: [0, 0], size: 40 };
  const views = [
    [0, 0],
    [90, 0],
  ];
  const [behind, beside] = await readsOf({ version: 2, layers: [STARS, planet] }, views);
  expect(behind).toEqual(NONE);
  expectRead(beside);
  const [before] = await readsOf({ version: 2, layers: [planet, STARS] }, views);
  expect(before.stars).toBeGreaterThan(0.02);
});

test.each([
  ['stars', { ...STARS, seed: 1, brightness: 1000 }],
  ['galaxy', { ...GALAXY, size: 60, brightness: 1000 }],
  [
    'backdrop, which has no known peak',
    { type: 'backdrop', colour: '#ffffff', farColour: '#ffffff', brightness: 1000 },
  ],
])('what is bright enough shows by day: %s', async (_, layer) => {
  const [plain, bright] = [
    await skyWithTextures(under(2, {}, STARS)),
    await skyWithTextures(under(2, {}, STARS, layer)),
  ];
  const [without, withIt] = [await plain.shoot([150, 40]), await bright.shoot([150, 40])];
  expect(Math.max(...Array.from(withIt.data, (value, i) => value / without.data[i]))).toBeGreaterThan(1.01);
  for (const sky of [plain, bright]) sky.destroy();
});

test.each([20, 4, 0, -2, -4, -7])(
  'with the sun at %i°, no pixel misses a hundredth of its light',
  async (elevation) => {
    const layers = [{ ...STARS, brightness: 3, spikes: 1 }, GALAXY];
    const sky = await skyWithTextures(under(elevation, {}, ...layers));
    const whole = await skyWithTextures(under(elevation, {}, ...layers, { type: 'backdrop', brightness: 0 }));
    sky.setPeaks();
    whole.setPeaks(1e9);
    for (const fov of [2, 30]) {
      const [found, expected] = [await sky.shoot([150, 40], fov), await whole.shoot([150, 40], fov)];
      expect(pixel(expected, 0, 0)[2]).toBeGreaterThan(0);
      expect(Math.max(...Array.from(found.data, (value, i) => Math.abs(value / expected.data[i] - 1)))).toBeLessThan(
        0.01,
      );
    }
    for (const each of [sky, whole]) each.destroy();
  },
);

test('no texel of a layer is brighter than its peak', async () => {
  async function expectBounded(layers, image) {
    const { elements } = await resolveSky(await loadSky({ version: 2, layers }));
    const { data } = await bake({ version: 2, layers }, { ...image, backend: 'cpu' });
    expect(data.reduce((a, b) => Math.max(a, b))).toBeLessThan(elements.find(({ peak }) => peak).peak);
  }
  const amount = fc.constantFrom(0, 1, 4);
  const kind = fc.constantFrom('grand-design', 'barred', 'flocculent', 'irregular', 'elliptical', 'edge-on');
  const galaxy = fc.record({ kind, bulge: amount, knots: amount, dust: amount, seed: fc.nat(99) });
  const view = { layout: 'perspective', size: 192, view: { direction: GALAXY.direction, fov: 4, aspect: 1 } };
  const property = fc.asyncProperty(galaxy, (options) => expectBounded([{ ...GALAXY, ...options }], view));
  await fc.assert(property, { seed: 1, numRuns: 12 });
  for (const type of DEEP_SKY) {
    const bounded = fc.asyncProperty(validLayers[type], async (options) => {
      const layer = { ...options, brightness: 1, direction: [0, 0] };
      const fov = Math.min(Math.max((await loadSky({ version: 2, layers: [layer] })).layers[0].size ?? 40, 0.1), 40);
      await expectBounded([layer], { ...view, size: 96, view: { direction: [0, 0], fov, aspect: 1 } });
    });
    await fc.assert(bounded, { seed: 1, numRuns: 6 });
  }
  await expectBounded([{ type: 'milky-way', dust: 0, nebulae: 10 }, { type: 'observer' }], { size: 768 });
});
