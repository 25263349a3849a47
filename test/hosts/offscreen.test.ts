// The viewer on an OffscreenCanvas.
import { describe, expect, test } from 'vitest';
import { bake } from '../../src';
import { toneMap } from '../../src/math/colour';
import { encodeSrgb, MARKERS, mean, skyOf } from '../gpu/draw';
import { callInPage, useBrowser } from '../support/browser';

const site = useBrowser();
const sky = skyOf({ type: 'stars', count: 1000, brightest: 3 }, ...MARKERS);

async function start(isShared = false) {
  const page = await site.open();
  await callInPage(page, '/test/hosts/offscreen-page.ts', 'start', isShared);
  const run = (code) => page.evaluate(`inWorker(${JSON.stringify(code)})`);
  const mount = (options) =>
    run(`mountSky(canvas, ${JSON.stringify(sky)}, ${JSON.stringify(options)}).then((made) => void (viewer = made))`);
  return { page, run, mount };
}

/** Once settled, the canvas has this size and shows what a bake of the viewer's view gives. */
async function expectShows(run, [width, height]) {
  const { size, view, pixels } = await run(`viewer.settled().then(() => ({
    size: [canvas.width, canvas.height],
    view: viewer.view,
    pixels: [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data],
  }))`);
  expect(size).toEqual([width, height]);
  const options = { layout: 'perspective', size: width, view: { ...view, aspect: width / height } };
  const { data } = await bake(sky, { ...options, backend: 'cpu', threads: 1 });
  const errors = Array.from(
    data,
    (value, i) => (encodeSrgb(toneMap(value)) - pixels[4 * Math.floor(i / 3) + (i % 3)] / 255) ** 2,
  );
  expect(-10 * Math.log10(mean(errors))).toBeGreaterThan(42);
}

describe('in a worker', () => {
  test.each(['gpu', 'cpu'])(
    'shows the sky on the %s, and follows its view, its size and its clock',
    async (backend) => {
      const { page, run, mount } = await start();
      await mount({ backend });
      await expectShows(run, [96, 64]);
      expect(await run('[viewer.backend, viewer.final]')).toEqual([backend, true]);

      // The old picture stays until the new one is ready.
      expect(await run('viewer.setView({ direction: [30, 5] }), viewer.setSize(60, 80), canvas.width')).toBe(96);
      await expectShows(run, [60, 80]);
      await page.waitForFunction('element.width === 60 && element.height === 80');
      expect(await run('viewer.pointOf([30, 5])')).toEqual([expect.closeTo(30), expect.closeTo(40)]);

      await run('viewer.speed = 1');
      await expect.poll(() => run('viewer.document.time'), { timeout: 60_000 }).toBeGreaterThan(0);
      await run('viewer.destroy()');
    },
  );

  test('follows a size that its host sets on the canvas, even while a picture is under way', async () => {
    const { run, mount } = await start();
    await mount({ backend: 'cpu' });
    await run('viewer.settled().then(() => { canvas.width = 50; viewer.setView({ fov: 50 }); })');
    await expectShows(run, [50, 64]);
    // A picture is put together after its size has been chosen, and before it is shown.
    await run(`{
      const { prototype } = OffscreenCanvasRenderingContext2D;
      const { putImageData } = prototype;
      prototype.putImageData = function (...args) {
        if (this.canvas.width === canvas.width) [canvas.height, prototype.putImageData] = [30, putImageData];
        putImageData.apply(this, args);
      };
      viewer.setView({ fov: 60 });
    }`);
    await expectShows(run, [50, 30]);
  });

  test('works in a shared worker, which has no animation frames and cannot start workers', async () => {
    const { run, mount } = await start(true);
    expect(await run('typeof requestAnimationFrame')).toBe('undefined');
    await mount({ backend: 'cpu' });
    await expectShows(run, [96, 64]);
  });
});

test('what cannot work is an InputError that names the remedy', async () => {
  const { page, run, mount } = await start();
  const EMPTY = '{ version: 1, layers: [] }';
  await expect(mount({ controls: true })).rejects.toThrow(/InputError: controls: .*setView/);
  await expect(run(`mountSky(new OffscreenCanvas(0, 8), ${EMPTY})`)).rejects.toThrow(
    'InputError: canvas.width: must be a whole number from 1 to 8192, not 0',
  );
  for (const canvas of [
    'undefined',
    '{ getContext: () => ({}) }',
    "new OffscreenCanvas(8, 8).getContext('webgl2').canvas",
  ])
    await expect(run(`mountSky(${canvas}, ${EMPTY})`)).rejects.toThrow(
      'InputError: canvas: must be a canvas element or',
    );
  await mount({ backend: 'cpu', controls: false });
  await expect(run('viewer.setSize(8, 9000)')).rejects.toThrow('InputError: height: must be a whole number from 1 to');
  await expect(run('viewer.setSize(8)')).rejects.toThrow('InputError: height:');
  await expectShows(run, [96, 64]);

  const failureOf = (code) => page.evaluate(`${code}.catch(({ name, message }) => name + ': ' + message)`);
  expect(await failureOf(`mountSky(element, ${EMPTY})`)).toMatch(/^InputError: canvas: has been transferred/);
  const onElement = `mountSky(document.createElement('canvas'), ${EMPTY}, { backend: 'cpu' })`;
  expect(await failureOf(`${onElement}.then((viewer) => viewer.setSize(8, 8))`)).toMatch(/^InputError: setSize: .*CSS/);
});
