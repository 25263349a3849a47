import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSky, presets } from 'warpsky';
import { earthSky, locate } from 'warpsky/earth';
import { clockOf, dateOf, minutesPastNoon, NightSlider } from '../../demo/studio/earth/clock';
import { arcsOf, fadeOfLines, pathOf, risenArcs } from '../../demo/studio/earth/figures';
import { readPlace } from '../../demo/studio/earth/place';
import { isRealGalaxy } from '../../demo/studio/earth/real-galaxies';
import { underWeather, weatherNameOf } from '../../demo/studio/earth/weather';
import { withOptions } from '../../demo/studio/work/edits';
import { briefSkyOf, checked, separation, skyOf, workFrom } from '../../demo/studio/work/work';
import { WEATHER_NAMES } from '../../src/compose/earth/weather/names';

const vienna = (date, options) => parseSky(earthSky({ latitude: 48.21, longitude: 16.37, date, ...options }));

describe('the weather', () => {
  const DATE = '2027-01-15T12:00:00Z';

  test('is what earthSky gives, whatever it was before, and is known again once saved', () => {
    let work = workFrom(vienna(DATE, { height: 900 }));
    for (const weather of [...WEATHER_NAMES, 'clear']) {
      work = checked(underWeather(work, weather));
      expect(skyOf(work)).toEqual(vienna(DATE, { height: 900, weather }));
      expect(weatherNameOf(workFrom(briefSkyOf(work)))).toBe(weather);
    }
  });

  test('keeps the rows of the layers that stay, and has no name once edited', () => {
    const fair = workFrom(vienna(DATE, { weather: 'fair' }));
    const { id } = fair.rows.find(({ layer }) => layer.type === 'clouds');
    const ids = ({ rows }) => rows.map((row) => row.id);
    expect(ids(underWeather(fair, 'showers'))).toEqual(ids(fair));
    for (const edit of [{ cover: 0.99 }, { kind: 'stratus' }])
      expect(weatherNameOf(withOptions(fair, id, edit))).toBeUndefined();
  });
});

describe('the time slider', () => {
  function slide(date, ...stops) {
    const slider = new NightSlider();
    let clock = clockOf(date);
    return stops.map((minutes) => dateOf((clock = slider.slide(clock, minutes))).slice(8, 16));
  }

  test("leads from a chosen morning to that date's evening, and on through its night", () => {
    const times = ['23T04:00', '23T22:00', '24T02:00', '23T21:00'];
    expect(slide('2027-01-23T06:00:00+01:00', 960, 600, 840, 540)).toEqual(times);
  });

  test('takes a date that is chosen in the middle of a night as a new morning', () => {
    const slider = new NightSlider();
    slider.slide(clockOf('2027-01-15T22:00:00Z'), 1080);
    expect(dateOf(slider.slide(clockOf('2027-01-23T06:00:00Z'), 600))).toBe('2027-01-23T22:00:00Z');
  });

  test('gives the time asked for, and every afternoon and evening on the chosen date', () => {
    const minute = fc.nat(1439);
    const zones = fc.constantFrom('Z', '-11:00', '+05:45', '+14:00');
    const property = fc.property(minute, zones, fc.array(minute), (start, zone, stops) => {
      const slider = new NightSlider();
      const midnight = clockOf(`2027-01-23T00:00:00${zone}`);
      let clock = { ...midnight, instant: midnight.instant + 60_000 * start };
      for (const minutes of stops) {
        clock = slider.slide(clock, minutes);
        expect(minutesPastNoon(clock)).toBe(minutes);
        expect(dateOf(clock)).toMatch(minutes < 720 ? /^2027-01-23/ : /^2027-01-2[34]/);
      }
    });
    fc.assert(property, { seed: 7 });
  });
});

describe("the constellations' lines", () => {
  const source = createRequire(import.meta.url).resolve('d3-celestial/data/constellations.lines.json');
  const arcs = arcsOf(JSON.parse(readFileSync(source, 'utf8')));

  test('are drawn over the picture under the Moon, at dawn, by day and in a town, and else left to the layer', () => {
    const dark = vienna('2027-01-08T23:00+01:00');
    const town = {
      ...dark,
      layers: dark.layers.map((each) => (each.type === 'air' ? { ...each, pollution: 1 } : each)),
    };
    const bright = ['2027-01-22T22:00+01:00', '2027-01-15T07:00+01:00', '2027-01-15T12:00+01:00'];
    expect([...bright.map((date) => vienna(date)), town].map(fadeOfLines)).toEqual([1, 1, 1, 1]);
    expect([dark, vienna(bright[2], { air: false })].map(fadeOfLines)).toEqual([0, 0]);
  });

  test('end just short of their stars as the air shows them, and stay above the horizon', () => {
    const sky = vienna('2027-01-15T18:30+01:00');
    const risen = risenArcs(arcs, sky);
    const ends = risen.flatMap((points) => [points[0], points.at(-1)]);
    for (const star of ['Betelgeuse', 'Procyon', 'Deneb', 'Polaris']) {
      const { azimuth, apparent } = locate(star, sky);
      expect(Math.min(...ends.map((end) => separation(end, [azimuth, apparent.elevation])))).toBeCloseTo(0.4, 1);
    }
    expect(Math.min(...risen.flat().map(([, elevation]) => elevation))).toBeGreaterThan(0);
  });

  test('break behind the camera and at a seam', () => {
    const arc = [1, 2, 3, 4, 5, 6].map((azimuth) => [azimuth, 0]);
    const path = pathOf(
      [arc],
      (point) => (point[0] === 3 ? undefined : point),
      ([from]) => from === 5,
    );
    expect(path).toBe('M1.0 0.0L2.0 0.0M4.0 0.0L5.0 0.0M6.0 0.0');
  });
});

test('only the real galaxies count as fixed among the stars', () => {
  const layers = [vienna('2027-01-15T20:00Z'), parseSky(presets.andromeda)].flatMap((sky) => sky.layers);
  expect(layers.filter(isRealGalaxy).map(({ name }) => name)).toEqual(['Andromeda Galaxy', 'Triangulum Galaxy']);
});

test("a place's name points to the browser's location, and a bad number does not", () => {
  expect(() => readPlace('Vienna')).toThrow(/^place: "Vienna" .*Here takes the browser's location/);
  expect(() => readPlace('95N 0E')).toThrow(/^(?!.*Here).*past 90°/);
});
