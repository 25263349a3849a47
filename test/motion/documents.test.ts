import { expect, test } from 'vitest';
import { parseSky } from '../../src/layers/parse';
import { checkChange, checkSuits, standpointOf, withObserver } from '../../src/layers/standpoint';

const skyOf = (...layers) => parseSky({ version: 2, layers });
const PLACED = { type: 'planet', position: [0, 0, -5e7], radius: 6e6 };

test.each([
  [[{ type: 'planet', radius: 6e6 }], /layers\[0\]\.radius: needs a position/],
  [[{ type: 'sun', pole: [0, 1, 0] }], /layers\[0\]\.pole: needs a position/],
  [[{ type: 'planet', position: [1, 2] }], /layers\[0\]\.position/],
  [[{ type: 'planet', position: [0, NaN, 0] }], /layers\[0\]\.position\[1\]/],
  [[{ type: 'planet', period: 0 }], /layers\[0\]\.period: must not be 0/],
  [[{ type: 'world' }, { type: 'world' }], /layers\[1\]: a sky has one world/],
  [[{ type: 'real-stars' }, { type: 'world' }], /layers\[1\]: .* the real sky's layers both place the observer/],
  [[{ type: 'world' }, { type: 'traveller' }], /layers\[1\]: .* a world layer both place the observer/],
])('%j is refused by name', (layers, message) => {
  expect(() => skyOf(...layers)).toThrow(message);
});

test.each([
  [[{ type: 'planet' }], undefined],
  [[PLACED], 'traveller'],
  [[PLACED, { type: 'world' }], 'world'],
  [[PLACED, { type: 'world', hidden: true }], 'traveller'],
  [[PLACED, { type: 'solar-system' }], 'observer'],
])('the observer of %j is placed by %s', (layers, standpoint) => {
  expect(standpointOf(skyOf(...layers))).toBe(standpoint);
});

test("an engine's vector, a typed array and quoted numbers are copied as a position", () => {
  class Vector {
    get x() {
      return 1;
    }
    y = 2;
    z = 3;
  }
  for (const position of [new Vector(), Float32Array.of(1, 2, 3), ['1', 2, '3']] as never[]) {
    expect(checkChange({ position })).toEqual({ position: [1, 2, 3] });
    expect(skyOf({ ...PLACED, position }).layers[0]).toMatchObject({ position: [1, 2, 3] });
  }
});

test('a change that is for another kind of sky says what this one takes', () => {
  expect(() => checkSuits('traveller', { hour: 3 })).toThrow(/^hour: .*world layer; this one takes position, velocity/);
  expect(() => checkSuits('world', { date: '2027-01-01T00:00Z' })).toThrow(/^date: .*real sky.*takes hour, day/);
  expect(() => checkChange({ hour: Infinity })).toThrow(/hour/);
});

test('a moved document is a valid one that holds its observer', () => {
  const moved = withObserver(skyOf(PLACED, { type: 'traveller', hidden: true }), { position: [1e12, 0, 0.5] });
  expect(parseSky(JSON.stringify(moved)).layers).toMatchObject([PLACED, { position: [1e12, 0, 0.5], hidden: false }]);
});
