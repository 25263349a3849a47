import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test, vi } from 'vitest';
import { InputError, parseSky } from 'warpsky';
import { earthSky, locate, skyNames, starsToWorld } from 'warpsky/earth';
import { checkChange } from '../../src/layers/standpoint';
import { packStars, unpackStars } from '../../src/astronomy/packing';
import { vectorOf } from '../gpu/draw';
import { arcminutesBetween, EQUATORIAL, LONDON, PARANAL } from './support';

const SEEDED = { seed: 15, numRuns: 200 };
const { date } = LONDON.observer;
const observerOf = (options) => earthSky(options).layers.at(-1);
const placeOf = (place) => {
  const { latitude, longitude } = observerOf({ place, date });
  return [latitude, longitude];
};
const instantOf = (typed) => Date.parse(observerOf({ place: '0,0', date: typed }).date);
const near = (angles, digits = 4) => angles.map((angle) => expect.closeTo(angle, digits));

function expectRefused(action, message) {
  expect(action).toThrow(InputError);
  expect(action).toThrow(message);
}

test('the document is small, plain and valid, and says when "now" was', () => {
  const sky = earthSky(LONDON.observer);
  expect(JSON.stringify(sky).length).toBeLessThan(1000);
  expect(parseSky(JSON.stringify(sky))).toEqual(parseSky(sky));
  for (const now of [undefined, 'Now']) expect(Math.abs(instantOf(now) - Date.now())).toBeLessThan(5000);
});

test("a map's and a flight model's words are taken, and earthSky's options serve locate", () => {
  const options = { lat: 51.48, lng: 0, altitude: 1000, date, constellations: true };
  expect(observerOf(options)).toEqual(observerOf({ ...LONDON.observer, height: 1000 }));
  expect(locate('Moon', options)).toEqual(locate('Moon', earthSky(options)));
});

test("Geolocation's coordinates serve as they come, with or without a height", () => {
  // The browser's values are not the object's own, but its class's.
  const fixAt = (altitude) => {
    const values = { latitude: 48.2, longitude: 16.4, altitude, accuracy: 20, altitudeAccuracy: null, speed: null };
    class Coordinates {}
    Object.assign(Coordinates.prototype, values, { heading: null, toJSON: () => values });
    return [values, new Coordinates()];
  };
  for (const altitude of [null, 170]) {
    const here = { latitude: 48.2, longitude: 16.4, ...(altitude && { height: altitude }) };
    const [plain, live] = fixAt(altitude);
    for (const options of [plain, { place: live }, { place: { lat: 48.2, lng: 16.4 }, height: altitude }])
      expect(observerOf({ ...options, date })).toEqual({ type: 'observer', date, ...here });
    expect(observerOf(live)).toMatchObject(here);
    expect(locate('Polaris', live).elevation).toBeCloseTo(48.2, -0.3);
    expect(checkChange(live)).toEqual(here);
  }
  expect(parseSky({ version: 2, layers: [{ type: 'observer', height: null }] }).layers[0].height).toBe(0);
});

