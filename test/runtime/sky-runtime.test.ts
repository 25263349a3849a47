import { describe, expect, test, vi } from 'vitest';
import { SkyRuntime } from '../../src/runtime/sky-runtime';
import { after, FakeHost, outcomesOf, pass, sky, started, useFakeClock } from './fakes';

useFakeClock();

const DESTROYED = 'this sky has been destroyed; create another';

describe('starting', () => {
  test('a preview shows until the sky replaces it, and does not light the scene', async () => {
    const host = new FakeHost();
    const runtime = new SkyRuntime(host, sky('full'));
    await outcomesOf(runtime.preview(() => host.createStore(sky('coarse'))));
    expect([host.shown, host.lit]).toEqual([['coarse'], []]);
    await outcomesOf(runtime.start());
    expect(host.shown).toEqual(['coarse', 'full']);
    expect(host.living).toEqual([host.store]);
    expect(host.lit).toMatchObject([{ name: 'full' }]);
  });

  test('only the full sky reports a failure', async () => {
    const [host, bad] = [new FakeHost(), sky('bad', { fails: true })];
    const runtime = new SkyRuntime(host, bad);
    expect(await outcomesOf(runtime.preview(() => host.createStore(bad)))).toEqual([undefined]);
    expect(await outcomesOf(runtime.start())).toEqual(['bad failed']);
  });

  test('a store that is made after `destroy` is freed, and never shown', async () => {
    const host = new FakeHost();
    const runtime = new SkyRuntime(host, sky('first'));
    const starting = runtime.start();
    runtime.destroy();
    expect(await outcomesOf(starting)).toEqual([DESTROYED]);
    expect([host.stores.length, host.living, host.shown]).toEqual([1, [], []]);
  });

  test('it starts again if the context is lost meanwhile', async () => {
    const host = new FakeHost();
    const runtime = new SkyRuntime(host, sky('first'));
    const starting = runtime.start();
    runtime.loseContext();
    expect(await outcomesOf(starting)).toEqual(['pending']);
    runtime.restoreContext();
    expect(await outcomesOf(starting)).toEqual([undefined]);
    expect([host.stores.length, host.living, host.shown]).toEqual([2, [host.store], ['first']]);
  });
});

describe('updates', () => {
  test('the store hears of one at once, and the old sky stays until it shows', async () => {
    const { host, runtime } = await started();
    const updating = runtime.update(sky('next'));
    expect(host.baked).toEqual(['first', 'next']);
    expect(runtime).toMatchObject({ changing: true, light: 'first', document: { name: 'first' } });
    expect(await outcomesOf(updating)).toEqual([true]);
    expect(runtime).toMatchObject({ changing: false, light: 'next', document: { name: 'next' } });
  });

  test('they keep their order, though an earlier one loads later or not at all', async () => {
    const { host, runtime } = await started();
    const updates = [
      after(500).then(() => sky('slow')),
      after(200).then(() => Promise.reject(new Error('unknown layer'))),
      sky('loaded'),
    ].map((next) => runtime.update(next));
    expect(await outcomesOf(...updates)).toEqual([false, 'unknown layer', true]);
    expect(host.shown).toEqual(['first', 'loaded']);
  });

  test('one that fails leaves the sky as it was', async () => {
    const { runtime } = await started();
    expect(await outcomesOf(runtime.update(sky('bad', { fails: true })))).toEqual(['bad failed']);
    expect(runtime).toMatchObject({ changing: false, document: { name: 'first' } });
  });

  test.each([
    ['are at hand', (next) => next],
    ['must be loaded', (next) => Promise.resolve(next)],
  ])('one in every frame shows as often as a bake can finish, if they %s', async (_, given) => {
    const { host, runtime } = await started();
    for (let frame = 0; frame < 63; frame++) {
      void runtime.update(given(sky(frame, { bakeMs: 100 })));
      await pass(16);
    }
    expect(host.shown.slice(1)).toHaveLength(9);
    await outcomesOf();
    expect(host.shown.at(-1)).toBe(62);
  });

  test('`destroy` resolves all to false, frees the store once, and refuses what follows', async () => {
    const { host, runtime } = await started();
    const updates = [runtime.update(sky('baking')), runtime.update(after(50).then(() => sky('loading')))];
    runtime.destroy();
    runtime.destroy();
    expect(await outcomesOf(...updates, runtime.update(sky('late')))).toEqual([false, false, DESTROYED]);
    expect(() => runtime.step()).toThrow(DESTROYED);
    expect(() => runtime.setObserver({ latitude: 1 })).toThrow(DESTROYED);
    expect(host).toMatchObject({ living: [], misuses: 0, events: ['destroy'], shown: ['first'] });
  });
});

