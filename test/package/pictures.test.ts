// The decoders as an app gets them: from the packed package, in a browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import * as vite from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bake } from '../../src';
import { exrFile, marker, radianceFile, relativeError } from '../pictures/files';
import { useBrowser } from '../support/browser';
import { install, pack, useFolder } from './project';
import { pageWith, serveFiles } from './serve';

const site = useBrowser();
const [staging, project] = [useFolder(), useFolder()];
const write = (name, content) => writeFileSync(join(project, name), content);

const SKY = { version: 2, layers: [{ type: 'image', src: 'a', layout: 'equirect', colours: 'linear' }] };
const OPTIONS = { size: 32, backend: 'cpu', threads: 1, alpha: true };
const APP = `import { bake } from 'warpsky';
  window.bakeWith = async (a) =>
    [...(await bake(a ? ${JSON.stringify(SKY)} : { version: 2, layers: [{ type: 'planet' }] }, { ...${JSON.stringify(OPTIONS)}, pictures: { a } })).data];
  window.blobOf = (name) => fetch('/' + name).then((response) => response.blob());`;
const NO_WORKERS = `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`;
const KINDS = ['png', 'jpeg', 'webp', 'radiance', 'exr'];

let files, server, otherServer;
const bakedInNode = async (name) => [...(await bake(SKY, { ...OPTIONS, pictures: { a: files[name] } })).data];

beforeAll(async () => {
  const channels = { R: (x) => x, G: (_, y) => y, B: () => 1 };
  files = {
    png: await marker(24, 12, 4).png().toBuffer(),
    jpeg: await marker(24, 12).jpeg({ progressive: true }).toBuffer(),
    webp: await marker(24, 12, 4).webp().toBuffer(),
    radiance: radianceFile('-Y 1 +X 2', [200, 100, 50, 130, 50, 100, 200, 127]),
    exr: exrFile({ channels, data: [0, 0, 7, 3] }),
    // Wider than the canvas that it is read through.
    wide: await sharp(await marker(24, 12, 4).png().toBuffer())
      .resize(2200, 1100)
      .png()
      .toBuffer(),
  };
  await install(project, await pack(staging));
  for (const [name, bytes] of Object.entries(files)) write(name, bytes);
  mkdirSync(join(project, 'app'));
  write('app/main.js', APP);
  write('app/index.html', pageWith('<script type="module" src="./main.js"></script>'));
  const root = join(project, 'app');
  await vite.build({ configFile: false, root, base: './', logLevel: 'error', build: { outDir: '../vite' } });
  const bare = APP.replace("'warpsky'", "'/node_modules/warpsky/dist/index.js'");
  write('bare.html', pageWith(`<script type="module">${bare}</script>`));
  write('strict.html', pageWith(`${NO_WORKERS}<script type="module">${bare}</script>`));
  [server, otherServer] = [await serveFiles(project), await serveFiles(project)];
});
afterAll(() => Promise.all([server.close(), otherServer.close()]));

async function open(path) {
  const page = await site.open(`${server.origin}/${path}`, {
    allowErrors: /Content Security Policy/,
    prepare: (opening) => opening.evaluateOnNewDocument('performance.setResourceTimingBufferSize(1e4)'),
  });
  await page.waitForFunction('window.bakeWith');
  return page;
}

/** Since it was last asked. */
const requestsOf = (page) =>
  page.evaluate(() => {
    const names = performance.getEntriesByType('resource').map(({ name }) => name);
    performance.clearResourceTimings();
    return names;
  });

test.each(['vite/index.html', 'strict.html'])('%s decodes each kind as Node does', async (path) => {
  const page = await open(path);
  for (const kind of KINDS) {
    const baked = await page.evaluate(`blobOf('${kind}').then(bakeWith)`);
    expect(relativeError(baked, await bakedInNode(kind)), kind).toBeLessThan(1e-4);
  }
});

test('a sky with no picture downloads no decoder, and each kind of file only its own', async () => {
  const page = await open('bare.html');
  await page.evaluate('bakeWith()');
  const requests = await requestsOf(page);
  expect(requests).toContainEqual(expect.stringContaining('layers/planet'));
  expect(requests.filter((url) => /pictures\/(decode|load)|codecs|fflate|fast-png/.test(url))).toEqual([]);
  for (const kind of KINDS) {
    await page.evaluate(`blobOf('${kind}').then(bakeWith)`);
    const decoders = (await requestsOf(page)).flatMap((url) => /codecs\/(.*)\.js/.exec(url)?.[1] ?? []);
    expect(decoders).toEqual(kind === 'png' ? [] : [`${kind}-decoder`]);
  }
});

test('a bitmap, an image, a canvas and its data give what their file does', async () => {
  const page = await open('bare.html');
  const baked = await page.evaluate(async () => {
    const image = Object.assign(new Image(10, 10), { src: URL.createObjectURL(await blobOf('wide')) });
    const results = { loading: await bakeWith(image) };
    const canvas = Object.assign(document.createElement('canvas'), { width: 2200, height: 1100 });
    const offscreen = new OffscreenCanvas(2200, 1100);
    for (const each of [canvas, offscreen]) each.getContext('2d').drawImage(image, 0, 0);
    const [data, p3] = ['srgb', 'display-p3'].map((colorSpace) =>
      canvas.getContext('2d').getImageData(0, 0, 2200, 1100, { colorSpace }),
    );
    const bitmap = await createImageBitmap(image);
    for (const [name, source] of Object.entries({ bitmap, canvas, offscreen, data, p3 }))
      results[name] = await bakeWith(source);
    return results;
  });
  const expected = await bakedInNode('wide');
  for (const [name, light] of Object.entries(baked)) expect(relativeError(light, expected), name).toBeLessThan(0.02);
});

test('what a browser cannot give says why', async () => {
  const page = await open('bare.html');
  const messages = await page.evaluate(async (foreign) => {
    const closed = await createImageBitmap(await blobOf('png'));
    closed.close();
    const imageOf = (src) => Object.assign(new Image(), { src });
    const whole = await blobOf('png');
    const sources = [closed, imageOf('/exr'), imageOf(foreign), whole.slice(0, 90)];
    return Promise.all(sources.map((source) => bakeWith(source).catch(String)));
  }, `${otherServer.origin}/png`);
  expect(messages).toEqual(
    [/closed bitmap/, /did not load/, /crossOrigin/, /cut short/].map((each) => expect.stringMatching(each)),
  );
});