describe('places', () => {
  test("a geo: URI's third number is the height, unless one is given", () => {
    expect(observerOf({ place: 'geo:48.2,16.4,171.5' }).height).toBe(171.5);
    expect(observerOf({ place: 'geo:48.2,16.4,171.5', height: 9 }).height).toBe(9);
  });

  test.each([
    'geo:-33.8568,151.2153',
    'GEO:-33.8568,151.2153;crs=wgs84;u=35',
    'geo:-33.8568,151.2153?z=15',
    'geo:0,0?q=-33.8568,151.2153(Opera)',
    '@-33.8568,151.2153,15z',
    'https://www.google.com/maps/@-33.8568,151.2153,1200m/data=!3m1!1e3',
    `https://www.google.com/maps/place/Opera/@-33.9,151.1,11z/data=!4m6!${'1s0x6b'.repeat(20)}!8m2!3d-33.8568!4d151.2153!16z`,
    'https://www.google.com/maps/search/?api=1&query=-33.8568%2C151.2153',
    'maps.apple.com/?ll=-33.8568,151.2153&q=Opera',
    'https://www.bing.com/maps?cp=-33.8568%7E151.2153&lvl=15',
    'https://www.openstreetmap.org/#map=15/-33.8568/151.2153',
    'https://www.openstreetmap.org/?mlat=-33.8568&mlon=151.2153#map=9/-34/151',
  ])('%s is read', (link) => expect(placeOf(link)).toEqual([-33.8568, 151.2153]));

  test.each([
    ['https://maps.app.goo.gl/abc123', /^place: the link .* holds no latitude and longitude/],
    ['geo:0,0?q=Opera+House', /holds no latitude/],
    ['geo:10,20;crs=moon-2011', /holds no latitude/],
    ['https://yandex.com/maps/?ll=16.37,48.2', /holds no latitude/],
    ['geo:151.2,-33.9', /past 90°/],
    [{ latitude: 48 }, /^place: must be short text .* or an object with a latitude and a longitude/],
  ])('%j is refused', (place, message) => expectRefused(() => placeOf(place), message));

  test.each([
    ['51.48,0', 51.48, 0],
    ['51.48N 0.00W', 51.48, 0],
    ['-24.63, -70.40', -24.63, -70.4],
    ['−24.63 −70.4', -24.63, -70.4],
    ['(35.68, 139.69)', 35.68, 139.69],
    ['33.87° S, 151.21° E', -33.87, 151.21],
    ['s33.87 e151.21', -33.87, 151.21],
    ['151.21E 33.87S', -33.87, 151.21],
    ['33.87 south, 151.21 east', -33.87, 151.21],
    [`40°42'46"N 74°0'22"W`, 40.712778, -74.006111],
    ['40° 42′ 46″ N, 74° 0′ 22″ W', 40.712778, -74.006111],
    ["N 40°42.767' W 074°00.367'", 40.712783, -74.006117],
    ['40:42:46N 74:00:22W', 40.712778, -74.006111],
    ['40d42m46sN 74d0m22sW', 40.712778, -74.006111],
    ['404246N 0740022W', 40.712778, -74.006111],
    ['N4042.8 W07400.4', 40.713333, -74.006667],
    ["-0°30', -0°15'", -0.5, -0.25],
    ['40 42 -74 30', 40.7, -74.5],
    ['48,85 N 2,35 E', 48.85, 2.35],
    ['48,85; 2,35', 48.85, 2.35],
    ['47-26-59.6N 122-18-42.4W', 47.449889, -122.311778],
    ['N47269W122187', 47.448333, -122.311667],
    ['4807.038,N,01131.000,E', 48.1173, 11.516667],
    ['lat 51.5 lon -0.1', 51.5, -0.1],
    ['lng: -0.1, lat: 51.5', 51.5, -0.1],
    ['33d52m10s 151d12m30s', 33.869444, 151.208333],
    ['90S 180W', -90, -180],
  ])('%s is read', (place, ...angles) => expect(placeOf(place)).toEqual(near(angles)));

  test('any place comes back from degrees, minutes and seconds', () => {
    const written = (seconds, letters) => {
      const whole = Math.abs(seconds);
      return `${Math.floor(whole / 3600)}°${Math.floor(whole / 60) % 60}′${whole % 60}″${letters[Number(seconds < 0)]}`;
    };
    const seconds = (limit) => fc.integer({ min: -3600 * limit, max: 3600 * limit });
    const holds = (north, east) => {
      const [latitude, longitude] = [written(north, 'NS'), written(east, 'EW')];
      expect(placeOf(`${latitude} ${longitude}`)).toEqual(near([north / 3600, east / 3600], 9));
      expect(observerOf({ latitude, longitude, date })).toEqual(
        observerOf({ place: `${longitude}, ${latitude}`, date }),
      );
    };
    fc.assert(fc.property(seconds(90), seconds(180), holds), SEEDED);
  });

  test('any text is read or refused clearly', () => {
    const holds = (place) => {
      try {
        expect(placeOf(place).every(Number.isFinite)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^place: /);
      }
    };
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...`0159.,; -NSEW°'"m`) }), holds), {
      ...SEEDED,
      numRuns: 3000,
    });
  });
});

