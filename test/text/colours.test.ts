import { colorsNamed } from 'culori/fn';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cssColour } from '../../src/text/css-colour';
import { useBrowser } from '../support/browser';

const site = useBrowser({ webgpu: false });

const real = (low, high) => fc.integer({ min: 1000 * low, max: 1000 * high }).map((each) => each / 1000);
const percent = real(0, 100).map((each) => `${each}%`);
const channel = (low, high) => fc.oneof(real(low, high), real(low, high), percent, fc.constant('none'));
const hue = fc.tuple(real(-400, 400), fc.constantFrom('', 'deg', 'grad', 'rad', 'turn')).map((each) => each.join(''));
const alpha = fc.option(channel(0, 1.2)).map((each) => (each === null ? '' : ` / ${each}`));
const modern = (start, ...channels) =>
  fc.tuple(fc.tuple(...channels), alpha).map(([parts, end]) => `${start}${parts.join(' ')}${end})`);
const legacy = (name, ...channels) => fc.tuple(...channels).map((parts) => `${name}(${parts.join(', ')})`);
const thrice = (each) => [each, each, each];
const SPACES = 'srgb srgb-linear display-p3 a98-rgb prophoto-rgb rec2020 xyz xyz-d50 xyz-d65'.split(' ');

const notation = fc.oneof(
  fc.stringMatching(/^#([\da-fA-F]{3,4}|[\da-f]{6}|[\da-f]{8})$/),
  modern('rgb(', ...thrice(channel(-20, 300))),
  modern('HSL(', hue, channel(0, 100), channel(0, 100)),
  modern('hwb(', hue, channel(0, 100), channel(0, 100)),
  modern('lab(', channel(0, 100), channel(-80, 80), channel(-80, 80)),
  modern('lch(', channel(0, 100), channel(0, 100), hue),
  modern('oklab(', channel(0, 1), channel(-0.2, 0.2), channel(-0.2, 0.2)),
  modern('oklch( ', channel(0, 1), channel(0, 0.3), hue),
  legacy('rgba', ...thrice(real(0, 255)), real(0, 1)),
  legacy('hsla', hue, percent, percent, percent),
  ...SPACES.map((space) => modern(`color(${space} `, ...thrice(channel(0, 1)))),
);

test('every notation gives what the browser paints over black', async () => {
  const colours = [...Object.keys(colorsNamed), 'transparent', ...fc.sample(notation, { seed: 11, numRuns: 1500 })];
  const page = await site.open();
  const painted = await page.evaluate((styles) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    return styles.map((style) => {
      for (context.fillStyle of ['black', style]) context.fillRect(0, 0, 1, 1);
      return [...context.getImageData(0, 0, 1, 1).data];
    });
  }, colours);
  const wrong = colours.flatMap((colour, i) => {
    const ours = [...Buffer.from(cssColour(colour).slice(1), 'hex')];
    // The browser rounds a colour and its alpha to 8 bits before it blends.
    return ours.some((value, c) => Math.abs(value - painted[i][c]) > 2) ? `${colour}: ${ours}, not ${painted[i]}` : [];
  });
  expect(wrong).toEqual([]);
});

test.each([
  ['FF8800', '#ff8800'],
  ['f80', '#ff8800'],
  ['0xff8800', '#ff8800'],
  [' Dark Slate Blue ', '#483d8b'],
])('%j is read too', (typed, clean) => {
  expect(cssColour(typed)).toBe(clean);
});

test.each([
  '',
  '#',
  '#ff880',
  'constructor',
  'currentcolor',
  'rgb(1 2)',
  'rgb(1 2 3 4 5)',
  'rgb(1 2 3deg)',
  'hsl(5% 1 1)',
  'rgb(1 2 x)',
  'rgb(1 2 3px)',
  'color(cmyk 1 1 1)',
  'color()',
  'valueOf(1 1 1)',
  'rgb(1e999 0 0)',
  'rgb(from red r g b)',
])('%j is not a colour', (typed) => {
  expect(cssColour(typed)).toBeUndefined();
});
