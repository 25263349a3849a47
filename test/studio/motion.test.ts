import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { amongStars, seenAt } from '../../demo/studio/earth/turning';
import { keptInSight, seenIn } from '../../demo/studio/motion/bodies';
import { dragged, withObserverAt } from '../../demo/studio/motion/edits';
import { idleOptions } from '../../demo/studio/motion/idle';
import { positionAt, stationAt } from '../../demo/studio/motion/travel';
import { withRow } from '../../demo/studio/work/edits';
import { shuffled } from '../../demo/studio/work/shuffle';
import { Store } from '../../demo/studio/work/store';
import { checked, separation, skyOf, subjectOf, workFrom } from '../../demo/studio/work/work';

const workOf = (...layers) => workFrom({ version: 2, layers });
const seen = (work, index) => seenIn(skyOf(work), work.rows[index].layer);
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const direction = (steepest = 85) => fc.tuple(between(-180, 180), between(-steepest, steepest));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 30, numRuns: 60 });
/** In degrees, with whole turns left out. */
const turnBetween = (a, b) => Math.abs(a - b - 360 * Math.round((a - b) / 360));

const SUN = { type: 'sun', direction: [40, 10] };
const GIANT = { type: 'planet', name: 'Giant', position: [1e12, 0, -2e8], radius: 6e7, pole: [30, 60] };
const TRAVELLER = { type: 'traveller', position: [1e12, 0, 0] };

describe('a drag', () => {
  test.each([
    ['a moon', { type: 'planet', direction: [100, 5], period: 9, inclination: 10 }],
    ['a moon that goes backwards', { type: 'planet', direction: [100, 5], period: -9 }],
    ['a moon with a position', { type: 'planet', position: [3e8, 0, 1e8], period: 9 }],
    ['a second sun', { type: 'sun' }],
    ['a planet among the stars', { type: 'planet' }],
  ])('brings %s to the pointer on any day of a world, at the same size', (_, body) =>
    holds(between(0, 400), between(-20, 20), between(-20, 20), (day, across, up) => {
      const work = workOf(SUN, body, { type: 'world', day });
      const before = seen(work, 1);
      const target = [before.direction[0] + across, before.direction[1] + up];
      const after = seen(checked(dragged(work, work.rows[1].id, target)), 1);
      expect(separation(after.direction, target)).toBeLessThan(0.03);
      expect(after.size).toBeCloseTo(before.size, 3);
    }),
  );

  test('takes a placed body round a traveller who is far from the origin', () =>
    holds(direction(), (target) => {
      const work = workOf(GIANT, TRAVELLER);
      const after = seen(checked(dragged(work, work.rows[0].id, target)), 0);
      expect(separation(after.direction, target)).toBeLessThan(0.01);
      expect(after.size).toBeCloseTo((360 / Math.PI) * Math.asin(0.3), 2);
    }));

  test("of a world's first sun sets the hour at which the sun is there", () =>
    holds(between(-80, 80), between(0, 365), between(-9, 9), (latitude, day, hours) => {
      const work = workOf(SUN, { type: 'world', latitude, day, dayLength: 20, hour: 10 });
      const then = checked(withObserverAt(work, { hour: 10 + hours }));
      const { layer } = dragged(
        work,
        work.rows[0].id,
        amongStars(skyOf(work), seenAt(skyOf(then), seen(then, 0).direction)),
      ).rows[1];
      expect(layer.hour).toBeCloseTo(10 + hours, 3);
    }));
});

