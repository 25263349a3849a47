import { expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { oneLine } from '../../src/hosts/cli/errors';
import { formatJson } from '../../src/hosts/cli/format-json';

const parsing = (layer) => () => parseSky({ version: 2, layers: [layer] });

test.each([
  ['nebula', 'clouds'],
  ['nebula', 'cloud'],
  ['sun', 'map'],
  ['fractal', 'velocity'],
  ['nebula', 'x'],
  ['galaxy', 'tion'],
])('a %s has nothing close to the key %s, so its keys are listed', (type, key) =>
  expect(parsing({ type, [key]: 1 })).toThrow(`${key}: unknown key; use one of type, `),
);

test.each([
  ['nebula', 'szie', 'size'],
  ['nebula', 'filamnts', 'filaments'],
  ['nebula', 'brigthness', 'brightness'],
  ['nebula', 'colors', 'colour'],
  ['nebula', 'dir', 'direction'],
  ['planet', 'map', 'colourMap'],
  ['milky-way', 'colour', 'coreColour'],
])("a %s's key %s is close to %s", (type, key, name) =>
  expect(parsing({ type, [key]: 1 })).toThrow(`did you mean "${name}"?`),
);

test.each(['001b', '007f', '0085', '009b', '061c', '200b', '2028', '202e', '2066', 'feff'])(
  'U+%s is spelt out wherever text is shown',
  (code) => {
    const [name, spelt] = [`a${String.fromCharCode(parseInt(code, 16))}b`, `a\\u${code}b`];
    expect(parsing({ type: name })).toThrow(spelt);
    expect(parsing({ type: 'sun', [name]: 1 })).toThrow(spelt);
    expect(oneLine(`${name}.png`)).toBe(`${spelt}.png`);
    expect(formatJson({ name })).toContain(spelt);
    expect(JSON.parse(formatJson({ name }))).toEqual({ name });
  },
);

test('the words of any script are shown as they are', () => {
  const name = 'Orión 星 ستاره\u200cها 👩\u200d🚀';
  expect(parsing({ type: name })).toThrow(name);
  expect(oneLine(name)).toBe(name);
});
