import { describe, expect, test } from 'vitest';
import { skyLighting } from 'warpsky';
import { evenSky, radians, vectorOf } from '../gpu/draw';
import { degreesBetween, oneStar } from '../sky/support';
import { along, dot, fluxIn, KINDS, meanOver, peakOf, photograph, planet, total, worldOf } from './support';

const sun = (direction, more = {}) => ({ type: 'sun', direction, size: 0.5, drawn: false, ...more });

describe('light', () => {
  test.each(KINDS.filter((kind) => kind !== 'lava'))('a bare %s shows the phase of its elongation', async (kind) => {
    for (const direction of [
      [25, 0],
      [-50, 30],
      [90, 0],
      [120, -40],
      [-150, 10],
      [180, 0],
    ]) {
      const bare = planet({ kind, size: 1, atmosphere: 0, flattening: 0 });
      const disc = (await photograph(worldOf(sun(direction), bare), 1.1, 160)).filter((at) => at.angle < radians(0.5));
      const elongation = radians(degreesBetween(vectorOf(direction), [0, 0, -1]));
      const lit = disc.filter(({ light }) => light > 0.002);
      expect(Math.abs(lit.length / disc.length - (1 - Math.cos(elongation)) / 2), `${direction}`).toBeLessThan(0.03);
    }
  });

  test('each sun lights its own side, in its own colour', async () => {
    const suns = [sun([-80, 0], { tint: '#ff0000' }), sun([80, 0], { tint: '#0000ff' })];
    const texels = await photograph(worldOf(...suns, planet({ size: 4 })), 5, 64);
    const sideOf = (sign) => [0, 1, 2].map((i) => total(texels, ({ x, rgb }) => (sign * x > 0 ? rgb[i] : 0)));
    expect(sideOf(-1).map((sum) => sum > 0.1)).toEqual([true, false, false]);
    expect(sideOf(1).map((sum) => sum > 0.1)).toEqual([false, false, true]);
  });

  test('a light of its own takes the place of the suns, and a hidden sun gives none', async () => {
    const sideLit = async (...layers) => meanOver(await photograph(worldOf(...layers), 5, 32), ({ x }) => x);
    expect(await sideLit(sun([-90, 0]), planet({ size: 4 }))).toBeLessThan(-4);
    expect(await sideLit(sun([-90, 0]), planet({ size: 4, light: [90, 0] }))).toBeGreaterThan(4);
    expect(await sideLit(sun([90, 0], { hidden: true }), planet({ size: 4 }))).toBe(await sideLit(planet({ size: 4 })));
  });

  test('with no light given it is gibbous, wherever it is', async () => {
    for (const direction of [
      [0, 0],
      [170, -60],
    ]) {
      const view = { direction, fov: 5, aspect: 1 };
      const texels = await photograph(worldOf(planet({ size: 4, direction })), 5, 64, { view });
      const disc = texels.filter(({ angle }) => angle < radians(2));
      expect(disc.filter(({ light }) => light > 0.002).length / disc.length).toBeCloseTo(0.76, 1);
    }
  });

  test('air lit from behind is a ring, and cities shine only at night', async () => {
    const world = (more) => photograph(worldOf(planet({ kind: 'ocean', size: 10, lowlands: 0.3, ...more })), 12, 128);
    const backlit = await world({ light: [0, 0] });
    expect(meanOver(backlit, ({ angle }) => angle) / radians(5)).toBeCloseTo(1, 1);
    expect(fluxIn(await world({ light: [0, 0], atmosphere: 0 }))).toBeLessThan(0.02 * fluxIn(backlit));

    const [dark, lamps] = [await world({ light: [90, 0] }), await world({ light: [90, 0], cityLights: 1 })];
    const gain = (sign) => total([...dark.keys()], (i) => (sign * dark[i].x > 10 ? lamps[i].light - dark[i].light : 0));
    expect(gain(-1)).toBeGreaterThan(1);
    expect(gain(1)).toBe(0);
  });
});

