import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bake, skyLighting } from 'warpsky';
import { earthSky, locate } from 'warpsky/earth';
import { camera, project, radians, vectorOf } from '../gpu/draw';
import { fluxOf, mean, momentsOf, onCpu, psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { repository } from '../support/paths';
import {
  arcminutesBetween,
  beacons,
  beside,
  EQUATORIAL,
  isBeacon,
  LONDON,
  missOf,
  NARROW,
  PARANAL,
  realSky,
  view,
} from './support';

const gpu = useDevice();
const amongStars = (ascension, declination) => [90 - ascension, declination];
const placeOf = (name, observer = EQUATORIAL) => {
  const { azimuth, elevation } = locate(name, observer);
  return [azimuth, elevation];
};
const luminances = ({ data }) =>
  Array.from(
    { length: data.length / 3 },
    (_, i) => 0.2126 * data[3 * i] + 0.7152 * data[3 * i + 1] + 0.0722 * data[3 * i + 2],
  );
const totalOf = (image) => luminances(image).reduce((a, b) => a + b);

test.each([LONDON, PARANAL])(
  'a bake has each thing where PyEphem has it, at $observer.latitude',
  async ({ observer, seen }) => {
    for (const [name, at] of Object.entries(seen)) {
      const signed = [((at[0] + 180) % 360) - 180, at[1]];
      expect(missOf(await view(beacons(observer), beside(signed), NARROW, 160), signed, isBeacon), name).toBeLessThan(
        1,
      );
    }
  },
);

test('both back ends give the same picture, from the whole sky to the Moon', async () => {
  const sky = earthSky({ ...PARANAL.observer, date: '2027-07-12T02:00Z', constellations: true });
  for (const options of [
    { size: 192 },
    { layout: 'perspective', size: 96, view: { direction: placeOf('Moon', sky), fov: 0.7 } },
  ]) {
    const [cpu, onGpu] = [
      await onCpu(sky, options),
      await bake(sky, { ...options, backend: 'gpu', device: gpu.device }),
    ];
    expect(mean(cpu.data)).toBeGreaterThan(0.005);
    expect(psnr(cpu.data, onGpu.data)).toBeGreaterThan(40);
  }
});

describe('stars', () => {
  const { features } = JSON.parse(
    readFileSync(join(repository, 'node_modules/d3-celestial/data/stars.8.json'), 'utf8'),
  );
  const listed = features.map(({ geometry, properties }) => ({
    at: amongStars(...geometry.coordinates),
    ...properties,
  }));
  const vectors = listed.map(({ at }) => vectorOf(at));
  /** The light of every star within so many degrees, in stars of magnitude 0. */
  const listedWithin = (at, degrees) => {
    const [centre, least] = [vectorOf(at), Math.cos(radians(degrees))];
    return listed.filter(
      (_, i) => vectors[i][0] * centre[0] + vectors[i][1] * centre[1] + vectors[i][2] * centre[2] > least,
    );
  };

  test.each([6, 24])('keep their flux ratios within 5%%, glows and all, with pixels of %i″', async (seconds) => {
    const ratios = [];
    for (const magnitude of [-1.5, -0.7, 0, 0.9, 2, 3, 4, 4.6, 5, 6, 7, 7.9]) {
      // Faint ones have close neighbours, so each is alone in a catalogue of its own.
      const { at, mag, bv } = listed.find((star) => star.mag >= magnitude && star.mag < magnitude + 0.1);
      const sky = realSky({ ...EQUATORIAL, catalogue: [[90 - at[0], at[1], mag, Number(bv)]] }, { 'real-stars': {} });
      ratios.push(totalOf(await view(sky, at, 6, 3600 / seconds / 3)) / 10 ** (-0.4 * mag));
    }
    expect(Math.max(...ratios) / Math.min(...ratios)).toBeLessThan(1.05);
  });

  test('have the light that the catalogue gives them in the whole sky, through its dust and at any size', async () => {
    const whole = earthSky(EQUATORIAL);
    const without = { ...whole, layers: whole.layers.filter(({ type }) => type !== 'real-stars') };
    const ratios = [];
    for (const name of ['Sirius', 'Antares', 'Deneb', 'Polaris', 'Kaus Australis', 'Megrez']) {
      const at = placeOf(name);
      const [lit, bare] = [luminances(await view(whole, at, 6, 64)), luminances(await view(without, at, 6, 64))];
      const inCircle = lit.map((value, i) =>
        Math.hypot((i % 64) - 31.5, Math.floor(i / 64) - 31.5) < 32 ? value - bare[i] : 0,
      );
      ratios.push(mean(inCircle) / listedWithin(at, 3).reduce((sum, { mag }) => sum + 10 ** (-0.4 * mag), 0));
    }
    expect(Math.max(...ratios) / Math.min(...ratios)).toBeLessThan(1.05);

    const alone = realSky(EQUATORIAL, { 'real-stars': {} });
    const fluxes = await Promise.all([384, 1024].map(async (size) => fluxOf(await onCpu(alone, { size }), 'equirect')));
    expect(fluxes[0] / fluxes[1]).toBeCloseTo(1, 1);
  });

  test('are all there to magnitude 8, in their colours', async () => {
    const at = amongStars(190, 30);
    const image = await view(realSky(EQUATORIAL, { 'real-stars': { bloom: 0 } }), at, 8, 400);
    const light = luminances(image);
    const near = listedWithin(at, 3.9);
    expect(near.filter(({ mag }) => mag > 7).length).toBeGreaterThan(10);
    for (const star of near) {
      const [x, y] = project(camera(at, 8), vectorOf(star.at), 400).map(Math.floor);
      expect(light[400 * y + x]).toBeGreaterThan(0.1);
    }
    const warmthOf = async (name) => {
      const { data } = await view(realSky(EQUATORIAL, { 'real-stars': {} }), placeOf(name), 0.3, 1);
      return data[0] / data[2];
    };
    expect(await warmthOf('Betelgeuse')).toBeGreaterThan(2);
    expect(await warmthOf('Rigel')).toBeLessThan(0.7);
  });

  test.each([
    ['Orion', 32, ['Betelgeuse', 'Rigel', 'Bellatrix', 'Saiph', 'Alnitak', 'Alnilam', 'Mintaka']],
    ['Plough', 28, ['Dubhe', 'Merak', 'Phecda', 'Alioth', 'Mizar', 'Alkaid']],
    ['Crux', 12, ['Acrux', 'Mimosa', 'Gacrux', 'Imai']],
  ])('of %s are the largest white discs in its picture', async (name, fov, names) => {
    const [at, size] = [placeOf(name), 14 * fov];
    const light = luminances(await view(earthSky(EQUATORIAL), at, fov, size));
    const discAt = (x, y) =>
      [-2, -1, 0, 1, 2]
        .flatMap((j) => [-2, -1, 0, 1, 2].map((i) => Math.min(light[(y + j) * size + x + i] ?? 0, 1)))
        .reduce((a, b) => a + b);
    const own = names.map((star) => project(camera(at, fov), locate(star, EQUATORIAL).direction, size).map(Math.floor));
    const least = Math.min(...own.map(([x, y]) => discAt(x, y)));
    // The nebula in Orion's sword belongs to the figure too.
    const sword = project(camera(at, fov), locate('M42', EQUATORIAL).direction, size);
    const rivals = light
      .map((_, i) => [i % size, Math.floor(i / size)])
      .filter(
        ([x, y], i) => Math.hypot(x - size / 2, y - size / 2) < size / 2 && light[i] > 1 && discAt(x, y) >= least,
      );
    expect(rivals.filter(([x, y]) => [...own, sword].every(([a, b]) => Math.hypot(x - a, y - b) > 12))).toEqual([]);
  });

  test("a user's catalogue takes the place of the built-in one", async () => {
    const sky = realSky({ ...EQUATORIAL, catalogue: 'ra,dec,mag,bv\n200,-30,2,0.6' }, { 'real-stars': {} });
    const { centre } = momentsOf(await onCpu(sky, { size: 512 }), 'equirect');
    expect(arcminutesBetween(centre, amongStars(200, -30))).toBeLessThan(2);
  });

  test('the planets have the light of stars of their magnitudes', async () => {
    for (const name of ['Venus', 'Mars', 'Jupiter', 'Saturn']) {
      const { amongStars: at, magnitude } = locate(name, EQUATORIAL);
      const planet = await view(realSky(EQUATORIAL, { 'solar-system': { sun: 0, moon: 0 } }), at, 7, 150);
      const star = await view(
        realSky({ ...EQUATORIAL, catalogue: [[90 - at[0], at[1], magnitude]] }, { 'real-stars': {} }),
        at,
        7,
        150,
      );
      expect(Math.abs(totalOf(planet) / totalOf(star) - 1), name).toBeLessThan(0.05);
    }
  });
});

describe('the Milky Way', () => {
  const sky = {
    ...earthSky(EQUATORIAL),
    layers: earthSky(EQUATORIAL).layers.filter(({ type }) => /milky|galaxy/.test(type)),
  };
  const lightAt = async (ascension, declination, across = 2) =>
    mean(luminances(await view(sky, amongStars(ascension, declination), across, 12, { stars: false })));

  test.each([
    ['the bulge outshines the anticentre', [271, -29], [86, 29], 8],
    ['the Cygnus cloud outshines the Great Rift', [296, 33], [282, 1], 5],
    ['the Scutum cloud outshines it too', [281, -7], [277, -3], 10],
    ['the Coalsack is darker than the sky by Acrux', [182, -62], [192.5, -62.8], 3],
    ['the Large Cloud stands out', [80.9, -69.8], [80.9, -60], 15],
    ['the Small Cloud stands out', [13.2, -72.8], [13.2, -66], 10],
    ['Andromeda stands out', [10.68, 41.27], [10.68, 37], 4],
    ['the Carina Nebula stands out', [161.2, -59.8], [161.2, -64], 4],
    ['the plane outshines the pole', [340, 57], [192.86, 27.13], 6],
  ])('%s', async (_, bright, dark, ratio) =>
    expect((await lightAt(...bright)) / (await lightAt(...dark))).toBeGreaterThan(ratio),
  );

  test('Andromeda is about 3° long, towards the north-east', async () => {
    const at = amongStars(10.685, 41.269);
    const light = luminances(await view({ ...sky, layers: sky.layers.slice(0, 2) }, at, 5, 100));
    const lit = light.flatMap((value, i) => (value > 0.005 ? [[49.5 - (i % 100), 49.5 - Math.floor(i / 100)]] : []));
    const moment = (of) => mean(lit.map(([east, north]) => of(east, north)));
    const angle =
      Math.atan2(
        2 * moment((east, north) => east * north),
        moment((east, north) => north ** 2 - east ** 2),
      ) / 2;
    expect(angle / radians(1)).toBeCloseTo(38, -1);
    const along = lit.map(([east, north]) => (east * Math.sin(angle) + north * Math.cos(angle)) / 20);
    expect(Math.max(...along) - Math.min(...along)).toBeCloseTo(3, 0);
  });
});

describe('the Moon', () => {
  const SIZE = 300;
  async function moonAt(observer, options = {}) {
    const { size, lit, azimuth, elevation } = locate('Moon', observer);
    const sky = realSky(observer, {
      'solar-system': { glow: 0, sun: 0, planets: 0, ...options },
      observer: { ground: false },
    });
    const at = [azimuth, elevation];
    return { at, size, lit, image: await view(sky, at, 0.6, SIZE), radius: (SIZE * size) / 1.2 };
  }

  test.each(['2027-01-11', '2027-01-15', '2027-01-19', '2027-01-22', '2027-01-27', '2027-02-02'])(
    'on %s is lit on the side of the Sun, by its share',
    async (day) => {
      const observer = { ...LONDON.observer, date: `${day}T20:00Z` };
      const { at, lit, image, radius } = await moonAt(observer, { earthshine: 0 });
      const shown = luminances(image).flatMap((value, i) =>
        value > 0 ? [[(i % SIZE) + 0.5 - SIZE / 2, Math.floor(i / SIZE) + 0.5 - SIZE / 2]] : [],
      );
      // Shadows eat into the day, and peaks catch the light beyond it.
      expect(Math.abs(shown.length / (Math.PI * radius ** 2) - lit)).toBeLessThan(0.03);
      if (lit > 0.97) return;
      const [sun, moon] = ['Sun', 'Moon'].map((name) => locate(name, observer).direction);
      const [x, y] = project(
        camera(at, 0.6),
        moon.map((part, i) => part + 0.003 * sun[i]),
        SIZE,
      ).map((place) => place - SIZE / 2);
      const [litX, litY] = [0, 1].map((axis) => mean(shown.map((point) => point[axis])));
      expect(Math.abs(Math.atan2(x * litY - y * litX, x * litX + y * litY))).toBeLessThan(radians(2));
    },
  );

  test('has its true size, and earthshine on a crescent', async () => {
    const { image, radius } = await moonAt({ ...LONDON.observer, date: '2027-01-11T17:00Z' });
    const light = luminances(image).filter((value) => value > 0.001);
    expect(Math.sqrt(light.length / Math.PI) / radius).toBeCloseTo(1, 1);
    expect(light.toSorted((a, b) => a - b)[light.length >> 1]).toBeLessThan(0.03);
  });

  test('has Crisium to the west, Imbrium to the north-east and Tycho to the south, and is upside down from Chile', async () => {
    // At this full Moon it stands on the meridian of both places, and its pole is 17° from the north.
    const shades = async (latitude) => {
      const { image, radius } = await moonAt({ latitude, longitude: 0, date: '2027-01-23T00:45Z' });
      const light = luminances(image);
      const sense = Math.sign(latitude) * radius;
      return ([right, up]) =>
        mean(
          light.filter(
            (_, i) =>
              Math.hypot((i % SIZE) - SIZE / 2 - sense * right, SIZE / 2 - Math.floor(i / SIZE) - sense * up) <
              0.07 * radius,
          ),
        );
    };
    for (const latitude of [55, -35]) {
      const shadeAt = await shades(latitude);
      const [crisium, imbrium, procellarum, tycho, highlands] = [
        [0.7, 0.5],
        [-0.35, 0.5],
        [-0.8, 0],
        [0.03, -0.67],
        [0.5, -0.5],
      ].map(shadeAt);
      for (const sea of [crisium, imbrium, procellarum]) expect(sea).toBeLessThan(0.5 * highlands);
      expect(tycho).toBeGreaterThan(1.2 * highlands);
    }
  });

  test('turns copper in a total eclipse, and hides the Sun in one of those', async () => {
    const { image } = await moonAt({ axes: 'equatorial', date: '2025-03-14T06:59Z' });
    const [red, , blue] = [0, 1, 2].map((channel) => mean(image.data.filter((_, i) => i % 3 === channel)));
    expect(red / blue).toBeGreaterThan(5);
    expect(red).toBeLessThan(0.05);

    const luxor = (time) => ({ latitude: 25.69, longitude: 32.64, date: `2027-08-02T${time}Z` });
    const lightAt = async (time) =>
      Math.max(...(await view(realSky(luxor(time), { 'solar-system': {} }), placeOf('Sun', luxor(time)), 1, 120)).data);
    expect(await lightAt('10:05')).toBeLessThan(50);
    expect(await lightAt('09:50')).toBeGreaterThan(10_000);
    expect(locate('Sun', luxor('10:05')).lux).toBe(0);
  });

  test('makes no eclipse by being enlarged', async () => {
    const sky = (moonSize) =>
      realSky({ ...LONDON.observer, date: '2027-06-04T12:00Z' }, { 'solar-system': { moonSize } });
    const [enlarged, plain] = await Promise.all([25, 1].map((size) => skyLighting(sky(size), { backend: 'cpu' })));
    expect(enlarged.sun).toEqual(plain.sun);
    expect(plain.sun.intensity).toBeGreaterThan(2);
  });

  test('hides a planet that passes behind it', async () => {
    // Mars was occulted as seen from London between 04:58 and 05:59.
    const marsAt = async (time) => {
      const observer = { ...LONDON.observer, date: `2022-12-08T${time}Z` };
      return Math.max(
        ...(await view(realSky(observer, { 'solar-system': {} }), placeOf('Mars', observer), 0.1, 32)).data,
      );
    };
    expect(await marsAt('04:50')).toBeGreaterThan(100);
    expect(await marsAt('05:30')).toBeLessThan(3);
    expect(await marsAt('06:10')).toBeGreaterThan(100);
  });
});

test('a constellation line is one pixel wide through any lens, even, and joins its stars', async () => {
  const sky = realSky(EQUATORIAL, { constellations: { colour: '#ffffff' } });
  const [a, b] = ['Dubhe', 'Merak'].map((name) => locate(name, EQUATORIAL).direction);
  const [x, y, z] = a.map((part, i) => part + b[i]);
  const at = [Math.atan2(x, -z), Math.atan2(y, Math.hypot(x, z))].map((angle) => angle / radians(1));
  const sums = [];
  for (const fov of [0.5, 2.5]) {
    const light = luminances(await view(sky, at, fov, 64));
    const [from, to] = [a, b].map((star) => project(camera(at, fov), star, 64));
    for (let row = 0; row < 64; row++) {
      const lit = light
        .slice(64 * row, 64 * row + 64)
        .flatMap((value, column) => (value > 0.02 ? [[column, value]] : []));
      expect(lit.length).toBeLessThanOrEqual(2);
      const expected = from[0] + ((to[0] - from[0]) * (row + 0.5 - from[1])) / (to[1] - from[1]);
      expect((Math.abs(lit[0][0] + 0.5 - expected) * 60 * fov) / 64).toBeLessThan(Math.max(fov, 1));
      sums.push(lit.reduce((sum, [, value]) => sum + value, 0));
    }
  }
  expect(Math.max(...sums) / Math.min(...sums)).toBeLessThan(1.1);
});

test('the ground hides what has set, from a horizon that dips with height', async () => {
  const glow = { type: 'backdrop', colour: '#808080', cirrus: 0 };
  const horizonOf = async (observer, options = {}) => {
    const { layers, ...settings } = realSky({ ...LONDON.observer, ...observer }, { observer: options });
    const light = luminances(await view({ ...settings, layers: [glow, ...layers] }, [40, 0], 10, 200));
    const column = light.filter((_, i) => i % 200 === 100);
    return 5 - (10 * mean(column)) / column[0];
  };
  expect(await horizonOf({})).toBeCloseTo(0, 1);
  expect(await horizonOf({ height: 10_000 })).toBeCloseTo(-Math.acos(6371 / 6381) / radians(1), 1);
  expect(await horizonOf({}, { ground: false })).toBeCloseTo(-5, 1);
  expect(await horizonOf({ axes: 'equatorial' })).toBeCloseTo(-5, 1);
});

describe('invented layers', () => {
  const withLayers = (observer, real, ...more) => {
    const sky = realSky(observer, real);
    return { ...sky, layers: [...sky.layers, ...more] };
  };

  test('turn with the stars', async () => {
    const marker = {
      type: 'sun',
      direction: locate('Antares', EQUATORIAL).amongStars,
      size: 5,
      corona: 0,
      streamers: 0,
      spots: 0,
      prominences: 0,
    };
    const { centre } = momentsOf(await onCpu(withLayers(PARANAL.observer, {}, marker), { size: 512 }), 'equirect');
    expect(arcminutesBetween(centre, PARANAL.seen.Antares)).toBeLessThan(5);
  });

  test('are lit by the real Sun', async () => {
    const phaseBeside = async (azimuth) => {
      const [sun, at] = [placeOf('Sun'), (direction) => [((direction[0] + 180) % 360) - 180, direction[1]]];
      const direction = at(azimuth ? [sun[0] + azimuth, -sun[1]] : [sun[0] + 20, sun[1]]);
      return totalOf(
        await view(
          withLayers(EQUATORIAL, { 'solar-system': { planets: 0, moon: 0 } }, { type: 'planet', direction, size: 4 }),
          direction,
          5,
          32,
        ),
      );
    };
    expect(await phaseBeside(180)).toBeGreaterThan(10 * (await phaseBeside(0)));
  });

  test('may be a black hole, which bends the stars and not the lines', async () => {
    const hole = { type: 'black-hole', direction: placeOf('Orion'), size: 2, disc: 0 };
    const shown = async (real, ...more) =>
      (await view(withLayers(EQUATORIAL, real, ...more), hole.direction, 30, 96)).data;
    expect(psnr(await shown({ 'real-stars': {} }), await shown({ 'real-stars': {} }, hole))).toBeLessThan(30);
    expect(psnr(await shown({ constellations: {} }), await shown({ constellations: {} }, hole))).toBeGreaterThan(35);
  });
});

test('skyLighting gives the Moon by night and the Sun by day, and counts neither in the rest', async () => {
  const lightingAt = (date, more = {}) =>
    skyLighting({ ...earthSky({ ...LONDON.observer, date, air: false }), ...more }, { backend: 'cpu' });
  const evening = await lightingAt(LONDON.observer.date);
  expect(evening.sun).toBeUndefined();
  expect(arcminutesBetween(evening.moon.direction, LONDON.seen.Moon)).toBeLessThan(1);
  const full = await lightingAt('2027-01-22T23:00Z');
  // A full Moon gives about 0.3 lux, and some ten times a half Moon's light.
  expect(full.moon.intensity).toBeCloseTo(0.3, 1);
  expect(full.moon.intensity / evening.moon.intensity).toBeCloseTo(10, -1);
  expect((await lightingAt('2027-01-22T23:00Z', { exposure: 1 })).moon.intensity).toBeCloseTo(2 * full.moon.intensity);

  const noon = await lightingAt('2027-01-22T12:00Z');
  expect(noon.moon).toBeUndefined();
  expect(
    arcminutesBetween(noon.sun.direction, locate('Sun', { ...LONDON.observer, date: '2027-01-22T12:00Z' }).direction),
  ).toBeLessThan(0.1);
  for (const { irradiance } of [evening, full, noon]) {
    expect(irradiance([0, 1, 0])[1]).toBeLessThan(0.1);
    expect(irradiance([0, -1, 0])[1]).toBeLessThan(0.1 * irradiance([0, 1, 0])[1]);
  }
});