describe('the observer', () => {
  test('its moves add up, and the next update forgets them', async () => {
    const { host, runtime } = await started();
    runtime.setObserver({ latitude: 10 });
    runtime.setObserver({ longitude: 20 });
    expect(host.store.observer).toEqual({ latitude: 10, longitude: 20 });
    await outcomesOf(runtime.update(sky('next')));
    expect(host.store.observer).toBeUndefined();
  });

  test('a move outlives an update that is under way, and the scene is lit once for both', async () => {
    const { host, runtime } = await started();
    const updating = runtime.update(sky('next'));
    runtime.setObserver({ latitude: 10 });
    await outcomesOf(updating);
    expect(host.store.observer).toEqual({ latitude: 10 });
    expect(host.lit.slice(1)).toMatchObject([{ name: 'next', latitude: 10 }]);
  });

  test('such a move is dropped if the new sky has no observer', async () => {
    const { host, runtime } = await started();
    const updating = runtime.update(sky('invented', { isReal: false }));
    runtime.setObserver({ latitude: 10 });
    expect(await outcomesOf(updating)).toEqual([true]);
    expect(host.store.observer).toBeUndefined();
    expect(() => runtime.setObserver({ latitude: 10 })).toThrow('needs a real sky');
  });

  test('a bad move throws and changes nothing, with or without a context', async () => {
    const { host, runtime } = await started();
    runtime.setObserver({ latitude: 10 });
    expect(() => runtime.setObserver({ latitude: 100 })).toThrow(/latitude/);
    runtime.loseContext();
    expect(() => runtime.setObserver({ latitude: 100 })).toThrow(/latitude/);
    runtime.restoreContext();
    await outcomesOf();
    expect(host.store.observer).toEqual({ latitude: 10 });
  });
});

describe('the environment', () => {
  test('it follows a turning sky with rests, catches up, and ignores a turn of under a degree', async () => {
    const { host, runtime } = await started();
    for (let longitude = 2; longitude <= 100; longitude += 2) {
      runtime.setObserver({ longitude });
      await pass(10);
    }
    expect([host.lit.length - 1, runtime.changing]).toEqual([3, true]);
    await outcomesOf();
    runtime.setObserver({ longitude: 100.5 });
    expect(runtime.changing).toBe(false);
    await outcomesOf();
    expect(host.lit.slice(4)).toMatchObject([{ longitude: 100 }]);
  });

  test('it is lit five times a second in a fade, and at its end', async () => {
    const { host, runtime } = await started();
    await outcomesOf(runtime.update(sky('next'), { fade: 0.625 }));
    for (let frame = 0; frame < 8; frame++) runtime.step(0.125);
    expect(host.lit.slice(1).map(({ faded }) => faded)).toEqual([0, 0.4, 0.8, 1]);
  });

  test('it follows a move that waited for an update which then failed', async () => {
    const { host, runtime } = await started();
    const updating = runtime.update(sky('bad', { fails: true }));
    runtime.setObserver({ latitude: 10 });
    await outcomesOf(updating);
    expect(host.lit.at(-1)).toMatchObject({ name: 'first', latitude: 10 });
  });

  test('a move that shows late does not light the scene by a sky that has gone', async () => {
    const { host, runtime } = await started({ moveMs: 300 });
    runtime.setObserver({ latitude: 10 });
    void runtime.update(sky('next'));
    await pass(200);
    runtime.setObserver({ latitude: 10 });
    await outcomesOf();
    expect(host.lit.map(({ name }) => name)).toEqual(['first', 'next', 'next']);
  });
});

describe('a lost context', () => {
  test('the sky keeps its light, and comes back with its last document and observer', async () => {
    const { host, runtime } = await started();
    await outcomesOf(runtime.update(sky('next')));
    runtime.setObserver({ latitude: 10 });
    runtime.loseContext();
    runtime.setObserver({ longitude: 20 });
    runtime.step();
    expect([runtime.light, runtime.changing, host.living, host.events]).toEqual(['next', false, [], ['forget']]);
    runtime.restoreContext();
    expect(runtime.changing).toBe(true);
    await outcomesOf();
    expect(host.store).toMatchObject({ document: { name: 'next' }, observer: { latitude: 10, longitude: 20 } });
    expect(host.lit.at(-1)).toMatchObject({ name: 'next', latitude: 10, longitude: 20 });
  });

  test('an update that was under way is made again', async () => {
    const { host, runtime } = await started();
    const updating = runtime.update(sky('next'));
    runtime.loseContext();
    expect(await outcomesOf(updating)).toEqual(['pending']);
    runtime.restoreContext();
    expect(await outcomesOf(updating)).toEqual([true]);
    expect(host.shown).toEqual(['first', 'first', 'next']);
  });

  test('`destroy` ends the wait for it', async () => {
    const { runtime } = await started();
    runtime.loseContext();
    const updating = runtime.update(sky('next'));
    runtime.destroy();
    expect(await outcomesOf(updating)).toEqual([false]);
  });

  test('a failure to recover is reported, and the next update recovers', async () => {
    const reportError = vi.fn();
    vi.stubGlobal('reportError', reportError);
    const { host, runtime } = await started();
    host.refusesStores = true;
    runtime.restoreContext();
    await outcomesOf();
    expect(reportError.mock.calls).toEqual([[new Error('out of memory')]]);
    host.refusesStores = false;
    const updates = [runtime.update(sky('slow', { bakeMs: 500 })), runtime.update(sky('quick'))];
    expect(await outcomesOf(...updates)).toEqual([false, true]);
    expect([host.shown, host.living]).toEqual([['first', 'quick'], [host.store]]);
  });
});
