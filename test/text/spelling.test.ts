import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake, computeField, parseSky, presets, randomSky } from '../../src';
import { fieldExamples, parseField, renderField, symmetrise } from '../../src/fields';
import { exportSky } from '../../src/formats';
import schema from '../../src/generated/schema.json';
import { colourList } from '../../src/text/colour-list';
import { cssColour } from '../../src/text/css-colour';
import { nameAmong } from '../../src/text/spelling';

const CPU = { backend: 'cpu', threads: 1 };
const skyOf = (...layers) => ({ version: 1, layers });
/** Their values are the user's own text. */
const FREE_TEXT = ['seed', 'name', '$schema'];

/** The same document, as somebody else might type it. `pick(n)` chooses among n habits. */
function retyped(value, pick) {
  const name = (word) =>
    [
      word,
      word.toUpperCase(),
      word.toLowerCase().replace('colour', 'color').replace('center', 'centre'),
      word[0].toUpperCase() + word.slice(1).replace('-', ' ').replace('Colour', 'Color'),
      word.replace(/[A-Z]/g, '_$&').replace('-', '_'),
    ][pick(5)];
  if (Array.isArray(value)) return value.map((item) => retyped(item, pick));
  if (typeof value === 'object') {
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [name(key), FREE_TEXT.includes(key) ? part : retyped(part, pick)]),
    );
  }
  if (typeof value === 'number') return [value, Object.is(value, -0) ? '-0' : ` ${value}`][pick(2)];
  if (typeof value === 'boolean') return [value, name(String(value))][pick(2)];
  if (!value.startsWith('#')) return name(value);
  return [value.toUpperCase(), value.slice(1), `rgb(${[...Buffer.from(value.slice(1), 'hex')]})`][pick(3)];
}

const picker = fc.infiniteStream(fc.nat()).map((stream) => (count) => stream.next().value % count);

test('a document or a field parses to the same clean spelling, however it is typed', () => {
  const sky = fc.oneof(fc.constantFrom(...Object.values(presets)).map(parseSky), fc.nat().map(randomSky));
  const field = fc.constantFrom(...Object.values(fieldExamples)).map(parseField);
  const isSame = (clean, spec, pick) => {
    expect(parseSky(retyped(clean, pick))).toEqual(parseSky(clean));
    expect(parseField(retyped(spec, pick))).toEqual(spec);
  };
  fc.assert(fc.property(sky, field, picker, isSame), { seed: 11, numRuns: 150 });
});

test('no two keys or keywords of a document are spellings of each other', () => {
  const groups = [];
  JSON.stringify(schema, (key, value) => {
    if (key === 'properties') groups.push(Object.keys(value));
    if (key === 'enum' && typeof value[0] === 'string') groups.push(value);
    return value;
  });
  expect(groups.length).toBeGreaterThan(20);
  for (const names of [...groups, Object.keys(presets), Object.keys(fieldExamples)]) {
    expect(names.map((name) => nameAmong(names, `${name} `))).toEqual(names);
  }
});

test("seeds and names stay as typed, and so does the caller's object", () => {
  const typed = { Version: '1', Seed: '007', Name: 'TRUE', Layers: [{ Type: 'Nebula', seed: '1e3', Color: 'Red' }] };
  const before = structuredClone(typed);
  expect(parseSky(typed)).toMatchObject({ seed: '007', name: 'TRUE', layers: [{ seed: '1e3', colour: '#ff0000' }] });
  expect(typed).toEqual(before);
});

