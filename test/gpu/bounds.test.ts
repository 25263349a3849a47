import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directionAt, partWithin, tilesOf } from '../../src/job/tiles';
import { geometryOf, LAYOUTS } from '../../src/planner/layouts';
import { vectorOf } from './draw';

const capOf = (angles: number[], radius: number) => ({ centre: vectorOf(angles) as never, radius });
const partsWithin = (sampling, cap, side) => {
  const job = { ...geometryOf(sampling), words: 1 };
  return tilesOf(job, 0, job.height, side, side).map((tile) => ({ job, tile, part: partWithin(job, tile, cap) }));
};

test("a bounded pass's part of a tile starts on a workgroup, and holds every texel in its cap", () => {
  const sampling = fc.record({ layout: fc.constantFrom(...LAYOUTS), size: fc.integer({ min: 1, max: 150 }) });
  const angles = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 }));
  const caps = fc.tuple(angles, fc.integer({ min: 1, max: 300 })).map(([at, radius]) => capOf(at, radius / 100));
  const property = fc.property(sampling, caps, fc.constantFrom(24, 64, 128), (image, cap, side) => {
    let missed = 0;
    for (const { job, tile, part } of partsWithin(image, cap, side)) {
      if (part) expect([(part.x - tile.x) % 8, (part.y - tile.y) % 8]).toEqual([0, 0]);
      const panel = job.panels[tile.panelIndex];
      for (let y = tile.y; y < tile.y + tile.height; y++) {
        for (let x = tile.x; x < tile.x + tile.width; x++) {
          if (part && x >= part.x && x < part.x + part.width && y >= part.y && y < part.y + part.height) continue;
          const direction = directionAt(panel, x - panel.x + 0.5, y - panel.y + 0.5);
          if (direction.reduce((dot, value, i) => dot + value * cap.centre[i], 0) > Math.cos(cap.radius)) missed++;
        }
      }
    }
    expect(missed).toBe(0);
  });
  fc.assert(property, { seed: 8, numRuns: 80 });
});

test('a small cap where four tiles meet costs little more than the square around it', () => {
  const parts = partsWithin({ layout: 'cube', size: 512 }, capOf([0, 0], 0.25), 256);
  const texels = parts.reduce((sum, { part }) => sum + (part ? part.width * part.height : 0), 0);
  expect(texels / (512 * Math.tan(0.25)) ** 2).toSatisfy((share: number) => share >= 1 && share < 1.6);
});
