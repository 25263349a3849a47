// The user's own pictures, in the built studio.
import { encode } from 'fast-png';
import { unzipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useFolder } from '../cli/run';
import { readPng } from '../formats/decoders';
import { linkTo, useBuiltSite } from './driver';

const open = useBuiltSite('examples/canvas.html')({ webgpu: false });
const folder = useFolder();

const EMPTY = { version: 2, name: 'Mine', layers: [] };
const [RED, GREEN, BLUE, BLACK] = [
  [200, 0, 0],
  [0, 200, 0],
  [0, 0, 200],
  [0, 0, 0],
];
const MIDDLE = [600, 450];

const png = (colour, width = 8, height = 8) =>
  Buffer.from(
    encode({
      width,
      height,
      channels: 3,
      data: Uint8Array.from({ length: 3 * width * height }, (_, i) => colour[i % 3]),
    }),
  );

/** `files` has contents by name. */
function hand({ page }, type, files, [x, y] = MIDDLE) {
  const send = (kind, list, clientX, clientY) => {
    const data = new DataTransfer();
    for (const [name, bytes] of list) data.items.add(new File([new Uint8Array(bytes)], name));
    const init = { dataTransfer: data, clipboardData: data, clientX, clientY, bubbles: true, cancelable: true };
    document
      .elementFromPoint(clientX, clientY)
      .dispatchEvent(new (kind === 'drop' ? DragEvent : ClipboardEvent)(kind, init));
  };
  return page.evaluate(
    send,
    type,
    Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]),
    x,
    y,
  );
}
const drop = (studio, files, point) => hand(studio, 'drop', files, point);

async function choose(studio, press, name, bytes) {
  const [chooser] = await Promise.all([studio.page.waitForFileChooser(), press()]);
  writeFileSync(join(folder.path, name), bytes);
  await chooser.accept([join(folder.path, name)]);
}

const near = (colour) => colour.map((channel) => expect.closeTo(channel, -1));

/** Waits until a canvas has that colour at a point of the window. */
function shows({ page }, colour, [x, y] = MIDDLE, selector = '#canvas') {
  const read = (canvas, left, top) => {
    const box = canvas.getBoundingClientRect();
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(canvas, box.left - left, box.top - top, box.width, box.height);
    return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
  };
  return expect.poll(() => page.$eval(selector, read, x, y), { timeout: 30_000 }).toEqual(near(colour));
}

const says = ({ page }, text) =>
  expect.poll(() => page.$eval('#notice', (node) => node.textContent), { timeout: 30_000 }).toMatch(text);

const storedCount = ({ page }) =>
  page.evaluate(`new Promise((resolve) => indexedDB.open('warpsky-studio-pictures').onsuccess = ({ target }) =>
    target.result.transaction('pictures').objectStore('pictures').count().onsuccess = (event) => {
      target.result.close();
      resolve(event.target.result);
    })`);

test('a picture lands where it is dropped, can be dragged and replaced, and outlasts a reload with its undo', async () => {
  const studio = await open(linkTo(EMPTY));
  await studio.picture();
  await drop(studio, { '<b>art.png': png(RED) }, [250, 300]);
  await shows(studio, RED, [250, 300]);
  await shows(studio, BLACK, [650, 500]);
  expect(await studio.layers()).toEqual(['<b>art.png']);
  await studio.drag(await studio.centreOf(studio.find('Move <b>art.png')), [350, 150]);
  await shows(studio, RED, [650, 500]);

  await drop(studio, { '<b>art.png': png(GREEN) }, await studio.centreOf(studio.find('Picture: <b>art.png')));
  await shows(studio, GREEN);
  await hand(studio, 'paste', { '<b>art.png': png(BLUE) });
  await says(studio, 'the new one is “<b>art-2.png”');
  await expect.poll(() => storedCount(studio)).toBe(3);

  await studio.page.reload();
  await shows(studio, BLUE);
  await studio.press('Undo');
  await shows(studio, GREEN);
  await studio.press('Undo');
  await shows(studio, RED);
  await studio.picture();
  const isSharpAfterClick = (button) => (button.click(), document.querySelector('#backend').dataset.final);
  expect(await studio.page.$eval('.whole button', isSharpAfterClick)).toBe('true');
  expect(await studio.page.$('b')).toBeNull();
});

test('a layout that does not suit a picture is refused by the painter, and undone after a reload', async () => {
  const studio = await open(linkTo(EMPTY));
  await drop(studio, { 'a.png': png(RED) });
  await studio.choose('Layout', 'cube');
  await says(studio, 'is no cross');
  await studio.page.reload();
  await says(studio, 'is no cross');
  await studio.press('Undo');
  await shows(studio, RED);
  await says(studio, /^$/);
});

test('a saved ZIP opens in a studio that has nothing, and the command bakes it', async () => {
  const studio = await open(linkTo(EMPTY));
  await studio.press('Add a layer');
  await choose(studio, () => studio.press('Add Image'), 'all round.png', png(GREEN, 16, 8));
  await shows(studio, GREEN, [100, 100]);
  await studio.pressText('Share');
  expect(await studio.textOf('dialog')).toContain('A link cannot carry pictures');
  const { name, bytes } = await studio.download(() => studio.pressText('Save with pictures'));
  expect([name, ...Object.keys(unzipSync(bytes))]).toEqual(['Mine.zip', 'Mine.json', 'all round.png']);
  await studio.page.close();

  const fresh = await open(linkTo(EMPTY));
  await drop(fresh, { [name]: bytes });
  await shows(fresh, GREEN);
  folder.write('sky.zip', bytes);
  await folder.succeeds('bake sky.zip --size 16 --backend cpu -q -o baked.png');
  expect([...readPng(folder.read('baked.png')).data.subarray(0, 3)]).toEqual(near(GREEN));
});

