// Bodies that overlap, light and bend each other, with every option anywhere in its range.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { useDevice } from '../support/gpu';
import { validLayers } from '../text/arbitrary';

const gpu = useDevice();

const nearby = (type) =>
  fc
    .tuple(validLayers[type], fc.constantFrom([0, 0], [0, 0], [3, 1], [180, 0], [0, 90]))
    .map(([layer, direction]) => ({ ...layer, direction }));

const crowds = fc
  .tuple(...['stars', 'sun', 'sun', 'planet', 'planet', 'planet', 'black-hole'].map(nearby))
  .chain((layers) => fc.shuffledSubarray(layers, { minLength: 2 }));

const FAINTEST_SUN = [{ type: 'sun', brightness: 5e-324, size: 7, filter: 0 }, { type: 'planet' }];
const SUN_THROUGH_THE_CENTRE = [
  { type: 'sun', direction: [0, 90] },
  { type: 'planet', size: 146, rotation: 0, atmosphere: 10, rings: 1, direction: [0, 90] },
];

test.each([
  ['cpu', 100],
  ['gpu', 10],
])('they give finite, non-negative values on the %s', (backend, numRuns) =>
  fc.assert(
    fc.asyncProperty(crowds, fc.double({ min: 0, max: 600, noNaN: true }), async (layers, time) => {
      const document = { version: 2, time, layers };
      const sizes = parseSky(document).layers.map(({ size = 60 }) => Math.min(Math.max(1.5 * size, 0.1), 170));
      const views = sizes
        .slice(-2)
        .map((fov) => ({ layout: 'perspective', size: 9, view: { direction: [0, 0], fov, aspect: 1 } }));
      for (const options of [{ size: 16 }, ...views]) {
        const { data } = await bake(document, { alpha: true, backend, device: gpu.device, threads: 1, ...options });
        expect(data.find((value) => !(value >= 0 && value < Infinity))).toBeUndefined();
      }
    }),
    {
      seed: 13,
      numRuns,
      examples: [
        [FAINTEST_SUN, 0],
        [SUN_THROUGH_THE_CENTRE, 0],
      ],
    },
  ),
);
