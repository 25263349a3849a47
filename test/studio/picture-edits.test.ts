import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { archiveOf, picturesBeside } from '../../demo/studio/pictures/archive';
import { withBorrowed, levelled, withImages, withMissing, withOption } from '../../demo/studio/pictures/edits';
import { asFaces, nameAnswered, portable } from '../../demo/studio/pictures/naming';
import { joined, layoutOf, sidesOf } from '../../demo/studio/pictures/shape';
import { packColour } from '../../src/pictures/raster';
import { shelve } from '../../demo/studio/pictures/shelf';
import { fileOf, missingFrom, namesIn, paintable } from '../../demo/studio/pictures/supply';
import { withRow, without } from '../../demo/studio/work/edits';
import { CLASSIC } from '../../demo/studio/work/recipe';
import { shuffled } from '../../demo/studio/work/shuffle';
import { checked, skyOf, workFrom } from '../../demo/studio/work/work';

const skyWith = (...layers) => workFrom({ version: 2, layers });
const START = skyWith({ type: 'backdrop' }, { type: 'stars' }, { type: 'planet' });
const SPOT = { direction: [10, 20], size: 40 };

const picture = async (name, content = name, shape = {}) => ({
  name,
  id: await shelve(new Blob([content])),
  layout: 'flat',
  width: 8,
  height: 8,
  ...shape,
});
const dropped = (work, ...pictures) => checked(withImages(work, pictures, SPOT).work);
const contents = (work) =>
  Promise.all(namesIn(work).map(async (name) => [name, await fileOf(work.pictures, name)?.text()]));
const types = (work) => work.rows.map(({ layer }) => layer.src ?? layer.type);

describe('layouts', () => {
  test.each([
    'px nx py ny pz nz',
    'posx negx posy negy posz negz',
    'sky_pos_x sky_neg_x sky_pos_y sky_neg_y sky_pos_z sky_neg_z',
    'sky-pos-x sky-neg-x sky-pos-y sky-neg-y sky-pos-z sky-neg-z',
    'Sky+X Sky-X Sky+Y Sky-Y Sky+Z Sky-Z',
    'right left top bottom front back',
    'SpaceRight SpaceLeft SpaceUp SpaceDown SpaceFront SpaceBack',
    'top-sky_right1 top-sky_left2 top-sky_top3 top-sky_bottom4 top-sky_front5 top-sky_back6',
  ])('the faces %s are put in order', (stems) => {
    const faces = stems.split(' ').map((stem) => ({ name: `${stem}.jpg` }));
    expect(asFaces(faces.toSorted((a, b) => a.name.localeCompare(b.name)))).toEqual(faces);
    expect(asFaces(faces.slice(1))).toBeUndefined();
    expect(asFaces([{ name: 'bright.jpg' }, ...faces.slice(1)])).toBeUndefined();
  });

  test("faces that are named as Unity's are put where their edges join", () => {
    // The brightness rises and falls once round the horizon, which runs +Z, +X, −Z, −X.
    const face = (quarter) => {
      const grey = (i) => 1 + Math.sin((Math.PI / 2) * (quarter + (i % 8) / 7));
      const texels = Uint32Array.from({ length: 64 }, (_, i) => packColour(grey(i), grey(i), grey(i)));
      return { sides: sidesOf({ width: 8, height: 8, texels }) };
    };
    const [px, nx, ...rest] = [1, 3, 0, 0, 0, 2].map(face);
    expect(joined([px, nx, ...rest])).toEqual([px, nx, ...rest]);
    expect(joined([nx, px, ...rest])).toEqual([px, nx, ...rest]);
  });

  /** `paint` takes a place in cells of 32 texels, and gives 0 for none. */
  function layoutFor(across, down, paint, hasAlpha = false) {
    const [width, height] = [32 * across, 32 * down];
    const texels = Uint32Array.from({ length: width * height }, (_, i) =>
      paint((i % width) / 32, Math.floor(i / width) / 32) ? i + 1 : 0,
    );
    return layoutOf({ width, height, texels, alpha: hasAlpha ? Uint8Array.from(texels, (t) => t && 255) : undefined });
  }
  const cross = (x, y) => Math.floor(x) === 1 || Math.floor(y) === 1;
  const full = () => true;

  test('a shape and its corners tell a cross from a photograph, and a panorama from a cut-out', () => {
    const cubes = [layoutFor(4, 3, cross), layoutFor(3, 4, cross, true), layoutFor(6, 1, full), layoutFor(1, 6, full)];
    expect(cubes).toEqual(Array(4).fill('cube'));
    expect(layoutFor(2, 1, full)).toBe('equirect');
    const blob = (x, y) => Math.hypot(x - 2, y - 1.5) < 0.9;
    const flats = [
      layoutFor(4, 3, full),
      layoutFor(4, 3, blob),
      layoutFor(4, 3, blob, true),
      layoutFor(6, 3, blob, true),
    ];
    expect(flats).toEqual(Array(4).fill('flat'));
  });
});

