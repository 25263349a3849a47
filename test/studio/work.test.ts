import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bake, composeSky, InputError, parseSky, presets, randomSky } from 'warpsky';
import { hasHorizon } from '../../demo/studio/earth/turning';
import { startingValue } from '../../demo/studio/schema/defaults';
import { layerUnion, tagOf } from '../../demo/studio/schema/schema';
import { BATCH, Candidates } from '../../demo/studio/sky/candidates';
import { Autosave } from '../../demo/studio/work/autosave';
import { added, duplicated, moved, withOptions, without, withRow } from '../../demo/studio/work/edits';
import { keptRows } from '../../demo/studio/work/locks';
import { CLASSIC, readRecipe, STYLES } from '../../demo/studio/work/recipe';
import { shuffled } from '../../demo/studio/work/shuffle';
import { Store } from '../../demo/studio/work/store';
import { briefSkyOf, checked, skyOf, subjectOf, workFrom } from '../../demo/studio/work/work';
import { STYLES as COMPOSED } from '../../src/compose/options';
import { stubStorage } from './storage';

const RUNS = { seed: 7, numRuns: 60 };
const lock = (work, isLocked) => ({ ...work, rows: work.rows.map((row, i) => ({ ...row, locked: isLocked(row, i) })) });
const lockedRows = ({ rows }) => rows.filter(({ locked }) => locked);

describe('shuffle', () => {
  test('with nothing locked gives the sky of that seed', () => {
    expect(skyOf(shuffled(workFrom(presets.andromeda), 'vega', CLASSIC))).toEqual(randomSky('vega'));
  });

  test('keeps locked layers and their order, and gives the others seeds of their own', () => {
    const property = fc.property(
      fc.constantFrom(...Object.values(presets)),
      fc.nat(255),
      fc.nat(),
      (sky, mask, seed) => {
        const before = lock(workFrom(sky), (_, i) => i === 0 || Boolean((mask >> i) & 1));
        const after = checked(shuffled(before, `s${seed}`, CLASSIC));
        expect(lockedRows(after)).toEqual(lockedRows(before));
        expect(after.settings).toEqual({ ...before.settings, name: undefined });
        const kept = keptRows(before);
        expect(after.rows.filter(({ layer }) => !layer.seed.includes(`s${seed}/`))).toEqual(kept);
      },
    );
    fc.assert(property, RUNS);
  });

  test("around a locked layer drops a preset's caption, and keeps the user's name", () => {
    const settingsAfter = (sky) =>
      shuffled(
        lock(workFrom(sky), (_, i) => i === 0),
        'vega',
        CLASSIC,
      ).settings;
    expect(settingsAfter(presets.andromeda)).not.toHaveProperty('name');
    expect(settingsAfter({ ...presets.andromeda, name: 'Level 3' }).name).toBe('Level 3');
  });

  test('leaves a locked layer the same to the last bit', async () => {
    const before = lock(workFrom(presets.andromeda), ({ layer }) => layer.type === 'galaxy');
    const alone = async (work) => {
      const sky = skyOf({ ...work, rows: lockedRows(work) });
      return (await bake(sky, { layout: 'perspective', size: 48, backend: 'cpu', threads: 1 })).data;
    };
    const picture = await alone(before);
    expect(Math.max(...picture)).toBeGreaterThan(0.1);
    expect(await alone(checked(shuffled(before, 'another', CLASSIC)))).toEqual(picture);
  });
});

describe('styles', () => {
  const colours = ['#800080', '#008080'];

  test("are all of composeSky's, and Classic", () => expect(STYLES).toEqual([...COMPOSED, 'classic']));

  test.each(COMPOSED)("%s gives composeSky's sky, and fits around any preset's locked layer", (style) => {
    const from = workFrom(presets.andromeda);
    expect(skyOf(shuffled(from, 'vega', { style, colours }))).toEqual(composeSky('vega', { style, colours }));
    expect(skyOf(shuffled(from, 'vega', { style, colours: [] }))).toEqual(composeSky('vega', { style }));
    for (const [n, sky] of Object.values(presets).entries()) {
      const before = lock(workFrom(sky), (_, i) => i === (n + style.length) % sky.layers.length);
      const after = checked(shuffled(before, `s${n}`, { style, colours }));
      expect(lockedRows(after)).toEqual(lockedRows(before));
      expect(parseSky(JSON.stringify(briefSkyOf(after)))).toEqual(skyOf(after));
    }
  });

  test('a damaged choice keeps what can be used', () => {
    for (const stored of [null, 7, 'nebula', { style: 'toString', colours: 'red' }]) {
      expect(readRecipe(stored)).toEqual({ style: 'any', colours: [] });
    }
    expect(readRecipe({ style: 'quiet', colours: [null, ...colours, 'x', ...colours] })).toEqual({
      style: 'quiet',
      colours: [...colours, colours[0]],
    });
  });

  test('candidates last while the terms do, and the newest are painted first', () => {
    const candidates = new Candidates();
    candidates.setTerms('a');
    candidates.list[0].picture = new Blob([]);
    candidates.setTerms('a');
    expect(candidates.waiting).toBe(candidates.list[1]);
    candidates.addBatch();
    expect(candidates.waiting).toBe(candidates.list[BATCH]);
    candidates.waiting.picture = new Blob([]);
    const last = candidates.list.slice(BATCH).map(({ seed }) => ({ seed }));
    candidates.setTerms('b');
    expect(candidates.list).toEqual(last);
  });
});