describe('dates', () => {
  test.each([
    '2027-01-15T20:00Z',
    '2027-01-15T21:00:00+01:00',
    '2027-01-16T01:45:00.000+05:45',
    '2027-01-15T10:30−09:30',
    '2027-01-15 15:00 -0500',
    '2027-01-15T22+02',
    '2027-01-15 20:00 UTC',
    '2027-01-15 21:00 GMT+1',
    '20270115t200000z',
    '2027-01-15T24:00+04:00',
    '2027-01-16 5:00 +09:00',
    '2027/1/15 3:00 pm America/New_York',
    '2027-01-15 21:00 Europe/Vienna',
    '2027-01-15T21:00[europe/vienna]',
    '2027-01-15T21:00:00+01:00[Europe/Vienna]',
    '2027-01-15T20:00Z[Asia/Tokyo]',
    '2027-01-16 07:00 (Australia/Sydney)',
    new Date(date),
    Date.parse(date),
  ])('%s is read', (typed) => expect(instantOf(typed)).toBe(Date.parse(date)));

  test("a zone's name gives the moment that Temporal gives, or a refusal where the clocks change", () => {
    const zones = ['Europe/Vienna', 'America/St_Johns', 'Australia/Lord_Howe', 'Pacific/Apia', 'Africa/Monrovia'];
    const outcomes = new Set();
    const holds = (zone, year, minutes) => {
      const start = Temporal.ZonedDateTime.from({ timeZone: zone, year, month: 1, day: 2 });
      const clock = (start.getTimeZoneTransition('next') ?? start).toPlainDateTime().add({ minutes });
      const [earlier, later] = ['earlier', 'later'].map((disambiguation) =>
        clock.toZonedDateTime(zone, { disambiguation }),
      );
      const outcome = earlier.equals(later) ? 'once' : earlier.toPlainDateTime().equals(clock) ? 'twice' : 'skip';
      outcomes.add(outcome);
      if (outcome === 'once') expect(instantOf(`${clock} ${zone}`)).toBe(earlier.epochMilliseconds);
      else expectRefused(() => instantOf(`${clock} ${zone}`), outcome);
      // Temporal writes an offset in whole minutes, though Monrovia's once had seconds.
      for (const moment of [earlier, later]) expect(instantOf(String(moment))).toBe(moment.epochMilliseconds);
    };
    const [year, minutes] = [fc.integer({ min: 1950, max: 2090 }), fc.integer({ min: -90, max: 90 })];
    fc.assert(fc.property(fc.constantFrom(...zones), year, minutes, holds), {
      ...SEEDED,
      numRuns: 100,
      examples: [['Africa/Monrovia', 1971, -90]],
    });
    expect(outcomes.size).toBe(3);
  });

  test('a document keeps the moment in UTC, so that new rules for its zone cannot move it', () =>
    expect(observerOf({ place: '0,0', date: '2027-07-15 21:00 Europe/Vienna' }).date).toBe('2027-07-15T19:00:00.000Z'));

  test('a number is milliseconds, with one warning if it looks like something else', async () => {
    // A copy of its own, which has not warned yet.
    const { dateText } = await import('../../src/text/date?unwarned');
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    for (const number of [0, Date.parse(date), -1e12, 1800043200, 1800043201, 2027, 20270115])
      expect(Date.parse(dateText(number))).toBe(number);
    const warnings = warn.mock.calls.flat();
    warn.mockRestore();
    expect(warnings).toEqual(
      ['1800043200 looks like seconds', '2027 looks like a year', '20270115 looks like year, month and day'].map(
        (start) => expect.stringMatching(`^warpsky: date: ${start}.* multiply seconds by 1000`),
      ),
    );
  });

  test('any moment in range is the same in any zone', () => {
    const holds = (instant, quarters) => {
      const clock = new Date(instant + quarters * 900_000).toISOString().slice(0, -1);
      const offset = new Date(Math.abs(quarters) * 900_000).toISOString().slice(11, 16).replace(':', '');
      expect(instantOf(`${clock}${quarters < 0 ? '-' : '+'}${offset}`)).toBe(instant);
    };
    const instant = fc.integer({ min: Date.UTC(1900, 0, 1), max: Date.UTC(2101, 0, 1) - 1 });
    fc.assert(fc.property(instant, fc.integer({ min: -48, max: 56 }), holds), SEEDED);
  });
});

