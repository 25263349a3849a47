// What holds for any sequence of calls on a runtime, at any times.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { after, outcomesOf, pass, sky, started, useFakeClock } from './fakes';

useFakeClock();

const ms = fc.constantFrom(0, 1, 16, 40, 100, 300, 1000);
const seldom = fc.nat(5).map((n) => n === 5);
const call = (kind: string, weight: number, rest = {}) => ({
  weight,
  arbitrary: fc.record<Record<string, unknown>>({ kind: fc.constant(kind), ...rest }),
});
// Any two differ by more than the degree that an environment may lag.
const angle = fc.integer({ min: -8, max: 8 }).map((n) => 10 * n);

const calls = fc.array(
  fc.oneof(
    call('update', 16, {
      bakeMs: ms,
      loadMs: fc.option(ms, { freq: 2 }),
      fade: fc.constantFrom(0, 0.5),
      isInvented: seldom,
      fails: seldom,
    }),
    call('setObserver', 10, { change: fc.record({ latitude: angle, longitude: angle }, { requiredKeys: [] }) }),
    call('step', 6),
    call('wait', 20, { ms }),
    call('loseContext', 2),
    call('restoreContext', 3),
    call('destroy', 1),
  ),
  { maxLength: 40, size: 'max' },
);

/** Makes the calls, then gives the runtime a context and all the time and steps that it needs. */
async function play(list, times) {
  const { host, runtime } = await started(times);
  const updates = [];
  let [observer, isLost, isDestroyed] = [undefined, false, false];
  for (const { kind, ...given } of list) {
    if (kind === 'wait') await pass(given.ms);
    else if (kind.endsWith('Context') || kind === 'destroy') runtime[kind]();
    else if (isDestroyed) continue;
    else if (kind === 'step') runtime.step(0.1);
    else if (kind === 'update') {
      const document = sky(updates.length, { ...given, isReal: !given.isInvented });
      const result = runtime.update(given.loadMs === null ? document : after(given.loadMs).then(() => document), given);
      updates.push({ document, result: result.catch((error) => error.message) });
      observer = undefined;
    } else if (host.store?.canTrack === false) expect(() => runtime.setObserver(given.change)).toThrow('real sky');
    else {
      runtime.setObserver(given.change);
      observer = { ...observer, ...given.change };
    }
    isDestroyed ||= kind === 'destroy';
    if (kind.endsWith('Context')) isLost = kind === 'loseContext';
  }
  if (isLost) runtime.restoreContext();
  const outcomes = await outcomesOf(...updates.map(({ result }) => result));
  if (!isDestroyed) runtime.step(1);
  return { host, runtime, documents: updates.map(({ document }) => document), outcomes, observer, isDestroyed };
}

function always(check: (played: Awaited<ReturnType<typeof play>>) => void) {
  const times = fc.record({ lightMs: ms, moveMs: ms });
  const property = fc.asyncProperty(calls, times, async (list, given) => check(await play(list, given)));
  return fc.assert(property, { seed: 27, numRuns: 300 });
}

test('every update settles, is true only if it showed, and fails only by its own fault', () =>
  always(({ host, runtime, documents, outcomes }) => {
    for (const [name, outcome] of outcomes.entries()) {
      expect([false, documents[name].fails ? `${name} failed` : true]).toContain(outcome);
      if (outcome === true) expect(host.shown).toContain(name);
    }
    expect(runtime.changing).toBe(false);
  }));

test('skies show in the order of the calls, and the last update wins', () =>
  always(({ host, runtime, documents, outcomes, isDestroyed }) => {
    const order = host.shown.map((name) => (name === 'first' ? -1 : name));
    expect(order).toEqual(order.toSorted((a, b) => a - b));
    if (isDestroyed) return;
    expect(runtime.document).toBe(host.store.document);
    const last = documents.at(-1);
    if (last) expect(outcomes.at(-1)).toBe(last.fails ? `${last.name} failed` : true);
    if (last && !last.fails) expect(runtime.document).toBe(last);
  }));

test('the observer ends where it was put since the last update', () =>
  always(({ host, documents, observer, isDestroyed }) => {
    if (isDestroyed || !host.store.canTrack) return;
    // The sky that stays after a failure is not moved back.
    if (observer || !documents.at(-1)?.fails) expect(host.store.observer).toEqual(observer);
  }));

test('the scene ends lit by the sky that shows, as its observer sees it', () =>
  always(({ host, isDestroyed }) => {
    if (isDestroyed) return;
    const seen = ({ name, latitude = 0, longitude = 0, faded }) => ({ name, latitude, longitude, faded });
    expect(seen(host.lit.at(-1))).toEqual(seen({ ...host.store.document, ...host.store.observer, faded: 1 }));
  }));

test('no store is used once it is destroyed, and only the one that shows is kept', () =>
  always(({ host, isDestroyed }) => {
    expect(host.misuses).toBe(0);
    expect(host.living).toEqual(isDestroyed ? [] : [host.store]);
  }));
