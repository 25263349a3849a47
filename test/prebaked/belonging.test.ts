// Which files a document takes, and what is said of the others.
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { parseSky } from '../../src';
import { crc32 } from '../../src/math/crc32';
import { textureGeometry } from '../../src/planner/layouts';
import { resolveSky } from '../../src/planner/resolve';
import { openImage } from '../../src/scenery/prebaked/image';
import { fileOf, GAS, KEPT, PLANET, skyOf } from './support';

async function check(input, file: unknown = KEPT.file, size = KEPT.size) {
  const document = parseSky(input);
  const plan = { document, sky: await resolveSky(document), far: textureGeometry('cube', size) };
  const refusal = (await openImage(file)).refusalOf(plan as never);
  if (refusal) throw refusal;
}

const { layers } = KEPT.sky;
const changed = (index: number, change) => ({
  ...KEPT.sky,
  layers: layers.with(index, { ...layers[index], ...change }),
});
const withLayers = (list) => ({ ...KEPT.sky, layers: list });
const reversed = (object) => Object.fromEntries(Object.entries(object).reverse());

/** The fixture as another release might have written it. */
function rewritten(edit: (file: Buffer) => void) {
  const file = Buffer.from(KEPT.file);
  edit(file);
  file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
  return file;
}

function withText(from: RegExp, to: string) {
  const { 0: found, index } = from.exec(KEPT.file.toString('latin1'))!;
  return rewritten((file) => file.write(to.padEnd(found.length), index, 'latin1'));
}

describe('a file belongs to', () => {
  test.each([
    ['its own document', KEPT.sky],
    ['that with its defaults written out', parseSky(KEPT.sky)],
    ['other orders of keys', reversed(withLayers(layers.map(reversed)))],
    ['other spellings', changed(3, { type: 'Galaxy', size: '70' })],
    ['a direction that differs in its last digits', changed(3, { direction: [30 + 1e-13, 20] })],
    ['other names', { ...changed(3, { name: 'Home' }), name: 'Level 1' }],
    ['other stars', changed(1, { count: 10 })],
    ['another planet', changed(6, { size: 40, kind: 'gas-giant' })],
    ['a sun', withLayers([...layers, { type: 'sun' }])],
    ['a further hidden layer', withLayers([...layers, { type: 'nebula', hidden: true }])],
  ])('%s', (_, document) => expect(check(document)).resolves.toBeUndefined());

  test('a document that has the default of an option which the file is too old to have', async () => {
    const older = withText(/"branching":[^,]+,/, '');
    await check(KEPT.sky, older);
    await expect(check(changed(3, { branching: 0.123 }), older)).rejects.toThrow('layers[3].branching is 0.123');
  });

  test('the same gas under air, on a world', async () => {
    const world = skyOf(...GAS, { type: 'world', hour: 3 }, { type: 'sun' }, { type: 'air' }, { type: 'clouds' });
    await expect(check(world, await fileOf(skyOf(...GAS), 4), 4)).resolves.toBeUndefined();
  });

  test('a black hole that has moved, if it bends only stars', async () => {
    const skyAt = (direction) => skyOf({ type: 'stars' }, { type: 'black-hole', direction }, { type: 'backdrop' });
    await expect(check(skyAt([90, 0]), await fileOf(skyAt([0, 0]), 4), 4)).resolves.toBeUndefined();
  });
});

describe('a file is refused', () => {
  test.each([
    [{ ...KEPT.sky, seed: 'other' }, 'seed is "other", and the file has "kept"'],
    [{ ...KEPT.sky, exposure: 0 }, 'exposure is 0, and the file has 0.5'],
    [{ ...KEPT.sky, time: 9 }, 'time is 9, and the file has 0'],
    [{ ...KEPT.sky, version: 1 }, 'layers[2].'],
    [changed(3, { size: 71 }), 'layers[3].size is 71, and the file has 70'],
    [changed(5, { seed: 5 }), 'layers[5].seed is "5"'],
    [changed(4, { direction: [-100, 11] }), 'layers[4].direction[1] is 11'],
    [
      changed(2, { hidden: true }),
      'the far layers are backdrop, galaxy, black-hole, nebula, and the file has backdrop, band,',
    ],
    [
      withLayers([...layers.toSpliced(4, 1), layers[4]]),
      'the far layers are backdrop, band, galaxy, nebula, black-hole',
    ],
  ])('for another sky, by the difference: %#', async (document, cause) => {
    const { name, message } = await check(document).catch((error) => error);
    expect(name).toBe('InputError');
    expect(message).toContain(`prebaked: the file is of another sky: ${cause}`);
    expect(message).toContain('run "warpsky prebake"');
  });

  test('for another sun, if a planet that found no inset is in the image', async () => {
    const skyWith = (direction) => skyOf({ type: 'sun', direction }, ...Array(16).fill(PLANET));
    await expect(check(skyWith([9, 0]), await fileOf(skyWith([0, 0]), 4), 4)).rejects.toThrow('layers[0].direction[0]');
  });

  test('for another size', () =>
    expect(check(KEPT.sky, KEPT.file, 1024)).rejects.toThrow(
      'give { size: 96 }, or run "warpsky prebake --size 1024"',
    ));

  test.each([
    ['is an address', () => '/sky.webp'],
    ['is a Response', () => new Response(KEPT.file)],
    ['must be the file', () => null],
    ['is empty', () => new Blob([])],
    ["a server's answer for a missing file", () => new Blob(['<!doctype html>\n<title>Café</title>'])],
    ['git lfs pull', () => Buffer.from('version https://git-lfs.github.com/spec/v1')],
    ['is no WebP', () => sharp(KEPT.file).png().toBuffer()],
    ['resized or recompressed', () => sharp(KEPT.file).resize(100).keepMetadata().webp().toBuffer()],
    ['is cut short', () => KEPT.file.subarray(0, -100)],
    ['a newer warpsky wrote', () => rewritten((file) => file.writeUInt32LE(2, file.indexOf('WSKY') + 8))],
    ['does not know (layers[2].', () => withText(/"branching"/, '"newfangle"')],
  ])('with "%s"', async (cause, make) => expect(check(KEPT.sky, await make())).rejects.toThrow(cause));

  test('if it has the picture of another bake', async () => {
    const other = Buffer.from(await fileOf(skyOf({ type: 'backdrop' }), KEPT.size));
    const [picture, own] = [other.subarray(0, other.indexOf('WSKY')), KEPT.file.subarray(KEPT.file.indexOf('WSKY'))];
    const mixed = Buffer.concat([picture, own]);
    mixed.writeUInt32LE(mixed.length - 8, 4);
    await expect(check(KEPT.sky, mixed)).rejects.toThrow('is damaged, or a tool has changed it');
  });

  test('with any bit changed, or any end missing', async () => {
    const { length } = KEPT.file;
    const own = KEPT.file.indexOf('WSKY');
    const place = fc.oneof(fc.nat(length - 1), fc.nat(40), fc.integer({ min: own, max: own + 24 }));
    const property = fc.asyncProperty(place, fc.nat(7), async (at, bit) => {
      const flipped = Buffer.from(KEPT.file);
      flipped[at] ^= 1 << bit;
      for (const file of [flipped, KEPT.file.subarray(0, at)])
        await expect(openImage(file)).rejects.toThrow(/^prebaked: .*warpsky prebake/);
    });
    await fc.assert(property, { seed: 32, numRuns: 300 });
  });
});