test.each([
  [{ date: '2027-01-15T20:00' }, /^date: .* has no time zone; add Z/],
  [{ date: '2027-01-15' }, /^date: .* has no time of day/],
  [{ date: '03/04/2027' }, /^date: "03\/04\/2027" could have its day or its month first/],
  [{ date: '3.4.2027 20:00 UTC' }, /^date: .* day or its month first/],
  [{ date: '2027-01-15 21:00 CET' }, /^date: .* the time zone CET, .* such as Europe\/Vienna/],
  [{ date: '2027-01-15 21:00 Europe/Viena' }, /^date: .* unknown time zone Europe\/Viena/],
  [{ date: '2027-10-31 02:30 Europe/Vienna' }, /^date: .* comes twice .* give \+02:00 or \+01:00/],
  [
    { date: '2027-07-15T21:00+01:00[Europe/Vienna]' },
    /^date: .* offset that Europe\/Vienna did not have then; use \+02:00/,
  ],
  [{ date: '2027-01-15 13:00 pm UTC' }, /^date: .* no time of day/],
  [{ date: '1800043200' }, /^date: .* could be seconds/],
  [{ date: 'tomorrow' }, /^date: .* is no ISO date/],
  [{ date: '1899-06-01T00:00Z' }, /^date: .* outside 1900 to 2100/],
  [{ date: '0027-01-15T20:00Z' }, /^date: .* outside 1900 to 2100/],
  [{ date: new Date('+012027-01-01T00:00Z') }, /^date: .* outside 1900 to 2100/],
  [{ date: '2027-02-29T20:00Z' }, /^date: .* no day of the calendar/],
  [{ date: '2027-13-01T20:00Z' }, /^date: .* no day of the calendar/],
  [{ date: '2027-01-15T25:00Z' }, /^date: .* no time of day/],
  [{ date: new Date(NaN) }, /^date: "Invalid Date"/],
  [{ date: NaN }, /^date: /],
  [{ date: null }, /^date: must be a Date/],
  [{ latitude: 90.5 }, /^latitude: must be a number from -90 to 90/],
  [{ latitude: '91N' }, /^latitude: .* past 90°/],
  [{ latitude: '51E' }, /^latitude: .* use N or S/],
  [{ latitude: '-51S' }, /^latitude: .* both a minus sign and S/],
  [{ longitude: "0°75'" }, /^longitude: .* 60 or more minutes/],
  [{ longitude: undefined }, /^longitude: is missing/],
  [{ latitude: undefined, longitude: undefined }, /^place: is missing/],
  [{ latitude: undefined, longitude: undefined, place: 'London' }, /^place: "London" is no latitude and longitude/],
  [
    { latitude: undefined, longitude: undefined, place: '151.2, -33.9' },
    /^place: .* past 90°; give the latitude first/,
  ],
  [{ place: '0,0' }, /^place: given beside latitude/],
  [{ lat: 3 }, /^lat: unknown key; did you mean "latitude"/],
  [{ axes: 'ecliptic' }, /^axes: /],
  [{ catalogue: Array.from({ length: 6 }, (_, i) => [i, i / 3 - 1, 3]) }, /^catalogue: .* in radians/],
  [{ catalogue: 'data/stars.csv' }, /^catalogue: .* is a file's name/],
  [{ latitude: undefined, longitude: undefined, axes: 'globe', height: 4e7 }, /^height: is above no place/],
  [{ catalogue: 5 }, /^catalogue: must be CSV text/],
  [{ catalogue: '' }, /^catalogue: has no stars/],
  [
    {
      catalogue: [
        [1, 2, 3],
        [1, 95, 3],
      ],
    },
    /^catalogue\[1\]: the declination must be a number from -90 to 90/,
  ],
  [{ catalogue: 'ra,dec,mag\n1,2,3\n\n4,5,x' }, /^catalogue: line 4: the magnitude/],
  [{ catalogue: 'name,dec,mag\nx,2,3' }, /^catalogue: line 1: has no column for the right ascension/],
  [
    { catalogue: Array.from({ length: 6 }, (_, i) => [4 * i, 10 * i, 3]) },
    /^catalogue: .* in hours; multiply them by 15/,
  ],
])('%j is refused', (change, message) => expectRefused(() => earthSky({ ...LONDON.observer, ...change }), message));

test('a document is checked as closely', () => {
  const parse =
    (...layers) =>
    () =>
      parseSky({ version: 2, layers });
  expectRefused(parse({ type: 'observer', date: '2027-01-15T20:00' }), /^layers\[0\]\.date: .* no time zone/);
  expectRefused(
    parse({ type: 'observer' }, { type: 'observer' }),
    /^layers\[1\]: a sky has one observer layer at most/,
  );
  expectRefused(parse({ type: 'real-stars', catalogue: 'stars.csv' }), /^layers\[0\]\.catalogue: is not a packed/);
  expectRefused(() => earthSky(), /^options: must be an object/);
});

describe("a user's catalogue", () => {
  const packedIn = (catalogue) =>
    earthSky({ ...EQUATORIAL, catalogue }).layers.find((layer) => layer.catalogue).catalogue;

  test('keeps every star within 8″, a hundredth of a magnitude and 0.025 in colour', () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const star = fc.tuple(number(-360, 360), number(-90, 90), number(-8, 30), number(-0.4, 2.7));
    const holds = (stars) => {
      const unpacked = unpackStars(packStars(stars));
      expect(unpacked).toHaveLength(stars.length);
      for (const [ascension, declination, magnitude, colour] of stars) {
        const isSame = (other) =>
          arcminutesBetween([ascension, declination], other.slice(0, 2)) < 8 / 60 &&
          Math.abs(other[2] - magnitude) < 0.0051 &&
          Math.abs(other[3] - colour) < 0.0251;
        expect(unpacked.some(isSame)).toBe(true);
      }
    };
    fc.assert(fc.property(fc.array(star, { maxLength: 20 }), holds), SEEDED);
  });

  test.each([
    '10.5,-20,3.25,1.1\n300,45,6\n',
    '# mine\r\nName;Vmag;B-V;RAJ2000;DEJ2000\r\n"a;b";3.25;1.1;10.5;-20\r\nc;6;;300;45',
    '\uFEFFra\tdec\tmag\tci\n10.5\t-20\t3.25\t1.1\n300\t+45\t6\t',
    '  10.5  -20  3.25  1.1\n 300  45  6',
    'RA (deg);Dec (deg);V;colour\n10,5;-20;3,25;1,1\n0;0;-26,7;0,6\n300;45;6;\n1;1;;',
    '00:42:00,-20:00:00,3.25,1.1\n20 00 00.0,+45 00,6',
    'ra,dec,mag,ci,rarad,decrad\n0.7,-20,3.25,1.1,0.18325957,-0.34906585\n20,45,6,,5.23598776,0.78539816',
  ])('is read from %j', (csv) =>
    expect(packedIn(csv)).toBe(
      packedIn([
        [10.5, -20, 3.25, 1.1],
        [300, 45, 6],
      ]),
    ),
  );

  test('may be a list of objects', () =>
    expect(packedIn([{ ra: 10.5, dec: -20, mag: 3 }])).toBe(packedIn([[10.5, -20, 3]])));

  test('of the greatest size leaves a document that can be saved and read', () => {
    const catalogue = Array.from({ length: 140_000 }, (_, i) => [(i * 137.5) % 360, ((i * 0.731) % 180) - 90, 9]);
    expect(() => parseSky(JSON.stringify(earthSky({ ...EQUATORIAL, catalogue })))).not.toThrow();
    expectRefused(() => packedIn([...catalogue, [0, 0, 0]]), /^catalogue: has more than 140000 stars/);
  });
});