describe('history', () => {
  const EDITS = [
    (work) => added(work, { type: 'sun' }),
    (work, id) => duplicated(work, id),
    (work, id, n) => moved(work, id, n % work.rows.length),
    (work, id, n) => withOptions(work, id, { brightness: n % 5 }),
    (work, id) => withRow(work, id, { locked: true }),
    (work, id) => (work.rows.length > 1 ? without(work, id) : work),
    (work, _, n) => shuffled(work, String(n), CLASSIC),
  ];

  test('undo and redo retrace any run of edits', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat()), { maxLength: 8 });
    const property = fc.property(steps, (edits) => {
      const store = new Store(workFrom(presets.borowicz));
      const seen = [store.work];
      for (const [edit, n] of edits) {
        store.commit(edit(store.work, store.work.rows[n % store.work.rows.length].id, n));
        if (store.work !== seen.at(-1)) seen.push(store.work);
        expect(store.selected).toBeDefined();
      }
      for (const work of seen.toReversed()) {
        expect(store.work).toBe(work);
        store.undo();
      }
      for (const work of seen) {
        expect(store.work).toBe(work);
        store.redo();
      }
    });
    fc.assert(property, RUNS);
  });

  test('a gesture is one step, and a refused edit is none', () => {
    const store = new Store(workFrom(presets.borowicz));
    const first = store.work;
    const set = (brightness) => store.adjust(withOptions(store.work, first.rows[0].id, { brightness }));
    [2, 3, 4].forEach(set);
    store.endGesture();
    expect(() => set(-1)).toThrow(InputError);
    expect(store.work.rows[0].layer.brightness).toBe(4);
    expect(store.past).toEqual([first]);
  });
});

describe('autosave', () => {
  afterEach(() => vi.unstubAllGlobals());

  function load(...skies) {
    const text = JSON.stringify(skies.map((sky) => ({ sky, locked: [], origin: {} })));
    const onError = vi.fn();
    stubStorage({ 'warpsky-studio-1': text });
    return {
      skies: new Autosave().load(onError).map(skyOf),
      setAside: Number(localStorage.getItem('warpsky-studio-1-unreadable') === text),
      errors: onError.mock.calls.length,
    };
  }

  test('an unreadable step of undo costs only that step', () => {
    const skies = [presets.borowicz, presets.andromeda].map(parseSky);
    expect(load(skies[0], { version: 99 }, skies[1])).toEqual({ skies, setAside: 0, errors: 0 });
  });

  test('an unreadable sky is set aside, even after readable steps', () => {
    expect(load(presets.borowicz, { version: 99 })).toEqual({ skies: [], setAside: 1, errors: 1 });
  });
});

describe('the schema', () => {
  test("a document's path to it stays out of what is shared", () => {
    const work = workFrom({ $schema: 'file:///home/me/schema.json', ...presets.borowicz });
    expect(briefSkyOf(work)).toStrictEqual(briefSkyOf(workFrom(presets.borowicz)));
  });

  test('leaving out defaults changes no sky', () => {
    const rect = { version: 1, layers: [{ type: 'fractal', field: { kind: 'julia', turbulence: {} } }] };
    // A sky has one layer that places its observer.
    const rivals = ['world', 'traveller'];
    const types = layerUnion.oneOf.map(tagOf).filter((type) => !rivals.includes(type));
    const [bare, ...others] = [types, ...rivals.map((type) => [type])].map((each) => ({
      version: 1,
      layers: each.map((type) => ({ type, ...(type === 'image' && { src: 'a.png' }) })),
    }));
    // Each sun has the other version's defaults.
    const suns = [1, 2].map((version) => ({ ...parseSky({ ...bare, version }), version: 3 - version }));
    for (const sky of [...Object.values(presets), ...[1, 2, 3, 4].map(randomSky), rect, bare, ...others, ...suns]) {
      const brief = JSON.stringify(briefSkyOf(workFrom(sky)));
      expect(parseSky(brief)).toEqual(parseSky(sky));
      expect(brief).not.toContain('"hidden"');
    }
  });

  test('every option of every layer starts from a valid value', () => {
    for (const schema of layerUnion.oneOf) {
      const layer = Object.fromEntries(
        Object.entries(schema.properties).map(([key, option]) => [
          key,
          option.control === 'picture' ? 'a.png' : startingValue(option),
        ]),
      );
      expect(parseSky({ version: 1, layers: [layer] }).layers[0].type).toBe(tagOf(schema));
    }
  });

  test('a new backdrop goes behind all and is never the subject, which a nebula all round is', () => {
    const work = added(workFrom({ version: 2, layers: [{ type: 'sun', direction: [40, 0] }] }), {
      type: 'backdrop',
      direction: [0, 20],
    });
    expect([work.rows[0].layer.type, subjectOf(work).layer.type]).toEqual(['backdrop', 'sun']);
    expect(subjectOf(added(work, { type: 'inside', direction: [90, 0] })).layer.type).toBe('inside');
  });

  test('a new layer gets a seed that its kin do not have', () => {
    const work = workFrom({
      version: 1,
      layers: [{ type: 'sun', seed: 1 }, { type: 'sun', seed: 0 }, { type: 'band' }],
    });
    const seeds = added(work, { type: 'sun' }).rows.map(({ layer }) => `${layer.type} ${layer.seed}`);
    expect(seeds).toEqual(['sun 1', 'sun 0', 'sun 2', 'band 0']);
  });
});

test.each([
  [{ latitude: 51, longitude: 0 }, true],
  [{ longitude: 30 }, true],
  [{ axes: 'horizon' }, true],
  [{}, false],
  [{ latitude: 51, longitude: 0, axes: 'globe' }, false],
  [{ latitude: 51, longitude: 0, hidden: true }, false],
])('the finder knows whether the observer %j has a horizon', (options, expected) => {
  expect(hasHorizon(parseSky({ version: 2, layers: [{ type: 'observer', ...options }] }))).toBe(expected);
});
