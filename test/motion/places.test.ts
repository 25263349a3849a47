// Suns and planets that have positions, in files.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evenSky, radians, vectorOf } from '../gpu/draw';
import { along, dot, fluxIn, total } from '../worlds/support';
import { anglesOf, BARE_PLANET, centreOf, degrees, degreesBetween, lookAt, minus, PLAIN_SUN, skyOf } from './support';
import { times, traveller } from './support';

const FAR = [1e12, -3e11, 5e11];
const RADIUS = 6e6;
const at = (offset) => along(FAR, offset, RADIUS);
const planet = (more = {}) => ({ ...BARE_PLANET, position: FAR, radius: RADIUS, ...more });
const sun = (offset) => ({ ...PLAIN_SUN, position: at(times(offset, 2e4)), radius: 20 * RADIUS });
const from = (offset, ...layers) => skyOf(...layers, traveller(at(offset)));
const [WHITE_SKY] = evenSky(1).layers;
const bearings = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 }));

test('from a dot to low orbit, a planet is where it is and 2·asin(R/D) across', () =>
  fc.assert(
    fc.asyncProperty(bearings, fc.constantFrom(1.02, 1.06, 1.5, 4, 40, 1000), async (direction, distance) => {
      const radius = degrees(Math.asin(1 / distance));
      const document = from(times(vectorOf(direction), -distance), WHITE_SKY, planet({ brightness: 0 }));
      const fov = Math.min(Math.max(radius / 4, 0.1), 1);
      for (const side of [1, -1]) {
        const limb = vectorOf([direction[0], direction[1] + side * radius]);
        const texels = await lookAt(document, anglesOf(limb), fov, 32);
        const white = Math.max(...texels.map(({ light }) => light));
        const hidden = total(texels, ({ light }) => 1 - light / white);
        const inside = texels.filter(({ sight }) => degreesBetween(sight, vectorOf(direction)) < radius).length;
        // A row of texels is at most 0.03°.
        expect(Math.abs(hidden - inside)).toBeLessThan(16);
      }
    }),
    { seed: 30, numRuns: 14 },
  ));

test.each([30, 90, 140])('with its sun %i° from the observer, a planet has that phase', async (angle) => {
  const document = from([0, 0, 200], sun(vectorOf([180 + angle, 0])), planet());
  const texels = await lookAt(document, [0, 0], 0.62, 160);
  const lit = total(texels, ({ light, solidAngle }) => (light > 0.004 ? solidAngle : 0)) / (Math.PI / 200 ** 2);
  expect(Math.abs(lit - (1 + Math.cos(radians(angle))) / 2)).toBeLessThan(0.03);
  expect(centreOf(texels)[0]).toBeLessThan(0);
});

test('a place on its ground looks the same from wherever it is seen', async () => {
  const glowing = planet({ kind: 'lava', lowlands: 0.5, lightColour: '#000000', pole: [0.5, 0.6, -0.3] });
  const places = Array.from({ length: 24 }, (_, i) => vectorOf([170 + 7 * (i % 6), 8 * Math.floor(i / 6)]));
  const glowsFrom = (eye) =>
    Promise.all(
      places.map(async (place) => {
        const range = Math.hypot(...minus(place, eye));
        return fluxIn(await lookAt(from(eye, glowing), anglesOf(minus(place, eye)), 0.3 / range, 4)) * range ** 2;
      }),
    );
  const [first, second] = [await glowsFrom([0, 0.4, 3]), await glowsFrom([-1, 1.2, 2])];
  expect(Math.max(...first)).toBeGreaterThan(5 * Math.min(...first));
  expect(dot(first, second) / Math.hypot(...first) / Math.hypot(...second)).toBeGreaterThan(0.98);
});

test('its rings lie square to its pole', async () => {
  const pole = vectorOf([40, 50]);
  const ringed = planet({ rings: 4, brightness: 0, pole });
  const hiddenFrom = async (direction) => {
    const texels = await lookAt(from(times(direction, -100), WHITE_SKY, ringed), anglesOf(direction), 3, 96);
    return total(texels, ({ light, solidAngle }) => (1 - light / texels[0].light) * solidAngle) / (Math.PI / 100 ** 2);
  };
  expect(await hiddenFrom(vectorOf([40, -40]))).toBeCloseTo(1, 1);
  expect(await hiddenFrom(vectorOf([130, 0]))).toBeCloseTo(1, 1);
  expect(await hiddenFrom(pole)).toBeGreaterThan(4);
});

test('the nearer body is in front, and both are in front of later layers', async () => {
  const tinted = (z: number, lightColour: string, light) => planet({ position: at([0, 0, z]), lightColour, light });
  const layers = [tinted(3, '#ff0000', [180, 0]), tinted(-3, '#0000ff', [0, 0]), WHITE_SKY];
  const colourFrom = async (z: number) => (await lookAt(from([0, 0, z], ...layers), [z > 0 ? 0 : 180, 0], 1, 2))[0].rgb;
  expect((await colourFrom(20)).map((channel) => channel > 0.01)).toEqual([true, false, false]);
  expect((await colourFrom(-20)).map((channel) => channel > 0.01)).toEqual([false, false, true]);
});

test("a moon's shadow falls where the line from the sun meets the planet, and the planet's hides the moon", async () => {
  const light = vectorOf([220, 10]);
  const ground = vectorOf([190, 15]);
  const moonAt = (offset) => planet({ position: at(offset), radius: 0.1 * RADIUS });
  const eye = [0, 0, 30];
  const [clear, shaded] = await Promise.all(
    [[], [moonAt(along(ground, light, 4))]].map((moons) =>
      lookAt(from(eye, sun(light), planet(), ...moons), [0, 0], 4, 96),
    ),
  );
  const lost = shaded.map((texel, i) => ({
    ...texel,
    light: clear[i].light > 0.05 ? 1 - texel.light / clear[i].light : 0,
  }));
  expect(degreesBetween(centreOf(lost), minus(ground, eye))).toBeLessThan(0.05);
  expect(Math.max(...lost.map((texel) => texel.light))).toBe(1);

  const moonlight = async (offset) =>
    fluxIn(await lookAt(from(eye, sun(light), planet(), moonAt(offset)), anglesOf(minus(offset, eye)), 0.5, 16));
  expect(await moonlight(times(light, -4))).toBe(0);
  expect(await moonlight(along(times(light, -4), [0, 1, 0], 1.3))).toBeGreaterThan(0);
});

test.each([0, 0.5, 1])('%f radii from its centre, the observer is held just above the ground', async (depth) => {
  const view = (height: number) =>
    lookAt(from([0, height, 0], sun([0, 1, 0]), planet({ kind: 'ocean', atmosphere: 1 })), [0, -20], 90, 16);
  const [inside, above] = [await view(depth), await view(1.001)];
  expect(fluxIn(above)).toBeGreaterThan(0.01);
  expect(fluxIn(inside) / fluxIn(above)).toBeCloseTo(1, 2);
});
