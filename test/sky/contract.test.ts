// The planner knows a layer only by its definition. These register types of their own, so the file has a process to itself.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { always } from '../../src/document/definition';
import { PHASES } from '../../src/document/element';
import { layerSchema } from '../../src/document/layer';
import { registerLayers } from '../../src/document/registry';
import { directionsKernel } from '../../src/generated/shaders/stack/directions';
import { pass } from '../../src/job/job';
import { ANY_PICTURE } from '../../src/check/pictures';
import { bareLayer } from './support';
import { LAYER_NAMES } from '../../src/layers/built-in';
import { loadSky } from '../../src/layers/load-sky';
import { withObserver } from '../../src/layers/standpoint';
import { geometryOf } from '../../src/planner/layouts';
import { planSky } from '../../src/planner/plan';
import { resolveSky } from '../../src/planner/resolve';
import { choice, integer } from '../../src/schema/parts';
import { repository } from '../support/paths';

const SEEDED = { seed: 27, numRuns: 40 };
const OUTPUT = { encoding: 'float', stars: true } as const;
const GEOMETRY = geometryOf({ layout: 'equirect', size: 16 });
const skyOf = (...layers) => loadSky({ version: 2, layers });

/** Its one pass has its `mark` as its cost, so that a job shows where it went. */
const marker = {
  type: {
    schema: layerSchema('marker', {
      phase: choice([...PHASES], 'When it runs.'),
      mark: integer(0, [0, 99], 'Its name.'),
    }),
    help: 'For tests.',
    absorbs: false,
    costOf: () => ({ texel: 1 }),
  },
  prepare: ({ phase, mark }) => always({ phase, plan: () => [pass(directionsKernel, {}, { cost: mark })] }),
};
registerLayers({ marker: async () => ({ definition: marker }) });

const marksOf = async (phases) => {
  const { passes } = await planSky(
    await skyOf(...phases.map((phase, mark) => ({ type: 'marker', phase, mark }))),
    GEOMETRY,
    OUTPUT,
  );
  return passes.slice(1, -1).map(({ cost }) => cost);
};

test('a registered type is checked as the built-in ones are, and offered for a misspelling', async () => {
  await expect(skyOf({ type: 'marker', mark: 100 })).rejects.toThrow(/^layers\[0\]\.mark: /);
  await expect(skyOf({ type: 'markr' })).rejects.toThrow(/^layers\[0\]\.type: .*"marker"/);
});

test('passes run by phase, and within a phase in the order of the document', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...PHASES), { maxLength: 12 }), async (drawn) => {
      const phases = [...drawn, 'exposure'];
      const expected = PHASES.flatMap((phase) => phases.flatMap((own, mark) => (own === phase ? mark : [])));
      expect(await marksOf(phases)).toEqual(expected);
    }),
    SEEDED,
  );
});

test('with no exposure between them, bodies keep their places among what is far', async () => {
  expect(await marksOf(['ground', 'body', 'far', 'body', 'far', 'refraction'])).toEqual([5, 1, 2, 3, 4, 0]);
});

test('a layer that another needs is added once, and only where the document shows none', async () => {
  const phasesOf = async (...layers) => (await resolveSky(await skyOf(...layers))).elements.map(({ phase }) => phase);
  const withAir = ['refraction', 'exposure', 'unexposure', 'glow', 'atmosphere'];
  expect(await phasesOf({ type: 'aurora' })).toEqual(withAir);
  expect(await phasesOf({ type: 'air' }, { type: 'aurora' })).toEqual(withAir);
  expect(await phasesOf({ type: 'air', hidden: true }, { type: 'aurora' })).toEqual(withAir);
  expect(await phasesOf({ type: 'aurora', hidden: true })).toEqual([]);
  expect(await phasesOf({ type: 'constellations' }, { type: 'milky-way', hidden: true })).toEqual(['far', 'ground']);
});

test('a moved observer sees what its document would show, whatever the layers and their order', async () => {
  const types = fc.shuffledSubarray(['sun', 'planet', 'black-hole', 'band', 'observer', 'air', 'aurora']);
  const change = fc.record({
    latitude: fc.integer({ min: -90, max: 90 }),
    height: fc.integer({ min: 0, max: 20_000 }),
    date: fc.integer({ min: 0, max: 2e12 }).map((instant) => new Date(instant).toJSON()),
  });
  const contentsOf = (sky) =>
    sky.elements.map(({ phase, beam, disc, draw, frameImage }) => [
      phase,
      beam,
      disc,
      draw?.(sky).words,
      frameImage?.(sky).jobAt(0).passes[0].params,
    ]);
  await fc.assert(
    fc.asyncProperty(types, change, async (names, to) => {
      const document = await skyOf(...['solar-system', ...names].map((type) => ({ type })));
      const before = await resolveSky(document);
      const moved = before.moved(to);
      expect(contentsOf(moved)).toEqual(contentsOf(await resolveSky(withObserver(document, to))));
      expect(moved.elements.map(({ phase }) => phase)).toEqual(before.elements.map(({ phase }) => phase));
    }),
    SEEDED,
  );
});

test('every built-in type gives an element of its own', async () => {
  for (const type of LAYER_NAMES) {
    const { elements } = await resolveSky(await skyOf(bareLayer(type)), { pictures: ANY_PICTURE });
    const without = await resolveSky(await skyOf({ ...bareLayer(type), hidden: true }));
    // A hidden observer leaves the usual one in its place, and a traveller is only a viewpoint.
    const givesNone = type === 'observer' || type === 'traveller';
    expect(elements.length - without.elements.length, type).toBeGreaterThan(givesNone ? -1 : 0);
  }
});

test("the engine's code names the aurora in its own folders and one line more", () => {
  // These make or offer documents that have an aurora, and the engine does not depend on them.
  // The names that a user's layer may not take are a record of one release, which no new layer changes.
  const isMaker = (path) => /^src.(compose|check|hosts.cli|generated|custom.reserved)/.test(path);
  const isCode = (line) => !/^\s*(\/\/|\/?\*)/.test(line);
  const lines = ['src', 'wgsl', 'tools/wgsl']
    .flatMap((folder) => readdirSync(join(repository, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.(ts|wgsl|glsl)$/.test(path) && !/layers.aurora/.test(path) && !isMaker(path))
    .flatMap((path) => readFileSync(join(repository, path), 'utf8').split('\n'))
    .filter((line) => isCode(line) && /aurora/i.test(line));
  expect(lines).toEqual(["  aurora: () => import('./aurora/plan'),"]);
});
