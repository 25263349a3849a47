// Planets and a black hole in raw WebGPU. test/engines/sharp.test.ts has the engines.
import { expect, test } from 'vitest';
import { createSky } from '../../src';
import { baked, decibels } from '../engines/rig';
import { camera, draw } from '../gpu/draw';
import { trackWork } from '../gpu/spy';
import { useDevice } from '../support/gpu';
import { hole, planet, worldOf } from './support';

const gpu = useDevice();
const TARGET = { format: 'rgba8unorm', size: 192 } as const;
const giant = (more) => planet({ kind: 'gas-giant', rings: 1, rotation: 12, ...more });
const plainSun = (direction) => ({
  type: 'sun',
  direction,
  corona: 0,
  streamers: 0,
  granulation: 0,
  spots: 0,
  prominences: 0,
});

async function likeness(sky, document, direction, fov) {
  const { data } = await draw(
    gpu.device,
    sky.createRenderer({ format: TARGET.format }),
    camera(direction, fov),
    TARGET,
  );
  const shot = { width: 192, height: 192, data: data.filter((_, i) => i % 4 < 3).map((value) => 255 * value) };
  return decibels(shot, await baked(document, direction, fov, shot));
}

test('a ringed planet matches a bake through any lens, and moves without one', async () => {
  const at = (direction) => worldOf(giant({ direction, size: 3 }));
  const sky = await createSky(gpu.device, at([100, -20]), { size: 16, insetSize: 256 });
  const work = trackWork(gpu.device);
  await sky.update(at([45, 35]));
  work.restore();
  expect(work.invocations).toBe(0);
  for (const fov of [9, 13, 40, 110])
    expect(await likeness(sky, at([45, 35]), [46, 35], fov), `${fov}°`).toBeGreaterThan(40);
  sky.destroy();
});

test('a planet follows the sun that lights it', async () => {
  const litFrom = (direction) => worldOf(plainSun(direction), giant({ size: 10 }));
  const sky = await createSky(gpu.device, litFrom([-100, 20]), { size: 16, insetSize: 256 });
  await sky.update(litFrom([100, 20]));
  expect(await likeness(sky, litFrom([100, 20]), [0, 0], 30)).toBeGreaterThan(40);
  expect(await likeness(sky, litFrom([-100, 20]), [0, 0], 30)).toBeLessThan(30);
  sky.destroy();
});

test('insetSize sets how long a lens a planet stays sharp through', async () => {
  const document = worldOf(giant({ size: 20, rings: 0 }));
  const closeUp = async (insetSize) => {
    const sky = await createSky(gpu.device, document, { size: 16, insetSize });
    return likeness(sky, document, [0, 0], 18).finally(() => sky.destroy());
  };
  expect(await closeUp(512)).toBeGreaterThan(40);
  expect(await closeUp(64)).toBeLessThan(35);
  await expect(closeUp(8192)).rejects.toThrow(/insetSize.*4096/);
});

test('stars, a sun and a planet behind a black hole are seen twice, as in a bake', async () => {
  const document = worldOf(
    { type: 'stars', count: 5000 },
    { ...plainSun([6, 4]), brightness: 0.02 },
    giant({ direction: [-6, -3], size: 3, rings: 0, light: [-140, 0] }),
    hole({ size: 3 }),
  );
  const sky = await createSky(gpu.device, document, { size: 32, insetSize: 512 });
  expect(await likeness(sky, document, [0, 0], 36)).toBeGreaterThan(40);
  sky.destroy();
});
