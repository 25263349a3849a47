// The check is worth only as much as its pictures show. These hold them to it, on the CPU.
import { describe, expect, test } from 'vitest';
import { computeField } from '../../src';
import { compareCounts, compareInBlocks, compareNoise, comparePictures, pictureOf } from '../../src/check/compare';
import { FRAME_BLOCK, FRAME_EXTENT, FRAME_SUBJECTS } from '../../src/check/frames';
import { LAYER_EXTENT, LAYER_SUBJECTS } from '../../src/check/layers';
import { JULIA } from '../../src/check/speed';
import { bakeView, ON_CPU } from '../../src/check/subject';
import { layerTypes } from '../../src/layers';

const picture = async (subject, extent, layers = subject.sky.layers) =>
  pictureOf(await bakeView({ ...subject, sky: { ...subject.sky, layers } }, extent, ON_CPU));

/** Without its layer at `index`, and with a fifth less light from it. One that places the observer has no light to dim. */
function spoilt(layers, index) {
  const dimmed = layers.with(index, { ...layers[index], brightness: 0.8 });
  return [
    layers.toSpliced(index, 1),
    ...(['observer', 'world', 'traveller'].includes(layers[index].type) ? [] : [dimmed]),
  ];
}

test('every type of layer is checked, under its own name', () => {
  const types = LAYER_SUBJECTS.map(([, { sky }]) => sky.layers.at(-1).type);
  expect([...new Set(types)].sort()).toEqual(Object.keys(layerTypes).sort());
  expect(LAYER_SUBJECTS.map(([name]) => name.split('/')[0])).toEqual(types);
});

test.each(LAYER_SUBJECTS)('%s fails if it is missing or a fifth dimmer, but not for rounding', async (_, subject) => {
  const expected = await picture(subject, LAYER_EXTENT);
  const { layers } = subject.sky;
  for (const wrong of spoilt(layers, layers.length - 1)) {
    const { isRight, text } = comparePictures(await picture(subject, LAYER_EXTENT, wrong), expected);
    expect({ isRight, text }).toEqual({ isRight: false, text: expect.stringMatching(/^[\d.]+ dB/) });
  }
  // Some ten units in the last place of a direction, which stands in for another GPU's rounding.
  const nudged = { ...subject, direction: subject.direction.map((angle) => angle + 5e-5) };
  expect(comparePictures(await picture(nudged, LAYER_EXTENT), expected)).toMatchObject({ isRight: true });
});

test.each(Object.entries(FRAME_SUBJECTS))('the frame %s fails without any one of its layers', async (_, subject) => {
  const expected = await picture(subject, FRAME_EXTENT);
  const { layers } = subject.sky;
  for (const [index, { type }] of layers.entries()) {
    const found = await picture(subject, FRAME_EXTENT, layers.toSpliced(index, 1));
    expect(compareInBlocks(found, expected, FRAME_BLOCK).isRight, type).toBe(false);
  }
});

describe('a comparison', () => {
  const flat = (...values) => ({ width: 1, height: 1, data: Float32Array.from(values) });

  test('fails a picture with NaN in it, and two that are black', () => {
    expect(comparePictures(flat(1, NaN, 1), flat(1, 1, 1))).toEqual({
      isRight: false,
      text: expect.stringMatching(/NaN/),
    });
    expect(comparePictures(flat(0, 0, 0), flat(0, 0, 0))).toEqual({
      isRight: false,
      text: expect.stringMatching(/blank/),
    });
  });

  test('lets escape counts differ by rounding, but not by a step or in their long orbits', async () => {
    const countsOf = async (change) =>
      (await computeField({ ...JULIA, ...change }, { width: 256, height: 128, backend: 'cpu' })).data;
    const expected = await countsOf({});
    const oneLate = expected.map((count) => (count < 4 ? count + 1 : count));
    expect(compareCounts(await countsOf({ c: [-0.1, 0.651001] }), expected).isRight).toBe(true);
    expect(compareCounts(oneLate, expected).isRight).toBe(false);
    expect(compareCounts(await countsOf({ maxIterations: 300 }), expected).isRight).toBe(false);
  });

  test.each([
    [0.5001, true],
    [0.502, false],
    [NaN, false],
  ])('takes noise of %f for 0.5: %s', (value, isRight) => {
    expect(compareNoise(Float32Array.of(value, 1), Float32Array.of(0.5, 1)).isRight).toBe(isRight);
  });
});
