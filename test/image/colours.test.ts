// What a picture looks like, and its place among the other layers.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { skyLighting } from 'warpsky';
import { channelOf, packColour } from '../../src/pictures/raster';
import { display } from '../sky/support';
import { image, largestGap, plain, pngOf, shownAt, skyWith, viewOf } from './support';

const code = fc.integer({ min: 0, max: 255 });
const colour = fc.tuple(code, code, code);
const linear = (value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4);
const centreOf = async (layers, pictures) => shownAt(await viewOf(layers, pictures, [0, 0], 5, 1), 0, 0);
const behind = { type: 'image', src: 'behind', layout: 'equirect' };

test('a packed colour keeps the root of each channel to a 500th of the largest', () => {
  const channel = fc.double({ min: 0, max: 1, noNaN: true });
  const property = fc.property(
    fc.tuple(channel, channel, channel),
    fc.integer({ min: -20, max: 31 }),
    (unit, stops) => {
      const roots = unit.map((value) => Math.sqrt(value * 2 ** stops));
      const word = packColour(...roots.map((root) => root * root));
      const found = [0, 1, 2].map((i) => Math.sqrt(channelOf(word, i)));
      expect(largestGap(found, roots)).toBeLessThanOrEqual(Math.max(...roots) / 500 + 2 ** -25);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('a picture shows in its own colours', () =>
  fc.assert(
    fc.asyncProperty(colour, async (own) => {
      expect(largestGap(await centreOf([image()], { a: plain(own) }), own)).toBeLessThan(0.75);
    }),
    { seed: 1, numRuns: 60, examples: [[[255, 255, 255]], [[0, 0, 0]], [[255, 1, 3]]] },
  ));

test('with linear colours, white is a radiance of `brightness`', async () => {
  const { data } = await viewOf(
    [image({ colours: 'linear', brightness: 3 })],
    { a: plain([255, 128, 0]) },
    [0, 0],
    5,
    1,
  );
  expect(largestGap(data, [3, 3 * linear(128), 0])).toBeLessThan(0.01);
});

describe('alpha', () => {
  test('over black is as a painting program shows it', () =>
    fc.assert(
      fc.asyncProperty(colour, code, async (own, alpha) => {
        const expected = own.map((value) => (value * alpha) / 255);
        expect(largestGap(await centreOf([image()], { a: plain([...own, alpha]) }), expected)).toBeLessThan(0.75);
      }),
      { seed: 1, numRuns: 40 },
    ));

  test('of black paint dims what is behind as a painting program does', async () => {
    const [shown] = await centreOf([behind, image()], { a: plain([0, 0, 0, 128]), behind: plain([80, 80, 80]) });
    expect(Math.abs(shown - 40)).toBeLessThan(3);
  });

  test.each([
    [255, 255, 255],
    [220, 220, 220],
    [128, 128, 128],
    [230, 90, 40],
  ])('leaves no dark fringe round %i, %i, %i, at any size', async (...own) => {
    // Programs save black where alpha is 0.
    const disc = pngOf(64, 64, (x, y) => {
      const alpha = Math.min(Math.max(24 - Math.hypot(x - 32, y - 32), 0) * 60, 255);
      return alpha ? [...own, alpha] : [0, 0, 0, 0];
    });
    for (const size of [8, 40, 200]) {
      const { data } = await viewOf([behind, image()], { a: disc, behind: plain(own) }, [0, 0], 50, size);
      const darkest = data.reduce((most, value, i) => Math.max(most, own[i % 3] - display(value)), 0);
      expect(darkest).toBeLessThan(1.5);
    }
  });

  test('is multiplied by `opacity`, and hides nothing if the picture is added', async () => {
    const pictures = { a: plain([255, 0, 0]), behind: plain([0, 0, 255]) };
    const radianceOf = async (more) =>
      (
        await viewOf(
          [behind, image(more)].map((layer) => ({ ...layer, colours: 'linear' })),
          pictures,
          [0, 0],
          5,
          1,
        )
      ).data;
    expect(largestGap(await radianceOf({ opacity: 0.25 }), [0.25, 0, 0.75])).toBeLessThan(1e-3);
    expect(largestGap(await radianceOf({ opacity: 0.25, blend: 'add' }), [0.25, 0, 1])).toBeLessThan(1e-3);
  });
});

describe('a small picture does not shimmer', () => {
  const sparks = pngOf(200, 120, (x, y) => Array(3).fill((x * 7 + y * 13) % 97 ? 0 : 255));
  const solid = plain([255, 255, 255], 200, 120);
  // A view of 32 pixels across 8°.
  test.each([0.05, 0.3, 1, 2.3, 4])('at %f°, as the camera turns by tenths of a pixel', async (size) => {
    const tangent = 2 * Math.tan((size * Math.PI) / 360);
    const pixels = 0.6 * ((tangent * 16) / Math.tan((4 * Math.PI) / 180)) ** 2;
    for (const [a, share] of [
      [sparks, 1 / 97],
      [solid, 1],
    ]) {
      for (let step = 0; step < 10; step++) {
        const { data } = await viewOf(
          [image({ size, colours: 'linear', rotation: 10 })],
          { a },
          [0.025 * step, 0.013 * step],
          8,
          32,
        );
        const flux = data.reduce((sum, value) => sum + value, 0) / 3;
        expect(Math.abs(flux / (pixels * share) - 1)).toBeLessThan(0.03);
      }
    }
  });

  test('and stripes finer than a pixel are an even grey', async () => {
    const stripes = pngOf(600, 600, (x) => Array(3).fill(x % 3 ? 0 : 255));
    for (const size of [23, 37, 64]) {
      const { data } = await viewOf([image({ colours: 'linear' })], { a: stripes }, [0, 0], 30, size);
      expect(Math.max(...data.map((value) => Math.abs(3 * value - 1)))).toBeLessThan(0.1);
    }
  });
});

describe('in the order of layers', () => {
  const pictures = { a: plain([150, 150, 150]) };
  const sumOf = async (...layers) => (await viewOf(layers, pictures, [0, 0], 8, 24)).data.reduce((a, b) => a + b);
  const dust = { type: 'nebula', kind: 'dark', direction: [0, 0], size: 20, brightness: 0 };
  const planet = { type: 'planet', direction: [0, 0], size: 20 };

  test('dust in front dims it, and dust behind does not', async () => {
    const alone = await sumOf(image());
    expect(await sumOf(image(), dust)).toBeLessThan(0.8 * alone);
    expect(await sumOf(dust, image())).toBe(alone);
  });

  test('a planet in front hides it, and it hides one behind', async () => {
    expect(await sumOf(image(), planet)).toBe(await sumOf(planet));
    expect(await sumOf(planet, image())).toBe(await sumOf(image()));
  });

  test('a black hole makes a ring of one that is straight behind it', async () => {
    const hole = { type: 'black-hole', direction: [0, 0], size: 4, brightness: 0 };
    const picture = await viewOf([image({ size: 3 }), hole], pictures, [0, 0], 40, 65);
    const along = (place) => Array.from({ length: 32 }, (_, i) => shownAt(picture, ...place(i))[0]);
    const [across, down] = [along((i) => [32 + i, 32]), along((i) => [32, 32 - i])];
    const ring = across.indexOf(Math.max(...across));
    expect(ring).toBeGreaterThan(8);
    expect([across[0], across[31], Math.round(across[ring]), Math.round(down[ring])]).toEqual([0, 0, 150, 150]);
  });
});

test('a panorama lights a scene', async () => {
  const sky = skyWith(image({ layout: 'equirect', colours: 'linear' }));
  const { irradiance } = await skyLighting(sky, { pictures: { a: plain([255, 0, 0]) }, backend: 'cpu' });
  expect(largestGap(irradiance([0, 1, 0]), [Math.PI, 0, 0])).toBeLessThan(0.02);
});