describe.each([
  { tilt: 20, light: [-120, -30], flattening: 0.098 },
  { tilt: -35, light: [100, 25], flattening: 0 },
  { tilt: 60, light: [-70, -15], flattening: 0.2 },
])('rings tilted by $tilt°', (options) => {
  const [size, inner, outer] = [20, 1.24, 2.33];
  const eye = [0, 0, 1 / Math.sin(radians(size / 2))];
  const pole = [0, Math.cos(radians(options.tilt)), Math.sin(radians(options.tilt))];
  const toSun = vectorOf(options.light);
  const seen = (rings) =>
    photograph(worldOf(planet({ kind: 'gas-giant', size, atmosphere: 0, rings, ...options })), 56, 384);

  /** How near a ray passes to the globe's centre, in its radii, and where it first meets it. */
  function meetGlobe(start, direction) {
    const [from, way] = [start, direction].map((v) =>
      along(v, pole, dot(v, pole) * (1 / (1 - options.flattening) - 1)),
    );
    const lead = Math.max(-dot(from, way) / dot(way, way), 0);
    const miss = Math.hypot(...along(from, way, lead));
    return { miss, point: along(start, direction, lead - Math.sqrt((1 - miss * miss) / dot(way, way))) };
  }

  function meetPlane(start, direction) {
    const travel = -dot(start, pole) / dot(direction, pole);
    const point = along(start, direction, travel);
    return { travel, point, radius: travel > 0 ? Math.hypot(...point) : Infinity };
  }

  test('shade the globe where the line to the sun crosses them', async () => {
    const [bare, ringed] = [await seen(0), await seen(1)];
    const samples = bare.flatMap(({ sight, light }, i) => {
      const [{ miss, point }, plane] = [meetGlobe(eye, sight), meetPlane(eye, sight)];
      const isCovered = plane.travel < eye[2] && plane.radius > inner - 0.05 && plane.radius < outer + 0.05;
      if (miss > 0.95 || isCovered || light < 0.05) return [];
      return { radius: meetPlane(point, toSun).radius, share: ringed[i].light / light };
    });
    const shares = (isIn) => samples.filter(({ radius }) => isIn(radius)).map(({ share }) => share);
    const [clear, dense] = [shares((r) => r < inner - 0.06 || r > outer + 0.1), shares((r) => r > 1.7 && r < 1.9)];
    expect(Math.min(clear.length, dense.length)).toBeGreaterThan(30);
    expect(Math.min(...clear)).toBeGreaterThan(0.97);
    expect(Math.max(...dense)).toBeLessThan(0.25);
  });

  test("lie between their radii, and are dark just where the globe's shadow falls", async () => {
    const beside = (await seen(1))
      .filter(({ sight }) => meetGlobe(eye, sight).miss > 1.05)
      .map((at) => ({ ...at, ...meetPlane(eye, at.sight) }));
    expect(peakOf(beside.filter(({ radius }) => radius < inner - 0.12 || radius > outer + 0.15))).toBe(0);
    const ring = beside.filter(({ radius }) => radius > inner + 0.06 && radius < outer - 0.06);
    const shaded = ring.filter(({ point }) => meetGlobe(point, toSun).miss < 0.93);
    const sunlit = ring.filter(({ point }) => meetGlobe(point, toSun).miss > 1.04);
    expect(shaded.length).toBeGreaterThan(100);
    expect(peakOf(shaded)).toBeLessThan(0.03 * peakOf(sunlit));
    expect(sunlit.filter(({ light }) => light === 0)).toEqual([]);
  });
});

describe('what is behind it', () => {
  const black = (more) => planet({ brightness: 0, ...more });

  test.each([0.05, 1, 30, 150])('a globe of %d° hides its own solid angle of an even sky', async (size) => {
    const texels = await photograph(worldOf(...evenSky(1).layers, black({ size })), Math.min(8 * size, 160), 128);
    const hidden = total(texels, ({ light, solidAngle }) => (1 - light) * solidAngle);
    expect(hidden / (4 * Math.PI * Math.sin(radians(size / 4)) ** 2)).toBeCloseTo(1, 1.4);
  });

  test("a star's halo and spikes go with the star", async () => {
    const star = oneStar([0, 0], { brightest: 5, halo: 3, spikes: 1 });
    const beyond = async (...layers) =>
      fluxIn((await photograph(worldOf(...layers), 8, 256)).filter(({ angle }) => angle > radians(0.3)));
    const alone = await beyond(star);
    expect(alone).toBeGreaterThan(0);
    expect(await beyond(star, black({ size: 0.4 }))).toBe(0);
    expect(await beyond(black({ size: 0.4 }), star)).toBe(alone);
  });

  test('skyLighting has its light, and loses a sun that it covers', async () => {
    const lighting = (...layers) => skyLighting(worldOf(...layers), { backend: 'cpu', threads: 1 });
    const full = planet({ size: 40, light: [180, 0] });
    const { irradiance } = await lighting(full);
    const direct = total(await photograph(worldOf(full), 44, 128), (at) => -at.sight[2] * at.rgb[1] * at.solidAngle);
    // Nine harmonics overstate a small source straight ahead by up to a sixteenth.
    expect(irradiance([0, 0, -1])[1] / direct).toBeCloseTo(1.04, 1);

    const star = sun([0, 0], { size: 2, drawn: true });
    const shareOf = async (...layers) =>
      ((await lighting(...layers)).sun?.intensity ?? 0) / (await lighting(star)).sun.intensity;
    expect(await shareOf(star, black({ size: 1 }))).toBeCloseTo(0.75, 1);
    expect(await shareOf(star, black({ size: 3 }))).toBe(0);
    expect(await shareOf(black({ size: 3 }), star)).toBe(1);
  });
});

test.each(KINDS)('%s turns with time as it does with longitude', async (kind) => {
  const still = { kind, size: 20, clouds: 0, turns: 2 };
  const [start, later, turned] = await Promise.all(
    [
      [0, 0],
      [0.1, 0],
      [0, 0.72],
    ].map(([time, longitude]) =>
      photograph({ ...worldOf(planet({ ...still, longitude })), time, period: 100 }, 22, 96),
    ),
  );
  const distance = (a, b) => total([...a.keys()], (i) => Math.abs(a[i].light - b[i].light));
  expect(distance(later, turned)).toBeLessThan(0.25 * distance(later, start));
});
