import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, composeSky, presets } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { amongStars, seenAt } from '../../demo/studio/earth/turning';
import { allPresets } from '../../demo/studio/work/presets';
import { STYLES } from '../../demo/studio/work/recipe';
import { shuffled } from '../../demo/studio/work/shuffle';
import { checked, separation, skyOf, workFrom } from '../../demo/studio/work/work';

const AHEAD = [0, 20];
const lock = (sky, isLocked) => {
  const work = workFrom(sky);
  return { ...work, rows: work.rows.map((row, i) => ({ ...row, locked: isLocked(row.layer, i) })) };
};
const lockMine = (sky) => lock(sky, ({ name }) => name === 'Mine');
const shuffle = (work, style, seed = 'vega') => checked(shuffled(work, seed, { style, colours: [] }));
const edit = (sky, change) => ({ ...sky, layers: sky.layers.map((layer) => ({ ...layer, ...change(layer) })) });

/** Listing every faint star would take most of the time, so a few crowd into the view in their place. */
async function picture(sky, fov, direction = AHEAD) {
  const few = { count: 60, direction: amongStars(sky, direction), spread: fov, openClusters: 0, globularClusters: 0 };
  const quick = edit(sky, ({ type, name }) => (type === 'stars' && name !== 'Mine' ? few : {}));
  const view = { direction, fov, aspect: 1 };
  return (await bake(quick, { layout: 'perspective', size: 16, view, backend: 'cpu', threads: 1 })).data;
}

/** What the locked layers add to the picture. What shows through them is the new sky's. */
async function ownLight(sky, fov) {
  const unlit = edit(sky, ({ name }) => (name === 'Mine' ? { brightness: 0 } : {}));
  const [whole, rest] = [await picture(sky, fov), await picture(unlit, fov)];
  return whole.map((value, i) => value - rest[i]);
}

function expectSame(after, before, label) {
  const brightest = Math.max(...before);
  expect(brightest, label).toBeGreaterThan(0.01);
  expect(Math.max(...after.map((value, i) => Math.abs(value - before[i]))) / brightest, label).toBeLessThan(1e-4);
}

const skyWith = (...layers) => ({ version: 2, seed: 'old', exposure: 1, time: 77, layers });
const mine = (type, options = {}) => ({ type, name: 'Mine', direction: AHEAD, ...options });
const SUN = { type: 'sun', direction: [80, 30], temperature: 3500 };
const PLANET = mine('planet', { size: 30 });
const HOLE = { type: 'black-hole', direction: [28, 20], size: 4, disc: 0 };

function realSky(air) {
  const sky = earthSky({ place: '48,16', date: '2027-01-15T16:20:00Z', air });
  const layers = sky.layers.filter(({ type }) => ['solar-system', 'air', 'observer'].includes(type));
  const direction = amongStars(skyOf(workFrom(sky)), AHEAD);
  return { ...sky, layers: [...layers, { ...PLANET, direction }] };
}

describe('in every style, a shuffle keeps', () => {
  // Each view lies within the body, so every pixel is its own.
  test.each([
    ['a planet, lit by its sun and crossed by a moon', skyWith(SUN, PLANET, { type: 'planet', size: 5 }), 20],
    ['a planet that has no sun', skyWith(PLANET), 20],
    ['a planet with a light of its own', skyWith({ ...PLANET, light: [120, 0] }), 20],
    ['a planet behind dust and stars', skyWith(PLANET, { type: 'nebula' }, { type: 'stars' }), 20],
    ['a planet in a real sky', realSky(false), 20],
    ['a planet at dusk', realSky(true), 20],
    ['an eclipsed sun', skyWith(mine('sun', { size: 80 }), { type: 'planet', direction: [3, 20], size: 4 }), 6],
    ["a black hole's shadow", skyWith(mine('black-hole', { size: 20 })), 12],
  ])('the pixels of %s', async (_, sky, fov) => {
    const work = lockMine(sky);
    const before = await picture(skyOf(work), fov);
    for (const style of STYLES) expectSame(await picture(skyOf(shuffle(work, style)), fov), before, style);
  });

  test.each([
    ['a galaxy behind a band', skyWith(mine('galaxy'), { type: 'band', direction: [10, 5] })],
    [
      'a lensed nebula, and a planet beside it',
      skyWith(mine('nebula'), HOLE, SUN, { ...PLANET, direction: [-12, 20], size: 8 }),
    ],
  ])('the light of %s', async (_, sky) => {
    const work = lockMine(sky);
    const before = await ownLight(skyOf(work), 26);
    for (const style of STYLES) expectSame(await ownLight(skyOf(shuffle(work, style)), 26), before, style);
  });

  test('the light of stars, wherever no new planet or sun stands before them', async () => {
    const work = lockMine(skyWith(mine('stars', { count: 400, openClusters: 0, globularClusters: 0 })));
    const before = await ownLight(skyOf(work), 80);
    for (const style of STYLES) {
      const sky = edit(skyOf(shuffle(work, style)), ({ type }) => ({ hidden: type === 'planet' || type === 'sun' }));
      expectSame(await ownLight(sky, 80), before, style);
    }
  });
});

