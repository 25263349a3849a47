import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, parseSky, presets } from 'warpsky';
import { parseField } from 'warpsky/fields';
import { picturesFor } from '../image/support';
import { useDevice } from '../support/gpu';
import { damaged, parsedOrRefused, validDocuments, validLayers } from './arbitrary';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const runs = (count) => ({ seed: SEED, numRuns: count * Number(process.env.PROPERTY_SCALE ?? 1), endOnFailure: true });

function withOneValueReplaced(document) {
  const paths = (value) =>
    Object(value) === value
      ? Object.keys(value).flatMap((key) => [[key], ...paths(value[key]).map((rest) => [key, ...rest])])
      : [];
  return fc.tuple(fc.constantFrom(...paths(document)), fc.anything({ maxDepth: 2 })).map(([path, value]) => {
    const copy = structuredClone(document);
    path.slice(0, -1).reduce((parent, key) => parent[key], copy)[path.at(-1)] = value;
    return copy;
  });
}

describe.each([
  ['sky', parseSky, parseSky(presets.andromeda)],
  ['field', parseField, parseField({ kind: 'julia', c: [0, 1], warp: [[0.3, 0]], turbulence: { amplitude: 0.2 } })],
])('the %s parser', (_, parse, sample) => {
  test('reads an ArrayBuffer', async () => {
    expect(parse(await new Blob([JSON.stringify(sample)]).arrayBuffer())).toEqual(sample);
  });

  test.each([
    ['Blob', new Blob(['{}'])],
    ['Promise', Promise.resolve(sample)],
    ['Float32Array', new Float32Array(4)],
    ['Undefined', undefined],
  ])('names the types that it takes when given %s', (name, input) => {
    expect(() => parse(input)).toThrow(`must be an object, JSON text, a Uint8Array or an ArrayBuffer, not ${name}`);
  });

  test.each([
    ['damaged text', damaged(Buffer.from(JSON.stringify(sample)))],
    ['a value of any kind in any place', withOneValueReplaced(sample)],
    ['anything', fc.anything()],
  ])('turns %s into a valid document or a clear error', (_, inputs) =>
    fc.assert(
      fc.asyncProperty(inputs, async (input) => {
        const parsed = await parsedOrRefused(() => parse(input));
        if (parsed) expect(parse(JSON.stringify(parsed))).toEqual(JSON.parse(JSON.stringify(parsed)));
      }),
      runs(500),
    ),
  );
});

test('a number and its text are one seed, as are composed and decomposed accents', () => {
  const withSeed = (seed) => parseSky({ version: 1, seed, layers: [{ type: 'stars', seed }] });
  expect(withSeed(42)).toEqual(withSeed('42'));
  expect(withSeed('Ori\u00f3n')).toEqual(withSeed('Orio\u0301n'));
  expect(withSeed('Ori\u00f3n')).not.toEqual(withSeed('Orion'));
});

describe('every valid document bakes to finite, non-negative values', () => {
  const gpu = useDevice();
  const layouts = fc.constantFrom('equirect', 'dome', 'cube', 'cross', 'fisheye', 'perspective');

  async function expectFinite(document, options) {
    const { data } = await bake(document, {
      pictures: picturesFor(document),
      alpha: true,
      backend: 'cpu',
      threads: 1,
      ...options,
    });
    expect(data.find((value) => !(value >= 0 && value < Infinity))).toBeUndefined();
  }

  test.each(Object.keys(validLayers))('a %s layer, seen whole and up close, on both back ends', (type) =>
    fc.assert(
      fc.asyncProperty(validLayers[type], async (layer) => {
        const document = { version: 1, layers: [layer] };
        const { direction = [0, 0], size = 60 } = parseSky(document).layers[0];
        const view = { direction, fov: Math.min(Math.max(size, 0.1), 170), aspect: 1 };
        for (const backend of [{}, { backend: 'gpu', device: gpu.device }]) {
          await expectFinite(document, { ...backend, size: 16 });
          await expectFinite(document, { ...backend, layout: 'perspective', size: 9, view });
        }
      }),
      runs(8),
    ),
  );

  test('stacks of layers, in any layout', () =>
    fc.assert(
      fc.asyncProperty(validDocuments, layouts, fc.integer({ min: 1, max: 9 }), (document, layout, size) =>
        expectFinite(document, { layout, size }),
      ),
      runs(15),
    ));
});
