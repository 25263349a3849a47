import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { composeSky, InputError, parseSky } from 'warpsky';
import { STYLES } from '../../src/compose/options';
import { degreesBetween, display, onCpu } from '../sky/support';
import { channelOf, colourNear, hueGap, hueOf, leadingHue, quantile, shareOf, shownSphere } from './support';

const typesOf = ({ layers }) => [...new Set(layers.map(({ type }) => type))].sort().join();
const style = fc.constantFrom(...STYLES);
const seed = fc.oneof(fc.string(), fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const colour = fc.nat(0xffffff).map((bits) => `#${bits.toString(16).padStart(6, '0')}`);
const colours = fc.option(fc.array(colour, { minLength: 1, maxLength: 3 }), { nil: undefined });
const SEEDED = { seed: 14, numRuns: 100 };

describe('documents', () => {
  test('are valid, repeatable and plain JSON for any seed, style and colours', () => {
    const holds = (text, options) => {
      const sky = composeSky(text, options);
      expect(parseSky(JSON.stringify(sky))).toEqual(sky);
      expect(composeSky(text, options)).toEqual(sky);
    };
    fc.assert(fc.property(seed, fc.record({ style, colours }), holds), SEEDED);
  });

  test('keep their arrangement in any colours', () => {
    const arrangement = ({ layers }) => layers.map(({ type, kind, direction, size }) => [type, kind, direction, size]);
    const holds = (text, options) => {
      expect(arrangement(composeSky(text, options))).toEqual(arrangement(composeSky(text, { style: options.style })));
    };
    fc.assert(fc.property(seed, fc.record({ style, colours }), holds), SEEDED);
  });

  test("`any` is one of the other styles' skies, draws on them all, and never repeats one for the next level", () => {
    const styles = Array.from({ length: 60 }, (_, level) => {
      const any = JSON.stringify(composeSky(`level ${level}`));
      return STYLES.slice(1).find((each) => JSON.stringify(composeSky(`level ${level}`, { style: each })) === any);
    });
    expect(new Set(styles)).toEqual(new Set(STYLES.slice(1)));
    expect(styles.filter((each, i) => each === styles[i + 1])).toEqual([]);
  });

  test.each([
    ['galaxy', 'galaxy'],
    ['nebula', 'nebula'],
    ['inside', 'inside'],
    ['band', 'band'],
    ['planet', 'planet'],
    ['black-hole', 'black-hole'],
    ['remnant', 'shell'],
    ['cluster', 'stars'],
  ])('of style %s have a %s ahead', (name, type) => {
    for (let i = 0; i < 30; i++) {
      const isAhead = ({ direction: [azimuth, elevation], size = 0 }) =>
        Math.hypot(azimuth, elevation - 20) < 15 + size / 2;
      expect(composeSky(i, { style: name }).layers.some((layer) => layer.type === type && isAhead(layer))).toBe(true);
    }
  });

  test('are read as people type them', () => {
    expect(composeSky(1, { Style: 'Black Hole', colors: ['Teal', '#f80'] })).toEqual(
      composeSky('1', { style: 'black-hole', colours: ['#008080', '#ff8800'] }),
    );
  });

  test.each([
    [[1, { style: 'nebulla' }], /^style: .*nebula/],
    [[1, { colours: [] }], /^colours: must be a list of 1 to 3/],
    [[1, { colours: 'teal' }], /^colours: must be a list of 1 to 3/],
    [[1, { colours: ['red', 'red', 'red', 'red'] }], /^colours: must be a list of 1 to 3/],
    [[1, { colours: ['red', 'tael'] }], /^colours\[1\]: must be a CSS colour/],
    [[1, { palette: [] }], /^palette: /],
    [[1, 'inside'], /^options: must be an object/],
    [[NaN], /^seed: /],
    [[], /^seed: /],
  ])('%j is refused', (given, message) => {
    expect(() => composeSky(...given)).toThrow(InputError);
    expect(() => composeSky(...given)).toThrow(message);
  });
});

test('40 seeds of `any` differ in hue, in their layers and in their glow, and none has an empty direction', async () => {
  // Words, since numbered seeds are spread out on purpose.
  const skies = Array.from('abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN', (letter) => composeSky(`sky ${letter}`));
  const spheres = [];
  for (const sky of skies)
    spheres.push(await shownSphere({ ...sky, layers: sky.layers.filter(({ type }) => type !== 'stars') }, 96));
  const glows = (texels) => shareOf(texels, ({ value }) => value > 0.12) > 0.6;
  const figures = {
    hues: new Set(spheres.map(leadingHue)).size,
    sets: new Set(skies.map(typesOf)).size,
    glowing: spheres.filter(glows).length,
    bandless: skies.filter((sky) => !typesOf(sky).includes('band')).length,
  };
  expect(figures.hues).toBeGreaterThanOrEqual(9);
  expect(figures.sets).toBeGreaterThanOrEqual(12);
  expect(figures.glowing).toBeGreaterThanOrEqual(4);
  expect(figures.bandless).toBeGreaterThanOrEqual(12);

  // A view 100° across shows something besides stars, whichever way it faces.
  const axes = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign)));
  for (const [i, texels] of spheres.entries()) {
    for (const axis of axes) {
      const seen = texels.filter(({ direction }) => degreesBetween(direction, axis) < 50).map(({ value }) => value);
      expect.soft(quantile(seen, 0.99), `${skies[i].seed} towards ${axis}`).toBeGreaterThan(0.08);
    }
  }
});

test.each(STYLES.slice(1))('given colours lead a sky of style %s', async (name) => {
  for (const given of [['purple', 'teal'], ['#ff8000'], ['green', 'gold', 'crimson'], ['navy']]) {
    const texels = await shownSphere(composeSky(`${name} ${given}`, { style: name, colours: given }), 96);
    const hues = given.map(hueOf);
    expect.soft(hueGap(leadingHue(texels), hues[0]), `${given}`).toBeLessThanOrEqual(30);
    expect.soft(colourNear(texels, hues, 30), `${given}`).toBeGreaterThan(0.7);
  }
});

test('grey gives a sky with no colour but its stars', async () => {
  const { layers, ...sky } = composeSky(1, { style: 'inside', colours: ['grey'] });
  const texels = await shownSphere({ ...sky, layers: layers.filter(({ type }) => type !== 'stars') }, 64);
  expect(shareOf(texels, ({ chroma }) => chroma > 0.01)).toBe(0);
});

test.each([0, 1, 2, 3])(
  'a quiet sky has no object, and white text stands out from it by 7 to 1 (seed %i)',
  async (i) => {
    const sky = composeSky(i, { style: 'quiet', colours: i ? undefined : ['yellow'] });
    expect(typesOf(sky)).toBe('backdrop,stars');
    const image = await onCpu(sky, { layout: 'perspective', size: 640, view: { direction: [90 * i, 0], fov: 40 } });
    const shown = channelOf(image, 1).map(display);
    // WCAG's contrast of 7 against white needs a luminance under 0.1, which is a code value of 89.
    expect(quantile(shown, 0.998)).toBeLessThan(89);
    expect(quantile(shown, 1)).toBeLessThan(250);
    expect(quantile(shown, 0.99) - quantile(shown, 0.01)).toBeLessThan(45);
  },
);
