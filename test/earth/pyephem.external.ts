// The real sky against PyEphem, which shares no code with it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { locate, skyNames } from 'warpsky/earth';
import { momentOf } from '../../src/astronomy/ephemeris';
import { repository } from '../support/paths';
import { arcminutesBetween, beacons, beside, isBeacon, missOf, NARROW, realSky, view } from './support';

const spread = (min, max) => fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => min + ((max - min) * n) / 1e9);
const PLACES = [
  [90, 0],
  [-90, 0],
  [90, -135],
  [-90, 77],
  [10, 180],
  [10, -180],
  [-45, 179.999],
  [65, -179.999],
];
const DATES = [Date.UTC(1900, 0, 1), Date.UTC(2100, 11, 31, 23, 59)];
const observers = fc
  .sample(fc.tuple(spread(-90, 90), spread(-180, 180), spread(0, 10_000), spread(DATES[0], DATES[1])), {
    seed: 15,
    numRuns: 200,
  })
  .map(([latitude, longitude, height, date], i) => ({
    latitude: PLACES[i]?.[0] ?? latitude,
    longitude: PLACES[i]?.[1] ?? longitude,
    height,
    date: new Date(DATES[i] ?? date).toISOString(),
  }));

// Debian's packages are for Debian's own interpreter.
const { stars, moments } = JSON.parse(
  execFileSync('/usr/bin/python3', [join(repository, 'test/earth/pyephem.py')], {
    input: JSON.stringify(observers.map(Object.values)),
    encoding: 'utf8',
    maxBuffer: 1e8,
  }),
);

const worst = (measure) => Math.max(...observers.map((observer, i) => measure(observer, moments[i])));
const report = (what, value) => (console.log(`${what}: ${value.toPrecision(2)}`), value);

test.each(['Sun', 'Moon', 'Mercury', 'Venus', 'Mars', 'Jupiter', 'Saturn'])(
  '%s is within 1′, and of its size',
  (name) => {
    const miss = worst((observer, { bodies }) => arcminutesBetween(locate(name, observer).direction, bodies[name].at));
    expect(report(`${name}, in arcminutes`, miss)).toBeLessThan(1);
    // A giant's is its mean diameter here, and its equator's there.
    const tolerance = name === 'Sun' || name === 'Moon' ? 0.002 : 0.04;
    expect(worst((observer, { bodies }) => Math.abs(locate(name, observer).size / bodies[name].size - 1))).toBeLessThan(
      tolerance,
    );
  },
);

test.each(['Venus', 'Mars', 'Jupiter', 'Saturn'])('%s has its magnitude', (name) => {
  const gaps = observers.map((observer, i) =>
    Math.abs(locate(name, observer).magnitude - moments[i].bodies[name].magnitude),
  );
  // The two use different published phase curves, which part most for a thin Venus.
  expect(report(`${name}, median in magnitudes`, gaps.toSorted((a, b) => a - b)[100])).toBeLessThan(0.2);
});

test("the Moon's lit share is within 1%, and it turns the same face to the Earth", () => {
  expect(
    report(
      'lit share',
      worst((observer, { lit }) => Math.abs(locate('Moon', observer).lit - lit)),
    ),
  ).toBeLessThan(0.01);
  const miss = worst(({ date }, { libration: [north, east] }) => {
    const [x, y, z] = momentOf({ date, height: 0 }).moon.axes[2].map((part) => -part);
    return Math.hypot((Math.asin(z) * 180) / Math.PI - north, (Math.atan2(y, x) * 180) / Math.PI - east);
  });
  expect(report('libration, in degrees', miss)).toBeLessThan(0.3);
});

/** PyEphem's stars, under our names. The two lists spell many differently, so they are matched by place. */
const matched = Object.entries(stars).map(([name, { j2000, motion }]) => {
  const gapTo = (own) =>
    arcminutesBetween(locate(own, { axes: 'equatorial', date: '2000-01-01T12:00Z' }).amongStars, [
      90 - j2000[0],
      j2000[1],
    ]);
  return { name, motion, own: skyNames('star').find((own) => gapTo(own) < 0.1) };
});

test('stars are within 1′', () => {
  expect(matched.filter(({ own }) => !own)).toEqual([]);
  expect(matched.length).toBeGreaterThan(100);
  // Observer by observer, since each has an ephemeris to compute.
  const misses = observers.flatMap((observer, i) =>
    matched.map(({ name, own }) => [name, arcminutesBetween(locate(own, observer).direction, moments[i].stars[name])]),
  );
  report('stars, in arcminutes', Math.max(...misses.map(([, miss]) => miss)));
  expect(misses.filter(([, miss]) => miss >= 1)).toEqual([]);
});

test('the fastest stars and the Moon are drawn within 1′, in any century and at the poles', async () => {
  let greatest = 0;
  for (const [i, observer] of observers.slice(0, 12).entries()) {
    const { bodies, stars: seen } = moments[i];
    const sky = beacons(observer);
    sky.layers.at(-1).ground = false;
    const stellar = { ...sky, layers: sky.layers.filter(({ type }) => type !== 'solar-system') };
    const lunar = realSky(observer, {
      'solar-system': { glow: 0, earthshine: 10, moon: 100, sun: 0, planets: 0 },
      observer: { ground: false },
    });
    const subjects = [
      [stellar, seen.Arcturus],
      [stellar, seen.Sirius],
      [stellar, seen.Vega],
    ];
    // A full Moon has no earthshine to show the rest of its disc by.
    if (moments[i].lit < 0.6) subjects.push([lunar, bodies.Moon.at]);
    for (const [document, at] of subjects) {
      const signed = [at[0] > 180 ? at[0] - 360 : at[0], at[1]];
      greatest = Math.max(greatest, missOf(await view(document, beside(signed), NARROW, 240), signed, isBeacon));
    }
  }
  expect(report('in pixels, in arcminutes', greatest)).toBeLessThan(1);
});