test('a body that is given a position looks as it did, and so it does once that is taken away', () =>
  holds(direction(), between(1, 120), between(-80, 80), between(-180, 180), (towards, size, tilt, rotation) => {
    const options = { size, tilt, rotation, longitude: 25 };
    let work = workOf({ type: 'planet', direction: towards, ...options }, TRAVELLER);
    for (const position of [[0, 0, 0], undefined]) {
      const [{ id, layer }] = work.rows;
      work = checked(withRow(work, id, { layer: keptInSight(skyOf(work), layer, { ...layer, position }) }));
      expect(Boolean(work.rows[0].layer.position)).toBe(Boolean(position));
      const sight = seen(work, 0);
      expect(separation(sight.direction, towards)).toBeLessThan(0.02);
      for (const key in options) expect(turnBetween(sight[key], options[key]), key).toBeLessThan(0.1);
    }
  }));

test('a station is so far from a body, so far north of its equator, and is read back', () =>
  holds(between(0, 359), between(-89, 89), between(1.25, 900), (round, above, distance) => {
    const position = positionAt(GIANT, { round, above, distance });
    const sight = seen(workOf(GIANT, { type: 'traveller', position }), 0);
    expect(sight.tilt).toBeCloseTo(above, 2);
    expect(distance * Math.sin((sight.size * Math.PI) / 360)).toBeCloseTo(1, 4);
    expect(turnBetween(stationAt(GIANT, position).round, round)).toBeLessThan(0.05);
  }));

test('the form leaves out the options that would change nothing', () => {
  const idle = (...layers) => {
    const sky = skyOf(workOf(...layers));
    return idleOptions(sky, sky.layers[0]).filter((key) => key !== 'velocity' || layers[0] === TRAVELLER);
  };
  expect(new Set(idle({ type: 'planet' }))).toEqual(
    new Set(['nightBrightness', 'radius', 'pole', 'period', 'inclination']),
  );
  expect(idle({ ...GIANT, period: 3, nightMap: 'a.png' }, { type: 'world' })).toEqual([
    'direction',
    'size',
    'tilt',
    'rotation',
  ]);
  expect(idle({ type: 'stars' })).toContain('shutter');
  expect(idle({ type: 'stars', depth: 1e9 })).toEqual([]);
  expect(idle(TRAVELLER)).toContain('velocity');
  expect(idle(TRAVELLER, { type: 'stars', depth: 1e9 })).not.toContain('velocity');
});

test("a traveller's first move keeps the selection and the solo, which is seen from there", () => {
  const store = new Store(workOf({ type: 'stars' }, GIANT));
  const { id } = store.work.rows[1];
  store.select(id);
  store.toggleSolo(id);
  store.commit(withObserverAt(store.work, { position: TRAVELLER.position }));
  expect(store.selectedId).toBe(id);
  expect(store.preview.layers).toMatchObject([GIANT, TRAVELLER]);
});

test('the subject of a sky is the body that is largest as it is seen', () => {
  const dot = { type: 'planet', position: [1e12, 0, -1e11], size: 90 };
  expect(subjectOf(workOf(dot, GIANT, TRAVELLER)).layer.name).toBe('Giant');
});

test("a world's clouds drift as its time moves", () => {
  const work = workOf(SUN, { type: 'clouds' }, { type: 'world', dayLength: 10, hour: 4 });
  expect(withObserverAt(work, { day: 1, hour: 5 }).rows[1].layer.timeOffset).toBe(11 * 3600);
});

test.each([
  ['a world', [SUN, { type: 'planet', period: 5 }, { type: 'world', hour: 3 }]],
  ['a traveller', [SUN, GIANT, TRAVELLER]],
])('a shuffle round a locked layer keeps %s with its bodies, and brings no others', (_, layers) => {
  const work = workOf({ type: 'band' }, { type: 'nebula' }, ...layers);
  work.rows[1].locked = true;
  for (const seed of ['1', '2', '3']) {
    const { rows } = checked(shuffled(work, seed, { style: 'planet', colours: [] }));
    const isOfTheSystem = ({ layer }) => ['sun', 'planet', 'world', 'traveller'].includes(layer.type);
    expect(rows.filter(isOfTheSystem)).toEqual(work.rows.slice(2));
    expect(rows.map(({ id }) => id)).not.toContain(work.rows[0].id);
  }
});
