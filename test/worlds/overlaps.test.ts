// Bodies that overlap, light and bend each other, with every option anywhere in its range.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { runOnCpu } from '../../src/cpu/run';
import { collect } from '../../src/job/collect';
import { planInsets } from '../../src/planner/insets';
import { resolveSky } from '../../src/planner/resolve';
import { picturesFor } from '../image/support';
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
  ['cpu', 60],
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
        const { data } = await bake(document, {
          pictures: picturesFor(document),
          alpha: true,
          backend,
          device: gpu.device,
          threads: 1,
          ...options,
        });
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

test('so do their insets, at the finest level and the coarsest', () =>
  fc.assert(
    fc.asyncProperty(crowds, async (layers) => {
      const sky = parseSky({ version: 2, layers });
      const resolved = await resolveSky(sky, { pictures: picturesFor(sky) });
      const bodies = resolved.elements.filter(({ extentAt }) => extentAt);
      for (const { images } of await planInsets(resolved, bodies, 0.1, 32)) {
        for (const { lens, plan } of [images[0], images.at(-1)]) {
          expect(
            Object.values(lens).every((value) => value > 0 && value < Infinity),
            JSON.stringify(lens),
          ).toBe(true);
          const job = await plan();
          const halves = new Uint16Array((await collect(job, runOnCpu(job, 1))).buffer);
          // From the bits of infinity up, but for −0.
          expect(halves.find((bits) => bits >= 0x7c00 && bits !== 0x8000)).toBeUndefined();
        }
      }
    }),
    { seed: 13, numRuns: 40 },
  ));
