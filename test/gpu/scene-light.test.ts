// `sky.light` of a live sky, against geometry and against bakes.
import { describe, expect, test, vi } from 'vitest';
import { createSky } from 'warpsky';
import { checkSky } from '../../src/layers/parse';
import { lampsOf } from '../../src/lighting/lamps';
import { fromHalf } from '../../src/math/half';
import { FaceStore } from '../../src/runtime/face-store';
import { bakeFaces } from '../../src/runtime/faces';
import { SkyRuntime } from '../../src/runtime/sky-runtime';
import { realSky } from '../earth/support';
import { spyOn } from './spy';
import { useDevice } from '../support/gpu';
import { dot, photograph, planet, total, worldOf } from '../worlds/support';
import { evenSky } from './draw';

const gpu = useDevice();
const SMALL = { size: 8, insetSize: 32 };
const WHOLE = { ...SMALL, lights: true };
const PATIENT = { timeout: 60_000 };
const CUBE = { size: 8, mirror: [1, 1, 1] };

const luminance = (rgb) => dot(rgb, [0.2126, 0.7152, 0.0722]);
const luminanceOf = ({ colour, intensity }) => luminance(colour) * intensity;
const sun = (direction, more = {}) => ({ type: 'sun', direction, drawn: false, ...more });
const even = (radiance, ...layers) => ({ ...evenSky(radiance), layers: [...evenSky(radiance).layers, ...layers] });
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

/** As an engine keeps a sky that is not sharp on WebGL. It bakes on the CPU. */
async function inMemory(document, needsLight = true) {
  const createStore = (first, request) => FaceStore.create(first, CUBE, 'cpu', request);
  const runtime = new SkyRuntime({ createStore, needsLight }, checkSky(document));
  await runtime.start();
  return runtime;
}

describe('with no air', () => {
  test('a white surface that faces the suns is as bright as a white planet under them', async () => {
    const white = { colour: '#ffffff', lowColour: '#ffffff', accentColour: '#ffffff' };
    const bare = { kind: 'gas-giant', atmosphere: 0, flattening: 0, relief: 0, storms: 0, ...white };
    const suns = [sun([180, 0], { temperature: 4000 }), sun([180, 0], { size: 1, temperature: 9000 })];
    const document = { ...worldOf(...suns, planet(bare)), exposure: -1 };
    const texels = await photograph(document, 3, 16);
    const { light } = await inMemory(document);
    for (const channel of [0, 1, 2]) {
      const onPlanet = texels.reduce((sum, { rgb }) => sum + rgb[channel], 0) / texels.length;
      const irradiance = light.suns.reduce((sum, { colour, intensity }) => sum + colour[channel] * intensity, 0);
      expectNear(irradiance / Math.PI, onPlanet, 0.05);
    }
  });

  test("a bright planet's light is within 5% of a fine bake's, and has no sun in it", async () => {
    const giant = planet({ kind: 'gas-giant', direction: [5, -12], size: 36, rings: 1 });
    const texels = await photograph(worldOf(sun([170, 20]), giant), 130, 192);
    const { light } = await inMemory(worldOf(sun([170, 20], { drawn: true }), giant));
    const irradiance = (normal) => total(texels, (at) => at.light * at.solidAngle * Math.max(dot(normal, at.sight), 0));
    expectNear(Math.PI * luminance(light.ground), irradiance([0, -1, 0]), 0.05);
    expectNear(luminance(light.irradiance([3, 0, -4])), irradiance([0.6, 0, -0.8]), 0.05);
    expect(light.irradiance([0, 0, 1])).toEqual([0, 0, 0]);
  });

  test('the light is the same object until something changes, and blends through a fade', async () => {
    const sky = await createSky(gpu.device, even(1, sun([0, 0])), WHOLE);
    const first = sky.light;
    sky.step(1);
    expect(sky.light).toBe(first);
    for (const colour of [first.ambient, first.ground, first.horizon(), first.horizon([1, 0, 0])])
      expectNear(colour[1], 1, 0.01);

    await sky.update({ ...even(3, sun([90, 0]), sun([0, 90], { brightness: 0 })), exposure: 1 }, { fade: 2 });
    sky.step(0.5);
    const { suns, ambient, exposure } = sky.light;
    expect(sky.light).toBe(sky.light);
    expect([exposure, suns.length, suns[1].intensity]).toEqual([0.25, 2, 0]);
    expectNear(ambient[1], 0.75 * 1 + 0.25 * 6, 0.01);
    expectNear(luminanceOf(suns[0]), (0.75 + 0.25 * 2) * luminanceOf(first.sun), 1e-6);
    expectNear(suns[0].direction[0] / -suns[0].direction[2], (0.25 * 2) / 0.75, 1e-6);
    sky.step(2);
    expectNear(sky.light.ambient[1], 6, 0.01);
    expect(sky.light.sun.direction[0]).toBeCloseTo(1, 9);
    sky.destroy();
  });

  test('nothing is baked for it until it is read, and the suns come at once', async () => {
    const sky = await createSky(gpu.device, even(1, sun([0, 0])), SMALL);
    const read = vi.spyOn(GPUBuffer.prototype, 'mapAsync');
    await sky.update(even(2, sun([90, 0])));
    await gpu.device.queue.onSubmittedWorkDone();
    expect(read).not.toHaveBeenCalled();
    expect(sky.light.sun.direction[0]).toBeCloseTo(1, 9);
    await expect.poll(() => sky.light.ambient[1], PATIENT).toBeCloseTo(2, 1);
    expect(read).toHaveBeenCalled();
    read.mockRestore();
    sky.destroy();
  });

  test('it follows the observer at once, and the ground hides the sun and the lower sky', async () => {
    const noon = { latitude: 0, longitude: 0, date: '2027-03-20T12:07Z' };
    const real = realSky(noon, { 'solar-system': { moon: 0, planets: 0, drawn: false } });
    const sky = await createSky(gpu.device, { ...real, layers: [...evenSky(1).layers, ...real.layers] }, WHOLE);
    expect(sky.light.suns).toMatchObject([{ inSight: 1 }]);
    expect(sky.light.sun.direction[1]).toBeCloseTo(1, 3);
    sky.setObserver({ date: '2027-03-20T00:07Z' });
    expect(sky.light).toMatchObject({ sun: undefined, suns: [{ inSight: 0, intensity: 0 }] });
    expect(sky.light.suns[0].direction[1]).toBeCloseTo(-1, 3);
    expectNear(sky.light.ambient[1], 1, 0.01);
    expect(sky.light.ground[1]).toBeLessThan(0.001);
    expectNear(sky.light.irradiance([1, 0, 0])[1], Math.PI / 2, 0.01);
    sky.destroy();
  });

  test('faces for an environment leave out the suns, which still light the planets', async () => {
    const sky = (drawn) => worldOf(sun([180, 0], { drawn }), planet({ kind: 'gas-giant', size: 60 }));
    const unlit = await bakeFaces(sky(true), CUBE, { backend: 'cpu', omitted: lampsOf });
    expect(unlit).toEqual(await bakeFaces(sky(false), CUBE, { backend: 'cpu' }));
    expect(
      Math.max(...unlit.flatMap((face) => Array.from(face, fromHalf).filter((_, i) => i % 4 === 0))),
    ).toBeGreaterThan(0.5);
  });
});

