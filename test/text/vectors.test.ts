import { Vector3 as BabylonVector } from '@babylonjs/core/Maths/math.vector.js';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { parseSky, skyLighting } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { loadSky } from '../../src/layers/load-sky';

const skyOf = (direction) => ({ version: 2, layers: [{ type: 'planet', direction, light: direction }] });

test.each([
  ['three.js', () => new Vector3(3, 0, 0)],
  ['Babylon.js', () => new BabylonVector(3, 0, 0)],
  ['wgpu-matrix', () => new Float32Array([3, 0, 0])],
])('a direction may be a vector of %s, which is read at the call', async (_, make) => {
  const expected = { direction: [90, 0], light: [90, 0] };
  const vector = make();
  const loading = loadSky(skyOf(vector));
  Object.assign(vector, { x: -1, 0: -1 });
  expect((await loading).layers[0]).toMatchObject(expected);
  expect(parseSky(skyOf(make())).layers[0]).toMatchObject(expected);
  const { irradiance } = await skyLighting(
    { version: 2, layers: [{ type: 'backdrop', farColour: 'red' }] },
    { backend: 'cpu', threads: 1 },
  );
  expect(irradiance(make())).toEqual(irradiance([1, 0, 0]));
});

test('a vector with a part missing is refused by name', () =>
  expect(() => parseSky(skyOf({ x: 1, y: 2 }))).toThrow('layers[0].direction'));

const airOf = (options) =>
  earthSky({ place: '0,0', date: '2027-01-01T00:00Z', ...options }).layers.find(({ type }) => type === 'air');

test("earthSky's air takes that layer's options, in any spelling, and a haze of its own overrides the weather's", () => {
  expect(airOf({ air: { Pollution: '0.5', groundColor: 'red' } })).toEqual({
    ...airOf({}),
    pollution: 0.5,
    groundColour: '#ff0000',
  });
  expect(airOf({ air: { twinkle: 0 }, weather: 'fog' })).toEqual({ ...airOf({ weather: 'fog' }), twinkle: 0 });
  expect(airOf({ air: { haze: 3 }, weather: 'fog' }).haze).toBe(3);
  expect([airOf({ air: 'false' }), airOf({ air: {} })]).toEqual([undefined, airOf({})]);
});

test.each([
  [{ air: { polution: 1 } }, 'air.polution: unknown key; did you mean "pollution"?'],
  [{ air: { pollution: 2 } }, 'air.pollution: must be a number from 0 to 1'],
  [{ air: 'thin' }, "air: must be true, false, or the air layer's options"],
  [{ air: {}, axes: 'equatorial' }, 'air: needs a horizon'],
])('%j is refused', (options, message) => expect(() => airOf(options)).toThrow(message));