describe('edits', () => {
  test('a flat picture goes behind the planets, and a panorama behind the stars', async () => {
    const work = dropped(START, await picture('a.png'), await picture('b.png', 'b', { layout: 'equirect' }));
    expect(types(work)).toEqual(['backdrop', 'b.png', 'stars', 'a.png', 'planet']);
    expect(work.rows[3].layer).toMatchObject({ direction: [10, 20], size: 40 });
    const { layer } = work.rows[3];
    expect(levelled(layer, { ...layer, layout: 'equirect' }).direction).toEqual([0, 0]);
  });

  test('another file of the same name is renamed aloud, and the same file is shared', async () => {
    const first = dropped(START, await picture('a.png', 'one'));
    const { work, remarks } = withImages(first, [await picture('A.png', 'two')], SPOT);
    expect(remarks).toEqual(['This sky has another “A.png”, so the new one is “A-2.png”.']);
    expect(await contents(dropped(checked(work), await picture('a.png', 'one')))).toEqual([
      ['a.png', 'one'],
      ['A-2.png', 'two'],
    ]);
  });

  test('a replacement keeps the name, unless another option has that picture', async () => {
    const first = dropped(START, await picture('a.png', 'one'));
    const [image, planet] = [first.rows[2].id, first.rows[3].id];
    const newer = [await picture('a.png', 'two')];
    expect(await contents(withOption(first, image, 'src', newer, true).work)).toEqual([['a.png', 'two']]);
    expect(await contents(withOption(first, planet, 'colourMap', newer, false).work)).toEqual([
      ['a.png', 'one'],
      ['a-2.png', 'two'],
    ]);
    const inFolder = skyWith({ type: 'image', src: 'art/a.png' });
    expect(await contents(withOption(inFolder, inFolder.rows[0].id, 'src', newer, true).work)).toEqual([
      ['art/a.png', 'two'],
    ]);
    expect(checked(without(first, image)).pictures).toBeUndefined();
  });

  test('a shuffle keeps the picture of a locked layer, and no other', async () => {
    const work = dropped(START, await picture('a.png'), await picture('b.png'));
    const locked = withRow(work, work.rows[2].id, { locked: true });
    expect((await contents(checked(shuffled(locked, 'vega', CLASSIC))))[0]).toEqual(['a.png', 'a.png']);
    expect(checked(shuffled(work, 'vega', CLASSIC)).pictures).toBeUndefined();
  });

  test('a shuffle stands before a locked panorama', async () => {
    const work = dropped(skyWith(), await picture('a.png', 'a', { layout: 'equirect' }));
    const [rearmost, ...rest] = types(shuffled(withRow(work, work.rows[0].id, { locked: true }), 'vega', CLASSIC));
    expect([rearmost, rest.includes('stars')]).toEqual(['a.png', true]);
  });

  test('missing pictures are left out of the painting, and found by the last part of their names', async () => {
    const work = skyWith({ type: 'image', src: 'art/É.png' }, { type: 'planet', colourMap: 'constructor' });
    expect(missingFrom(work)).toEqual(['art/É.png', 'constructor']);
    const [image, planet] = paintable(skyOf(work), work.pictures).layers;
    expect([image.hidden, planet.hidden, planet.colourMap]).toEqual([true, false, undefined]);
    const found = withMissing(work, [await picture('é.PNG'.normalize('NFD'))]);
    expect(missingFrom(found)).toEqual(['constructor']);
    expect(withBorrowed(work, [found, START]).names).toEqual(['art/É.png']);
    expect(nameAnswered('map.png', ['mars/map.png', 'moon/map.png'])).toBeUndefined();
  });
});

describe('a ZIP', () => {
  const parts = fc.constantFrom(
    '..',
    '.',
    '',
    'a.png',
    'A.png',
    'C:',
    'https:',
    '星 <b>',
    '__proto__',
    'x\\..\\y',
    'sky.json',
  );
  const name = fc
    .array(parts, { minLength: 1, maxLength: 3 })
    .map((path) => path.join('/'))
    .filter((text) => text);

  test('gives every layer its picture back, and has no path that leaves its folder', async () => {
    const property = fc.asyncProperty(fc.uniqueArray(name, { minLength: 1, maxLength: 4 }), async (names) => {
      const given = await Promise.all(names.map((each) => picture(each)));
      const work = {
        ...skyWith(...names.map((src) => ({ type: 'image', src }))),
        pictures: Object.fromEntries(given.map((each) => [each.name, each.id])),
      };
      const archive = await archiveOf(work, 'sky');
      const entries = unzipSync(new Uint8Array(await archive.arrayBuffer()));
      for (const path of Object.keys(entries)) expect(path).not.toMatch(/(^|\/)\.*(\/|$)|[\\:]/);
      const saved = workFrom(entries['sky.json']);
      expect(skyOf(saved)).toEqual(skyOf(portable(work, 'sky.json')));
      const files = await picturesBeside(archive, namesIn(saved));
      const read = saved.rows.map(({ layer }) => files.find((file) => file.name === layer.src).text());
      expect(await Promise.all(read)).toEqual(names);
    });
    await fc.assert(property, { seed: 31, numRuns: 80 });
  });

  test('may be a folder that was packed again', async () => {
    const bytes = new Uint8Array([65]);
    const archive = new Blob([zipSync({ 'a.png': bytes, 'mine/art/a.png': bytes, 'mine/sky.json': bytes })]);
    const [file, ...others] = await picturesBeside(archive, ['.\\art\\A.png', 'a.png']);
    expect([file.name, await file.text(), others]).toEqual(['.\\art\\A.png', 'A', []]);
  });
});