test('a sky opens without its pictures, fetches none, refuses a damaged one, and takes the right ones', async () => {
  const layers = [
    { type: 'image', src: '/art/back.png', layout: 'equirect' },
    { type: 'planet', colourMap: 'map.png', direction: [0, 20], size: 30 },
  ];
  const studio = await open(linkTo({ ...EMPTY, layers }));
  await studio.picture();
  expect(await studio.textOf('#missing span')).toBe('Missing “/art/back.png” and “map.png”. Drop them here.');
  const before = await studio.sky();
  expect(before.layers).toMatchObject(layers);
  await studio.pressText('Export');
  await studio.pressText('Download');
  expect(await studio.textOf('dialog .bad')).toContain('missing “/art/back.png” and “map.png”');
  await studio.press('Close');

  const huge = png(RED);
  huge.writeUInt32BE(1e6, 16);
  for (const bad of [png(RED).subarray(0, 50), huge, 'text']) {
    await drop(studio, { 'map.png': bad });
    expect(await studio.textOf('[role=alert]')).toMatch(/^“map\.png” (is|has) /);
    await studio.press('Dismiss');
  }
  await drop(studio, { 'back.png': png(BLUE, 16, 8), 'map.png': png(RED, 16, 8) });
  await shows(studio, BLUE, [100, 100]);
  await studio.page.waitForSelector('#missing', { hidden: true });
  expect(await studio.sky()).toEqual(before);
  await studio.pressText('Planet');
  await studio.press('Clear Colour map');
  expect((await studio.sky()).layers[1].colourMap).toBeUndefined();
  await choose(studio, () => studio.press('Colour map: Choose…'), 'other.png', png(GREEN, 16, 8));
  await studio.find('Colour map: other.png');
  const requests = await studio.page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(requests.length).toBeGreaterThan(0);
  expect(requests.filter((url) => /(back|map)\.png/.test(url))).toEqual([]);
});

test('six faces reach the panorama, Browse, an example and an export, which opens as its sky or as a picture', async () => {
  const studio = await open(linkTo(EMPTY));
  const faces = ['negx', 'negy', 'negz', 'posx', 'posy', 'posz'].map((face) => [
    `${face}.png`,
    png(face === 'posy' ? BLUE : RED),
  ]);
  await drop(studio, Object.fromEntries(faces));
  await shows(studio, RED);
  await studio.pressText('Panorama');
  const { x, y, width } = await (await studio.page.waitForSelector('#panorama canvas')).boundingBox();
  await shows(studio, BLUE, [x + width / 2, y + 20], '#panorama canvas');
  await studio.pressText('Panorama');

  await studio.pressText('Copy code');
  await studio.page.click('dialog button::-p-text(Canvas)');
  expect(await studio.valueOf('Code')).toContain('fetch("./posx.png")');
  const link = await studio.page.waitForSelector('dialog a[href*="canvas.html"]');
  const example = await studio.page.browser().newPage();
  await example.setViewport({ width: 64, height: 64 });
  await example.goto(await link.evaluate(({ href }) => href));
  await shows({ page: example }, RED, [32, 48], 'canvas');
  await example.close();
  await studio.press('Close');

  await studio.press('Lock Skybox');
  await studio.pressText('Browse');
  await studio.page.waitForSelector('.candidates img');
  await studio.press('Close');

  await studio.pressText('Export');
  await studio.pressText('Any viewer');
  await studio.choose('Size in pixels', '512');
  const { bytes } = await studio.download(() => studio.pressText('Download'));
  expect([...readPng(bytes).data.subarray(0, 3)]).toEqual(near(BLUE));
  await studio.press('Close');
  await drop(studio, { 'export.png': bytes });
  await says(studio, /^Opened export\.png\. It has “posx\.png”, .* from your earlier work/);
  await studio.pressText('Use as a picture instead');
  await says(studio, 'Added “export.png”');
  expect((await studio.sky()).layers).toMatchObject([
    { name: 'Skybox' },
    { src: 'export.png', layout: 'equirect', madeFor: 'warpsky' },
  ]);
});

test('two tabs keep their own pictures of one name, and those that no work has are cleared', async () => {
  const first = await open(linkTo(EMPTY));
  await drop(first, { 'a.png': png(RED) });
  await shows(first, RED);
  const second = await open(linkTo(EMPTY), { keepsStorage: true });
  await drop(second, { 'a.png': png(GREEN) });
  await shows(second, GREEN);
  await drop(second, { 'b.png': png(BLUE) });
  await shows(second, BLUE);
  await second.press('Undo');
  await expect.poll(() => storedCount(second)).toBe(3);

  // The blue one is only a step of redo, which a reload loses.
  await second.page.evaluateOnNewDocument('{ const { now } = Date; Date.now = () => now() + 3.6e6; }');
  await second.page.reload();
  await shows(second, GREEN);
  await expect.poll(() => storedCount(second)).toBe(2);
  await first.page.bringToFront();
  await first.page.reload();
  await shows(first, RED);
});

test.each([
  [
    'full',
    `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }`,
    'storage is full',
  ],
  ['forbidden', `IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }`, 'does not let'],
])('a %s store is reported, and the picture still shows', async (_, script, message) => {
  const studio = await open(linkTo(EMPTY), { prepare: (page) => page.evaluateOnNewDocument(script) });
  await drop(studio, { 'a.png': png(RED) });
  await says(studio, new RegExp(`^A reload will lose the new pictures: .*${message}`));
  await shows(studio, RED);
  await studio.page.reload();
  expect(await studio.textOf('#missing:not([hidden])')).toContain('“a.png”');
});
