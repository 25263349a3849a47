import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bake, parseSky } from 'warpsky';
import { CLOUD_KINDS } from '../../src/layers/clouds';
import { decksBetween, decksOf } from '../../src/layers/clouds/decks';
import { resolveSky } from '../../src/planner/resolve';
import { psnr } from '../sky/support';
import { useDevice } from '../support/gpu';
import { average, clouds, columnsOf, greens, skyOf, sun, viewOf } from './support';

const gpu = useDevice();
const between = (min, max) => fc.double({ min, max, noNaN: true });

test.each([0, 1500, 6000, 4e5])('four layers are the same on both back ends from %i m', async (height) => {
  const decks = [
    clouds('cumulus', 0.3),
    clouds('cumulonimbus', 0.2, { rain: 1 }),
    clouds('altocumulus', 0.3),
    clouds('cirrus', 0.4),
  ];
  const sky = skyOf([sun(40, 20), { type: 'air', height }, ...decks], { time: 1e9 });
  const onGpu = await bake(sky, { size: 128, backend: 'gpu', device: gpu.device });
  expect(psnr(onGpu.data, (await bake(sky, { size: 128, backend: 'cpu' })).data)).toBeGreaterThan(40);
});

test('a fifth layer is refused by name', () => {
  expect(() => parseSky(skyOf(Array(5).fill({ type: 'clouds' })))).toThrow(/^layers\[4\]: .* remove one/);
});

test('a cover of 0 leaves the clear sky', async () => {
  const lookAt = async (...more) => (await viewOf(skyOf([sun(40, 20), { type: 'air' }, ...more]), [20, 5], 60)).data;
  expect(psnr(await lookAt(clouds('cumulus', 0, { rain: 1 })), await lookAt())).toBeGreaterThan(70);
});

test('the wind carries clouds from where it blows, at its speed, even after thirty years', async () => {
  const [side, kilometres, cells] = [64, 12.8, 10];
  const seconds = (1000 * cells * kilometres) / side / 20;
  const at = (timeOffset, windFrom) =>
    columnsOf(clouds('stratocumulus', 0.5, { wind: 20, windFrom, churn: 0, timeOffset }), 1, kilometres, side);
  // From above, east is to the right and south is down.
  for (const [windFrom, shift] of [
    [270, cells],
    [0, cells * side],
  ]) {
    const [before, after] = [await at(1e9, windFrom), await at(1e9 + seconds, windFrom)];
    const inside = [...before.keys()].filter((i) => i % side < side - cells && i < side * (side - cells));
    expect(average(inside.map((i) => Math.abs(after[i + shift] - before[i])))).toBeLessThan(0.02);
    expect(average(inside.map((i) => Math.abs(after[i] - before[i])))).toBeGreaterThan(0.2);
  }
});

test('with no wind they change slowly, and the same moment gives the same clouds', async () => {
  const at = async (time, timeOffset = 0) =>
    (await viewOf(skyOf([sun(140, 40), clouds('cumulus', 0.4, { wind: 0, timeOffset })], { time }), [0, 25], 50, 48))
      .data;
  expect(await at(100, 23)).toEqual(await at(123));
  expect(psnr(await at(0), await at(0.1))).toBeGreaterThan(38);
  expect(psnr(await at(0), await at(600))).toBeLessThan(22);
});

test("the pattern does not repeat when the wind has carried it by any distance up to its noise's tile and beyond", async () => {
  const [side, kilometres] = [256, 200];
  const columns = await columnsOf(clouds('stratocumulus', 0.5), 1, kilometres, side);
  const centred = columns.map((value) => value - 0.5);
  const mean = average(centred);
  const correlationAt = (x, y) => {
    let [sum, power] = [0, 0];
    for (let row = 96; row < 160; row += 2)
      for (let column = 96; column < 160; column += 2) {
        const own = centred[row * side + column] - mean;
        sum += own * (centred[(row + y) * side + column + x] - mean);
        power += own * own;
      }
    return sum / power;
  };
  let strongest = 0;
  for (let y = -80; y <= 80; y++)
    for (let x = 0; x <= 80; x++) if (Math.hypot(x, y) > 12) strongest = Math.max(strongest, correlationAt(x, y));
  expect(strongest).toBeLessThan(0.4);
});

const layers = fc.record({
  type: fc.constant('clouds'),
  kind: fc.constantFrom(...CLOUD_KINDS),
  cover: between(0, 1),
  base: between(0, 30_000),
  thickness: between(20, 20_000),
  opticalDepth: between(0.01, 2000),
  rain: between(0, 1),
  scale: between(0.25, 4),
  wind: fc.constantFrom(0, 10),
});

test('any clouds from any height give finite light that is not negative', async () => {
  const heights = fc.oneof(between(0, 12_000), between(0, 2e6));
  const kinds = fc.constantFrom('earth', 'mars', 'amber');
  await fc.assert(
    fc.asyncProperty(
      fc.array(layers, { minLength: 1, maxLength: 4 }),
      heights,
      between(-90, 90),
      kinds,
      async (decks, height, elevation, kind) => {
        const image = await bake(
          skyOf([sun(0, elevation, { drawn: false }), { type: 'air', kind, height }, ...decks]),
          { size: 32, backend: 'cpu' },
        );
        expect(greens(image).every((value) => value >= 0 && value < 1e4)).toBe(true);
      },
    ),
    { seed: 29, numRuns: 80 },
  );
});

test('a change of weather starts and ends on its two skies, and its cover never jumps', async () => {
  const decksIn = async (own) => decksOf(await resolveSky(parseSky(skyOf(own))));
  const coverOf = (decks) => 1 - decks.reduce((clear, { cover }) => clear * (1 - cover), 1);
  const some = fc.array(layers, { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(some, some, async (first, second) => {
      const [from, to] = [await decksIn(first), await decksIn(second)];
      expect(decksBetween(from, to, 1)).toEqual(to.filter(({ cover }) => cover > 0));
      const covers = Array.from({ length: 201 }, (_, i) => coverOf(decksBetween(from, to, i / 200)));
      expect(covers[0]).toBeCloseTo(coverOf(from), 9);
      expect(Math.max(...covers.slice(1).map((cover, i) => Math.abs(cover - covers[i])))).toBeLessThan(0.03);
    }),
    { seed: 29, numRuns: 50 },
  );
});
