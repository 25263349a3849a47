// Clouds on an invented world, against files of the same moment.
import { expect, test } from 'vitest';
import { psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { liveSky } from './live-support';
import { clouds, skyOf, viewOf } from './support';

const gpu = useDevice();
const [AHEAD, PIXELS] = [[250, 20], 48];
const skyAt = (observer) =>
  skyOf([
    { type: 'world', hour: 7, dayLength: 10, yearLength: 40, ...observer },
    { type: 'sun', size: 0.5, drawn: false },
    clouds('stratus', 0.5, { base: 1200, opticalDepth: 4, scale: 2 }),
  ]);
const fileOf = async (observer) => (await viewOf(skyAt(observer), AHEAD, 60, PIXELS)).data;

test('they follow the hour, the day and the latitude, and keep up with a day in a minute', async () => {
  const sky = await liveSky(gpu.device, skyAt({}), { hasHaze: true });
  const likeness = async (observer) => psnr(await sky.shoot(AHEAD, 60, PIXELS), await fileOf(observer));
  let observer = {};
  for (const change of [{ hour: 7.6 }, { day: 10 }, { latitude: 45.02 }, { hour: 7.9 }]) {
    const before = await fileOf(observer);
    observer = { ...observer, ...change };
    expect(psnr(before, await fileOf(observer))).toBeLessThan(27);
    sky.runtime.setObserver(change);
    await sky.settle();
    expect(await likeness(observer), JSON.stringify(change)).toBeGreaterThan(32);
  }

  // Through sunset, where a light that came late would show most.
  for (let frame = 1; frame <= 120; frame++) {
    const hour = 7.9 + (10 * frame) / 3600;
    sky.runtime.setObserver({ hour });
    sky.runtime.step(0);
    await gpu.device.queue.onSubmittedWorkDone();
    if (frame % 30 === 0) expect(await likeness({ ...observer, hour }), `frame ${frame}`).toBeGreaterThan(30);
  }
  sky.destroy();
});
