import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Autosave, peek } from '../../demo/studio/work/autosave';
import { listSlots, MOST_SLOTS } from '../../demo/studio/work/slots';
import { Store } from '../../demo/studio/work/store';
import { workFrom } from '../../demo/studio/work/work';
import { autosave as released } from '../fixtures/studio.json';
import { fakeStorage, stubStorage } from './storage';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const named = (name) => workFrom({ version: 2, name, layers: [{ type: 'sun' }] });
const historyOf = ({ past, work }) => [...past, work].map(({ settings }) => settings.name).join();
const savedHistories = () =>
  listSlots().map(({ text }) =>
    JSON.parse(text)
      .map(({ sky }) => sky.name)
      .join(),
  );

function startBrowser(items, quota) {
  stubStorage(items, quota);
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => ++now);
}

function openTab(session = fakeStorage()) {
  const inTab = (act) => (vi.stubGlobal('sessionStorage', session), act());
  const autosave = new Autosave();
  const steps = inTab(() => autosave.load(expect.unreachable));
  const store = new Store(steps.pop() ?? named('first'), steps);
  const save = () => inTab(() => autosave.save(store));
  const close = () => (save(), autosave.release());
  return {
    store,
    close,
    edit: (name) => (store.commit(named(name)), save()),
    reload: () => (close(), openTab(session)),
    duplicate: () => openTab(fakeStorage({ ...session })),
    switchTo: (key) => (inTab(() => autosave.switchTo(key, store)), close(), openTab(session)),
  };
}

test('whatever tabs do, each finds its sky and steps after a reload, and they are saved after it closes', () => {
  const action = fc.constantFrom('edit', 'edit', 'edit', 'undo', 'open', 'duplicate', 'reload', 'close', 'crash');
  const property = fc.property(fc.array(fc.tuple(action, fc.nat()), { maxLength: 18, size: 'max' }), (actions) => {
    startBrowser();
    const tabs = [openTab()];
    tabs[0].edit('start');
    const close = (tab) => {
      tab.close();
      expect(savedHistories()).toContain(historyOf(tab.store));
    };
    for (const [step, [what, n]] of actions.entries()) {
      const i = n % tabs.length;
      const tab = tabs[i];
      if (what === 'open' || !tab) tabs.push(openTab());
      else if (what === 'edit') tab.edit(`edit${step}`);
      else if (what === 'undo') tab.store.undo();
      else if (what === 'duplicate') tabs.push(tab.duplicate());
      else if (what === 'reload') expect(historyOf((tabs[i] = tab.reload()).store)).toBe(historyOf(tab.store));
      else if (what === 'close') tabs.splice(i, 1).forEach(close);
      else tabs.splice(i, 1);
    }
    tabs.forEach(close);
    expect(savedHistories()).toEqual(expect.arrayContaining(tabs.map(({ store }) => historyOf(store))));
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test('after two tabs close, a visit opens the later work and can switch to the other and back', () => {
  startBrowser();
  const [a, b] = [openTab(), openTab()];
  a.edit('a1');
  b.edit('b1');
  a.edit('a2');
  a.close();
  b.close();
  const visit = openTab();
  expect(historyOf(visit.store)).toBe('first,a1,a2');
  const [later, earlier] = listSlots();
  expect(peek(earlier)).toMatchObject({ work: { settings: { name: 'b1' } }, undoSteps: 1 });
  const switched = visit.switchTo(earlier.key);
  expect(historyOf(switched.store)).toBe('first,b1');
  switched.edit('b2');
  expect(historyOf(switched.switchTo(later.key).store)).toBe('first,a1,a2');
  expect(savedHistories()).toEqual(['first,b1,b2', 'first,a1,a2']);
});

test("visit after visit uses one slot, so that another tab's sky is never pushed out", () => {
  startBrowser();
  const [other, own] = [openTab(), openTab()];
  other.edit('other');
  own.edit('own');
  [other, own].forEach((tab) => tab.close());
  for (let visits = 0; visits < 2 * MOST_SLOTS; visits++) {
    const tab = openTab();
    tab.edit(`visit${visits}`);
    tab.close();
  }
  expect(savedHistories().map((history) => history.split(',').length)).toEqual([21, 2]);
});

test('storage is bounded, and the work that was edited longest ago goes first', () => {
  startBrowser();
  for (let i = 0; i < MOST_SLOTS + 5; i++) openTab().edit(String(i));
  expect(listSlots().map((slot) => Number(peek(slot).work.settings.name))).toEqual(
    Array.from({ length: MOST_SLOTS }, (_, i) => MOST_SLOTS + 4 - i),
  );
  expect(Object.keys(localStorage).length).toBeLessThanOrEqual(2 * MOST_SLOTS);
});

test("in full storage a tab gives up its own oldest steps, and never another's sky", () => {
  startBrowser({}, 1200);
  const [a, b] = [openTab(), openTab()];
  a.edit('a');
  for (let i = 0; i < 10; i++) b.edit(`b${i}`);
  expect(savedHistories()).toEqual([expect.stringMatching(/^(b\d,)+b9$/), 'first,a']);
  const before = savedHistories();
  const huge = workFrom({ version: 2, seed: 'x'.repeat(1000), layers: [] });
  b.store.commit(huge);
  expect(b.close).toThrow(/storage is full; delete a sky under Recent/);
  expect(savedHistories()).toEqual(before);
});

test('a released studio that is still open in another tab neither loses its work nor erases any', () => {
  startBrowser({ 'warpsky-studio-1': released });
  const tab = openTab();
  tab.edit('new');
  localStorage.setItem('warpsky-studio-1', released);
  tab.close();
  expect(listSlots().map((slot) => peek(slot).undoSteps)).toEqual([3, 2]);
  expect(listSlots()[1].text).toBe(released);
});