test.each([
  [
    skyOf({ type: 'nebula', colour: 'red', color: 'red' }),
    'layers[0].colour: given as both "colour" and "color"; keep one',
  ],
  [skyOf({ Type: 'sun', TYPE: 'band' }), 'layers[0].type: given as both "Type" and "TYPE"; keep one'],
  [{ ...skyOf(), exposure: 1, Exposure: 2 }, 'exposure: given as both'],
  [{ ...skyOf(), exposure: '' }, 'exposure: must be a number'],
  [{ ...skyOf(), exposure: '0,5' }, 'exposure: must be a number from -20 to 20, not "0,5"'],
  [{ ...skyOf(), exposure: 'Infinity' }, 'exposure: must be a number'],
  [{ ...skyOf(), version: '99' }, 'version: 99 is newer'],
  [skyOf({ type: 'stars', count: '4k' }), 'layers[0].count: must be a whole number'],
  [skyOf({ type: 'sun', hidden: 'maybe' }), 'layers[0].hidden: must be true or false'],
  [skyOf({ type: 'nebula', color: 0xff8800 }), 'layers[0].colour: must be a CSS colour such as "#ffcc88"'],
  [skyOf({ type: 'nebula', color: 'redish' }), /^layers\[0\].colour: must be a CSS colour .* not "redish"/],
  [skyOf({ Type: 'Sunn' }), 'layers[0].type: "Sunn" is unknown; did you mean "sun"?'],
  [skyOf({ type: 'nebula', Colr: 'red' }), 'layers[0].Colr: unknown key; did you mean "colour"?'],
])('%j is refused by name', (document, message) => {
  expect(() => parseSky(document)).toThrow(message);
});

test.each([
  ['255,128,200', ['#ff80c8']],
  ['255 0 0, 0 128 255', ['#ff0000', '#0080ff']],
  ['000,111,222', ['#000000', '#111111', '#222222']],
  ['123,456,789', ['#112233', '#445566', '#778899']],
  ['teal, rgb(255, 128, 200),f80', ['#008080', '#ff80c8', '#ff8800']],
  ['hsl(120, 100, 25),oklch(1, 0, 0),rgb(510 0 0 0.4)', ['#008000', '#ffffff', '#660000']],
  ['rgb(50% 0% 0%),rgb(9 9 9 / none)', ['#800000', '#000000']],
])('the list of colours %j is read', (typed, colours) => expect(colourList(typed).map(cssColour)).toEqual(colours));

describe('options', () => {
  const sky = skyOf({ type: 'sun', size: 30 });

  test('of a bake', async () => {
    const typed = { Layout: 'CubeMap', size: '0.015625K', alpha: 'True', Backend: 'CPU', threads: '1' };
    expect(await bake(sky, typed)).toEqual(await bake(sky, { layout: 'cube', size: 16, alpha: true, ...CPU }));
    expect(await bake(skyOf(), { layout: 'Equirectangular', size: '1k', ...CPU })).toMatchObject({
      width: 1024,
      height: 512,
    });
  });

  test('may be getters of a class, and a spelling that is undefined does not count', async () => {
    class Options {
      backend = 'cpu';
      Height = undefined;
      width = 4;
      get height() {
        return '2';
      }
    }
    expect((await computeField({ kind: 'rings' }, new Options())).data).toHaveLength(8);
  });

  test('of an export', async () => {
    const filesOf = async (options) =>
      Promise.all((await exportSky(sky, options)).map(async (file) => [file.name, await file.arrayBuffer()]));
    const typed = { Engine: 'Three.js', Format: '.PNG', Size: '8', depth: '16', Name: 'Dusk', zip: 'false', ...CPU };
    const clean = { engine: 'three', format: 'png', size: 8, depth: 16, name: 'Dusk', ...CPU };
    const bytes = (files) => files.map(([name, buffer]) => [name, Buffer.from(buffer)]);
    expect(bytes(await filesOf(typed))).toEqual(bytes(await filesOf(clean)));
  });

  test('of fields', async () => {
    const typed = { Width: '16', height: '8', palette: ['Navy', 'FC8'], gamma: '2', ...CPU };
    const clean = { width: 16, height: 8, palette: ['#000080', '#ffcc88'], gamma: 2, ...CPU };
    expect(await renderField({ Kind: 'Julia' }, typed)).toEqual(await renderField({ kind: 'julia' }, clean));
    const map = { x: [{ weight: 3, powers: [3, 0, 0] }] };
    expect(symmetrise(map, 'Tetrahedral')).toEqual([{ weight: 1, powers: [3, 0, 0] }]);
  });
});