describe('locate', () => {
  test.each([LONDON, PARANAL])('agrees with PyEphem at $observer.latitude', ({ observer, seen }) => {
    for (const [name, at] of Object.entries(seen)) {
      const found = locate(name, observer);
      expect(arcminutesBetween([found.azimuth, found.elevation], at), name).toBeLessThan(1);
      expect(found.direction).toEqual(near(vectorOf(at), 3));
      expect(locate(name, earthSky(observer))).toEqual(found);
      const matrix = starsToWorld(observer);
      const turned = [0, 1, 2].map((row) =>
        vectorOf(found.amongStars).reduce((sum, part, i) => sum + matrix[3 * i + row] * part, 0),
      );
      expect(turned).toEqual(near(found.direction, 9));
    }
  });

  test("gives the Moon's phase and light, and none for a Sun that has set", () => {
    const { lit, magnitude, lux } = locate('Moon', LONDON.observer);
    expect(lit).toBeCloseTo(0.5, 1);
    expect(magnitude).toBeCloseTo(-12.717 + (1.49 * Math.PI) / 2 + 0.0431 * (Math.PI / 2) ** 4, 0);
    expect(lux).toBeGreaterThan(0.02);
    const sun = locate('sun', LONDON.observer);
    expect(arcminutesBetween(sun.direction, LONDON.sun)).toBeLessThan(1);
    expect(sun.lux).toBe(0);
    expect(locate('Sun', { ...LONDON.observer, date: '2027-01-15T12:00Z' }).lux / 1e5).toBeCloseTo(1.1, 1);
  });

  test('has the equinox at +X and the pole at +Y in equatorial axes, and Greenwich at +X on a globe', () => {
    expect(locate('Sun', { axes: 'equatorial', date: '2000-03-20T07:35Z' }).direction).toEqual(near([1, 0, 0], 3));
    const solstice = (23.44 * Math.PI) / 180;
    const atSolstice = (axes, time) => locate('Sun', { axes, date: `2000-06-21T${time}Z` }).direction;
    expect(atSolstice('equatorial', '01:48')).toEqual(near([0, Math.sin(solstice), -Math.cos(solstice)], 3));
    expect(atSolstice('globe', '12:02')).toEqual(near([Math.cos(solstice), Math.sin(solstice), 0], 2));
    expect(atSolstice('globe', '06:02')).toEqual(near([0, Math.sin(solstice), -Math.cos(solstice)], 2));
  });

  test.each([
    ['the plough', 'Big Dipper', 'asterism', 12.3, 56],
    ['Southern Cross', 'Crux', 'constellation', 12.5, -60],
    ['ORION', 'Orion', 'constellation', 5.6, 5],
    ['bootes', 'Boötes', 'constellation', 14.6, 33],
    ['alpha centauri', 'Rigil Kentaurus', 'star', 14.66, -60.8],
    ['α Ori', 'Betelgeuse', 'star', 5.92, 7.4],
    ['Messier 42', 'Orion Nebula', 'deep-sky', 5.59, -5.4],
    ['m 31', 'Andromeda Galaxy', 'deep-sky', 0.71, 41.3],
    ['LMC', 'Large Magellanic Cloud', 'deep-sky', 5.39, -69.8],
    ['galactic center', 'Galactic Centre', 'deep-sky', 17.76, -28.9],
  ])('knows %s', (typed, name, kind, hours, declination) => {
    const found = locate(typed, EQUATORIAL);
    expect(found).toMatchObject({ name, kind });
    expect(arcminutesBetween(found.amongStars, [90 - 15 * hours, declination])).toBeLessThan(
      kind.includes('st') && kind !== 'star' ? 240 : 20,
    );
  });

  test('finds everything that it lists, under that name', () => {
    expect(skyNames().filter((name) => locate(name, EQUATORIAL).name !== name)).toEqual([]);
    expect(skyNames('planet')).toEqual(['Mercury', 'Venus', 'Mars', 'Jupiter', 'Saturn']);
    expect(skyNames('star').slice(0, 2)).toEqual(['Sirius', 'Canopus']);
    // Serpens is in two parts.
    expect(skyNames('constellation')).toHaveLength(89);
  });

  test('refuses what it does not know', () => {
    expectRefused(() => locate('Betelguese', EQUATORIAL), /^name: "Betelguese" is unknown; did you mean "Betelgeuse"/);
    expectRefused(() => locate('qqqqqqqqqq', EQUATORIAL), /^name: .* try a bright star/);
    expectRefused(() => locate('Uranus', EQUATORIAL), /^name: "Uranus" is not drawn; the planets are Mercury/);
    expectRefused(() => locate(7, EQUATORIAL), /^name: must be text/);
    expectRefused(() => locate('Mars'), /^options: must be an object/);
    expectRefused(() => skyNames('comet'), /^kind: /);
  });
});
