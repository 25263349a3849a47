import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { merged } from '../../bench/harness/docs';
import { formatCase, formatReport } from '../../bench/harness/format';
import { cost, speedUp } from '../../bench/harness/ratios';
import { runCase } from '../../bench/harness/run';
import { median, spread } from '../../bench/harness/statistics';
import type { Case, Platform, Row } from '../../bench/harness/types';
import { escapeTrials } from '../../bench/workloads/escape';
import { LAYERS } from '../../bench/workloads/layers';
import { SETS } from '../../bench/workloads/sets';
import { layerTypes } from '../../src/layers';
import { requestDevice } from '../support/gpu';

const run = (body: Case['run'], platform: Partial<Platform> = {}) =>
  runCase({ name: 'a/b', title: 'A case', run: body }, { readText: async () => '', ...platform }, true);
const row = (label: string, time: number): Row => ({ label, samples: [time], median: time, ratios: [] });

test('the median has as many samples below it as above', () => {
  const property = fc.property(fc.uniqueArray(fc.integer(), { minLength: 1 }), (values) => {
    const middle = median(values);
    expect(values.filter((value) => value < middle).length).toBe(values.filter((value) => value > middle).length);
  });
  fc.assert(property, { seed: 1 });
});

test("some cases' tables are rewritten in their places, but only on the same machine", () => {
  const reportOf = (times, machine = 'this one') => ({
    command: 'bench',
    machine,
    adapter: 'software',
    quick: false,
    results: Object.entries(times).map(([name, time]) => ({ name, title: 'A case', rows: [row('work', time)] })),
  });
  const [page, order] = [formatReport(reportOf({ a: 1, ab: 2, c: 3 })), ['a', 'ab', 'b', 'c', 'd']];
  expect(merged(page, reportOf({ a: 4, b: 5 }), order)).toBe(formatReport(reportOf({ a: 4, ab: 2, b: 5, c: 3 })));
  expect(() => merged(page, reportOf({ a: 4 }, 'that one'), order)).toThrow('leave out --only');
});

test('the spread ignores an outlier', () => {
  expect(spread([9, 10, 11, 10, 500])).toBe(0.1);
});

test('trials take turns, and the warm-up does not count', async () => {
  let clock = 0;
  const trial = (label: string) => ({ label, run: () => ++clock, check() {}, duration: (tick: number) => tick });
  const { rows } = await run((bench) => bench.time(trial('a'), trial('b')));
  expect(rows.map(({ samples }) => samples)).toEqual([
    [3, 5],
    [4, 6],
  ]);
});

test('a result that goes wrong in a late sample yields no time', async () => {
  const result = await run((bench) => {
    const plain = escapeTrials(bench, SETS.boundary, 64, 48).plain();
    let runs = 0;
    const oneInFiftyWrong = (counts: Float32Array) => counts.map((count, i) => count + Number(i % 50 === 0));
    return bench.time({ ...plain, run: async () => (++runs < 3 ? plain.run() : oneInFiftyWrong(await plain.run())) });
  });
  expect(result).toMatchObject({
    rows: [],
    error: expect.stringMatching(/^plain JavaScript: only 9\d\.\d% of stable/),
  });
});

test('a case that the machine cannot run says what it lacks', async () => {
  const entry: Case = { name: 'a/b', title: 'A case', lacks: () => 'a driver', run: () => Promise.reject(new Error()) };
  const result = await runCase(entry, { readText: async () => '' }, true);
  expect(formatCase(result, true)).toMatch(/Not run: needs a driver\.$/);
});

test('a row of counts has every digit, and no time', () => {
  const counts = { label: 'draw', samples: [], median: 0, ratios: [{ value: 1601, unit: 'steps', atMost: 1600 }] };
  const table = formatCase({ name: 'a/b', title: 'A case', rows: [counts] }, false);
  expect(table).toMatch(/\| draw \| 1601 steps \| ≤ 1600: missed \|/);
});

test('a validation error yields no time', async () => {
  const invalid: Case['run'] = async (bench) => {
    (await bench.device()).createBuffer({ size: 4, usage: 0 });
    return [row('fast', 1)];
  };
  expect(await run(invalid, { requestDevice })).toMatchObject({ rows: [], error: expect.stringMatching(/usage/i) });
});

test.each([['timestamp-query'], []].map((features) => ({ features })))(
  "the GPU's share of a run is timed with the features $features",
  async ({ features }) => {
    const { rows, error } = await run(
      async (bench) => bench.time(await escapeTrials(bench, SETS.boundary, 256, 256).textbook()),
      {
        requestDevice: () => requestDevice('core', { requiredFeatures: features }),
        readText: (url) => readFile(url, 'utf8'),
      },
    );
    expect(error).toBeUndefined();
    expect(rows[0].phases.compute).toBeGreaterThan(0);
    expect(rows[0].phases.compute).toBeLessThan(rows[0].median);
  },
);

test('every type of layer has its cost measured', () => {
  const measured = new Set(LAYERS.flatMap(([, layers]) => layers.map(({ type }) => type)));
  expect([...measured].sort()).toEqual(Object.keys(layerTypes).sort());
});

test('the table says whether each target is met, except in a quick run', () => {
  const rows = [row('plain', 100), row('fast', 20), row('slow', 300)];
  speedUp(rows[1], rows[0], 4);
  cost(rows[2], rows[0], 'yardsticks', 2.5);
  const result = { name: 'a/b', title: 'A case', rows };
  expect(formatCase(result, false)).toMatch(/5× as fast as plain +\| ≥ 4: met[^]*3 yardsticks +\| ≤ 2.5: missed/);
  expect(formatCase(result, true)).not.toMatch(/met|missed/);
});
