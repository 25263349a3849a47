// A frame's `rotation` leaves the ground level. test/engines/turning.test.ts has the engines.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { createSky } from 'warpsky';
import { mat3d, mat4d, vec3d } from 'wgpu-matrix';
import { levelled } from '../../src/draw/level';
import { clouds, skyOf, viewOf } from '../clouds/support';
import { camera, distance, draw, FLOAT, radians, vectorOf } from '../gpu/draw';
import { psnr } from '../sky/support';
import { useDevice } from '../support/gpu';

const gpu = useDevice();
const SUN = vectorOf([180, 40]);
const AHEAD = [60, 10];
const columnsOf = (m) => [0, 4, 8].map((at) => Array.from(m.subarray(at, at + 3))) as never;
const matrixOf = (columns) => mat3d.create(...columns.flat());

test('any turn or mirror is a level ground after a true turn of space', () => {
  const angle = fc.double({ min: -3, max: 3, noNaN: true });
  const bearing = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 })).map(vectorOf);
  const property = fc.property(bearing, angle, bearing, fc.constantFrom(1, -1), (axis, turn, up, hand) => {
    const rotation = mat4d.scale(mat4d.rotation(axis, turn), [hand, 1, 1]);
    const parts = levelled(columnsOf(rotation), up as never);
    if (!parts) return void expect(distance(columnsOf(rotation)[1], up)).toBeLessThan(1e-4);
    const whole = mat3d.multiply(matrixOf(parts.ground), matrixOf(parts.wheel));
    expect(distance(columnsOf(whole).flat(), columnsOf(rotation).flat())).toBeLessThan(1e-9);
    expect(distance(parts.ground[1], up)).toBeLessThan(1e-9);
    expect(mat3d.determinant(matrixOf(parts.wheel))).toBeCloseTo(1, 9);
  });
  fc.assert(property, { seed: 30 });
});

test('a tilt moves the sun over the same clouds and the same ground, and a heading turns them all', async () => {
  const skyWith = (direction) =>
    skyOf([{ type: 'sun', direction, drawn: false }, { type: 'air' }, clouds('stratus', 0.5, { opticalDepth: 4 })]);
  const sky = await createSky(gpu.device, skyWith(SUN), { size: 128, insetSize: 32 });
  const renderer = sky.createRenderer(FLOAT);
  async function settledAt(rotation) {
    const shoot = () => draw(gpu.device, renderer, { ...camera(AHEAD, 60), rotation }, { size: 48 });
    await shoot();
    await vi.waitUntil(() => !sky.changing, { timeout: 100_000, interval: 10 });
    return ((await shoot()).data as Float32Array).filter((_, i) => i % 4 < 3);
  }
  const tilt = mat4d.rotation(vectorOf([0, 50]), radians(75));
  const moved = [...vec3d.transformMat4(SUN, tilt)];
  expect(psnr(await settledAt(tilt), (await viewOf(skyWith(moved), AHEAD, 60, 48)).data)).toBeGreaterThan(33);
  expect(distance(sky.light!.sun!.direction, moved)).toBeLessThan(0.003);
  expect([moved, [1, -0.01, 0]].map((at) => sky.pick(at)?.kind)).toEqual([undefined, 'ground']);
  expect(distance(sky.locate('sun').direction, moved)).toBeLessThan(1e-6);

  const heading = mat4d.rotationY(radians(40));
  expect(psnr(await settledAt(heading), (await viewOf(skyWith(SUN), [100, 10], 60, 48)).data)).toBeGreaterThan(33);
  expect(distance(sky.light!.sun!.direction, SUN)).toBeLessThan(0.003);
  expect(distance(sky.locate('sun').direction, vectorOf([140, 40]))).toBeLessThan(1e-6);
  sky.destroy();
});