describe('with air', () => {
  const air = (...layers) => worldOf(...layers, { type: 'air' });

  test('a sky that is not sharp has the light of a sharp one, with every sun in order', async () => {
    const document = air(sun([0, -20]), sun([90, 40]), sun([180, 60]), planet({ direction: [180, 60], drawn: false }));
    const sharp = await createSky(gpu.device, document, SMALL);
    const plain = await inMemory(document, false);
    await expect.poll(() => plain.light, PATIENT).toBeDefined();
    for (const { suns, sun: brightest } of [sharp.light, plain.light]) {
      expect(suns.map(({ inSight, intensity }) => [inSight, intensity > 0])).toEqual([
        [0, false],
        [1, true],
        [0, false],
      ]);
      expect(brightest).toEqual(suns[1]);
    }
    expectNear(plain.light.sun.intensity, sharp.light.sun.intensity, 0.01);
    expectNear(plain.light.ambient[2], sharp.light.ambient[2], 0.01);
    expectNear(sharp.light.irradiance([0, 1, 0])[2], Math.PI * sharp.light.ambient[2], 0.02);
    sharp.destroy();
  });
});

test("`locate` knows the last sky's names until an update resolves", async () => {
  const named = (name) => ({ version: 2, layers: [{ type: 'planet', name, seed: name, size: 5 }] });
  const sky = await createSky(gpu.device, named('Old'), WHOLE);
  const seen = [];
  const spy = spyOn(gpu.device, /^createCommandEncoder$/, () =>
    seen.push([sky.document.layers[0].name, sky.locate('Old').name]),
  );
  await sky.update(named('New'));
  spy.restore();
  // The new sky showed while its light was still being baked.
  expect(seen).toContainEqual(['New', 'Old']);
  expect(() => sky.locate('Old')).toThrow('"Old" is unknown');
  sky.destroy();
});