describe('the new sky', () => {
  test('has its subject beside a locked planet, and not behind it', () => {
    const work = lockMine(skyWith(SUN, PLANET));
    const hole = skyOf(shuffle(work, 'black-hole')).layers.find(({ type }) => type === 'black-hole');
    expect(separation(hole.direction, AHEAD)).toBeGreaterThan((PLANET.size + hole.size) / 2);
    expect(separation(hole.direction, AHEAD)).toBeLessThan(90);
  });

  test('gives up its great planet, and not a moon, for a locked one', () => {
    for (const seed of ['a', 'b', 'c', 'd', 'e', 'f']) {
      const { layers } = skyOf(shuffle(lockMine(skyWith({ ...PLANET, size: 60 })), 'planet', seed));
      expect(layers.flatMap(({ type, name }) => (type === 'planet' ? [name] : []))).toEqual(['Moon', 'Moon', 'Mine']);
    }
  });

  test('has its planets in front of locked stars', () => {
    const types = skyOf(shuffle(lockMine(skyWith(mine('stars'))), 'planet')).layers.map(({ type }) => type);
    expect(types.indexOf('planet')).toBeGreaterThan(types.lastIndexOf('stars'));
  });

  test("looks the same under a real sky's turn and another exposure", async () => {
    const hidden = mine('galaxy', { direction: [180, -60], size: 1, hidden: true });
    const observer = { type: 'observer', date: '2027-01-15T20:00:00Z', latitude: 48, longitude: 16 };
    const [plain, turned] = [{ ...skyWith(hidden), exposure: 0 }, skyWith(hidden, observer)].map((sky) =>
      edit(skyOf(shuffle(lockMine(sky), 'remnant')), ({ type }) => ({
        hidden: type !== 'shell' && type !== 'observer',
      })),
    );
    const { direction } = plain.layers.find(({ type }) => type === 'shell');
    const placed = turned.layers.find(({ type }) => type === 'shell').direction;
    expect(separation(placed, direction)).toBeGreaterThan(20);
    expect(separation(seenAt(turned, placed), direction)).toBeLessThan(0.02);
    const [before, after] = [await picture(plain, 30, direction), await picture(turned, 30, direction)];
    const sum = (values) => values.reduce((total, value) => total + Math.abs(value), 0);
    expect(sum(after.map((value, i) => value - before[i])) / sum(before)).toBeLessThan(0.02);
  });

  test('is valid round any locks, and a second shuffle keeps no more than the first', () => {
    const full = skyWith(...Array(60).fill(PLANET), { type: 'stars', count: 2_990_000 });
    const skies = [...Object.values(allPresets), composeSky(1, { style: 'planet' }), full, presets.singularity];
    const anyLocks = fc.tuple(fc.constantFrom(...skies), fc.integer({ min: 1, max: 255 }), fc.constantFrom(...STYLES));
    const property = fc.property(anyLocks, ([sky, mask, style]) => {
      const work = lock(sky, (_, i) => Boolean((mask >> (i % 8)) & 1));
      const once = shuffle(work, style, 'once');
      const survivors = ({ rows }, from) => rows.filter(({ id }) => from.rows.some((row) => row.id === id));
      expect(survivors(once, work)).toEqual(survivors(work, once));
      expect(survivors(shuffle(once, style, 'twice'), once)).toEqual(survivors(once, work));
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
    expect(
      shuffle(
        lock(full, () => true),
        'galaxy',
      ).rows,
    ).toHaveLength(64);
  });
});
