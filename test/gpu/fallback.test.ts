import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { bake, computeField, createSky, skyLighting } from '../../src';
import { createFieldBuffer, renderField } from '../../src/fields';
import { exportSky } from '../../src/formats';
import { likeness } from '../release/pins';
import { display } from '../sky/support';
import { requestDevice } from '../support/gpu';
import { camera, draw, FLOAT, largestDifference, markerSky, skyOf } from './draw';
import { breakShader, exhaustMemory } from './sabotage';
import { trackResources } from './spy';

const STARS = { type: 'stars', count: 2000 };
const GAS = { type: 'volume', resolution: 16 };
const sky = skyOf(STARS, { type: 'galaxy', size: 60 }, GAS);
const NO_MEMORY = /^the GPU ran out of memory \(no room for warpsky /;

let device, warn, uncaptured;
beforeEach(async () => {
  device = await requestDevice();
  uncaptured = [];
  device.addEventListener('uncapturederror', ({ error }) => uncaptured.push(error.message));
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(async () => {
  await device.queue.onSubmittedWorkDone();
  device.destroy();
  warn.mockRestore();
  expect(uncaptured, 'errors that reached the host').toEqual([]);
});

/** Refuses the allocation with this index, and says whether there was one. */
function refuseNth(index) {
  let count = 0;
  const restore = exhaustMemory(device, () => count++ === index);
  return () => (restore(), count > index);
}

describe.each([
  [
    'a shader does not compile',
    () => breakShader(device, 'layers/galaxy/galaxy'),
    /layers\/galaxy\/galaxy did not compile.*nonsense/,
  ],
  [
    "a table's shader does not compile",
    () => breakShader(device, 'field/kernels/gasCells'),
    /field\/kernels\/gasCells did not compile/,
  ],
  ['memory runs out', () => exhaustMemory(device, (label) => label === 'planes'), NO_MEMORY],
])('when %s', (_, sabotage, cause) => {
  test('`auto` bakes on the CPU, and warns once a device', async () => {
    sabotage();
    const image = await bake(sky, { size: 64, device });
    expect(image).toEqual(await bake(sky, { size: 64, backend: 'cpu' }));
    expect(await skyLighting(sky, { device })).toHaveProperty('harmonics');
    const [file] = await exportSky(sky, { size: 64, device });
    const [expected] = await exportSky(sky, { size: 64, backend: 'cpu' });
    expect(await file.arrayBuffer()).toEqual(await expected.arrayBuffer());
    expect(warn).toHaveBeenCalledOnce();
    expect(warn.mock.calls[0][0].replace('warpsky: ', '')).toMatch(cause);
  });

  test('`gpu` and createSky reject with the cause, leave nothing behind, and work once it has gone', async () => {
    const resources = trackResources(device);
    const restore = sabotage();
    for (const failing of [bake(sky, { size: 64, device, backend: 'gpu' }), createSky(device, sky, { size: 16 })].map(
      (each) => each.catch((error) => error),
    )) {
      const error = await failing;
      expect(error.message).toMatch(cause);
      expect(error.cause.message).toBeTypeOf('string');
    }
    expect(resources.labels()).toEqual([]);
    restore();
    expect((await bake(sky, { size: 64, device })).backend).toBe('gpu');
    expect(warn).not.toHaveBeenCalled();
  });
});

test('fields fall back too, but a field buffer cannot', async () => {
  exhaustMemory(device, () => true);
  const size = { width: 16, height: 16 };
  expect(await computeField({ kind: 'julia' }, { ...size, device })).toEqual(
    await computeField({ kind: 'julia' }, { ...size, backend: 'cpu' }),
  );
  expect((await renderField({ kind: 'quaternion' }, { ...size, device })).backend).toBe('cpu');
  await expect(createFieldBuffer(device, { kind: 'julia' }, size)).rejects.toThrow(NO_MEMORY);
});

test('a bake that fails halfway goes on from there', async () => {
  const options = { layout: 'cube', size: 1100 };
  const progress = [];
  const { submit } = device.queue;
  const onProgress = (share) => {
    // Bands that are already under way still arrive; the first to be submitted from now on fails.
    if (!progress.length)
      device.queue.submit = () => {
        throw new Error('the driver gave up');
      };
    progress.push(share);
  };
  const image = await bake(markerSky, { ...options, device, onProgress });
  device.queue.submit = submit;
  const expected = await bake(markerSky, { ...options, backend: 'cpu' });
  expect(image.backend).toBe('cpu');
  expect(image.data.every((value, i) => Math.abs(value - expected.data[i]) < 1e-2)).toBe(true);
  expect(progress).toEqual([...new Set(progress)].toSorted((a, b) => a - b));
  expect(warn).toHaveBeenCalledOnce();
});

test('bad input, a cancellation and an error in a callback are no reason to fall back', async () => {
  await expect(bake(sky, { size: 0, device })).rejects.toThrow(/^size: /);
  const stop = new AbortController();
  const tall = { layout: 'cube', size: 256, device };
  await expect(bake(markerSky, { ...tall, signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
    'abort',
  );
  await expect(bake(markerSky, { ...tall, onProgress: () => JSON.parse('') })).rejects.toThrow(SyntaxError);
  expect(warn).not.toHaveBeenCalled();
});

describe('whichever allocation fails', () => {
  test('a bake is whole', async () => {
    const expected = Array.from((await bake(sky, { size: 32, backend: 'cpu' })).data, display);
    let index = 0;
    for (let failed = true; failed; index++) {
      const finish = refuseNth(index);
      const { data, backend } = await bake(sky, { size: 32, device });
      failed = finish();
      expect(backend).toBe(failed ? 'cpu' : 'gpu');
      expect(likeness(data, expected)).toBeGreaterThan(45);
    }
    expect(index).toBeGreaterThan(10);
  });

  test('createSky rejects', async () => {
    let index = 0;
    for (let failed = true; failed; index++) {
      const finish = refuseNth(index);
      const outcome = await createSky(device, sky, { size: 4 }).then(
        () => 'made',
        ({ message }) => message,
      );
      failed = finish();
      expect(outcome).toMatch(failed ? NO_MEMORY : 'made');
    }
    expect(index).toBeGreaterThan(10);
  });

  test('an update rejects and the old sky stays, and the next update works', async () => {
    const pictureOf = (shown) => draw(device, shown.createRenderer(FLOAT), camera([0, 20]), { size: 16 });
    const shown = await createSky(device, markerSky, { size: 8 });
    const [before, after] = [await pictureOf(shown), await pictureOf(await createSky(device, sky, { size: 8 }))];
    let index = 0;
    for (let failed = true; failed; index++) {
      const finish = refuseNth(index);
      const outcome = await shown.update(sky, { fade: 1 }).then(String, ({ message }) => message);
      shown.step(1);
      failed = finish();
      expect(outcome).toMatch(failed ? NO_MEMORY : 'true');
      expect(largestDifference(await pictureOf(shown), failed ? before : after)).toBe(0);
    }
    expect(index).toBeGreaterThan(10);
  });
});
