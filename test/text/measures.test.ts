import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hourIn, measureIn, vectorIn } from '../../src/text/measures';

test('a vector is read back exactly, however its numbers are parted and bracketed', () => {
  const part = fc.double({ min: -1e24, max: 1e24, noNaN: true }).map((value) => value + 0);
  const [gaps, brackets] = [fc.constantFrom(',', ', ', ' ', '\t', '; ', ',\n  '), fc.constantFrom('  ', '[]', '()')];
  fc.assert(
    fc.property(fc.tuple(part, part, part), gaps, brackets, (vector, gap, [open, close]) => {
      expect(vectorIn(open + vector.join(gap) + close, 'length')).toEqual(vector);
    }),
    { seed: 30 },
  );
});

test.each([
  ['0, 400 km, −1.5 AU', 'length', [0, 4e5, -224_396_806_050]],
  ['1 m 2E3  km 0', 'length', [1, 2e6, 0]],
  ['36km/h,0,-0.5c', 'speed', [10, 0, -149_896_229]],
  ['1,2,3km', 'length', expect.stringContaining('only some of its numbers')],
  ['1,000,0,0', 'length', expect.stringContaining('three numbers')],
  ['0,0,3km', 'speed', expect.stringMatching(/bad z.*km\/s/)],
  ['0,,1', 'length', expect.stringContaining('bad y')],
  ['1e999,0,0', 'length', expect.stringContaining('bad x')],
])('%j as a %s', (text, quantity, expected) => expect(vectorIn(text, quantity)).toEqual(expected));

test('a length and an hour', () => {
  expect(measureIn('1 ly', 'length')).toBeCloseTo(299_792_458 * 365.25 * 86_400, -2);
  expect(['18.5', ' 18:30', '30:15:36', '−2'].map(hourIn)).toEqual([18.5, 18.5, 30.26, -2]);
  for (const text of ['', '6pm', '18:75', '18,5']) expect(hourIn(text)).toMatch(/^must be an hour/);
});
