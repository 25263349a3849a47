import type { Page } from 'puppeteer-core';
import { describe, expect, test } from 'vitest';
import { bake, type SkyDocument } from '../../src';
import { locate } from '../../src/earth';
import { observerPart } from '../../src/generated/shaders/layers/observer/draw';
import { toneMap } from '../../src/math/colour';
import type { SkyView } from '../../src/hosts/viewer';
import { LONDON, PARANAL, realSky } from '../earth/support';
import { camera, centroid, distance, encodeSrgb, marker, MARKERS, mean, project, skyOf, vectorOf } from '../gpu/draw';
import { image, markers, noise } from '../image/support';
import { callInPage, useBrowser, type BrowserFixture, type PageOptions } from '../support/browser';
import { frames, screenshot } from './screen';

const STARS = { type: 'stars', count: 3000, brightest: 3 } as const;
const sky = skyOf(STARS, ...MARKERS);
const other = { ...skyOf(STARS, ...MARKERS.slice(1), marker([-10, 10], '#ffff00', 30, 0.002)), exposure: 1 };
const viewOf = (page: Page) => page.evaluate('viewer.view') as Promise<SkyView>;
const settle = (page: Page) => page.evaluate('viewer.settled()');

async function mount(site: BrowserFixture, options = {}, pageOptions: PageOptions = {}, style?: string) {
  const page = await site.open(undefined, { viewport: { width: 200, height: 150 }, ...pageOptions });
  await callInPage(page, '/test/hosts/viewer-page.ts', 'mount', sky, options, ...(style === undefined ? [] : [style]));
  return page;
}

/** The page shows, at its full resolution, what a bake of the viewer's view gives. */
async function expectShows(page: Page, document: SkyDocument, pictures?) {
  await settle(page);
  const { width, height, data } = await screenshot(page);
  const view = { ...(await viewOf(page)), aspect: width / height };
  const baked = await bake(document, {
    layout: 'perspective',
    size: width,
    view,
    pictures,
    backend: 'cpu',
    threads: 1,
  });
  const errors = Array.from(
    baked.data,
    (value, i) => (encodeSrgb(toneMap(value)) - data[4 * Math.floor(i / 3) + (i % 3)]) ** 2,
  );
  expect(-10 * Math.log10(mean(errors))).toBeGreaterThan(42);
}

function behavesAsAViewer(site: BrowserFixture, backend: string) {
  test('shows pictures, and the new source of a name when it is given the same document', async () => {
    const page = await mount(site, { pictures: {} });
    const document = skyOf(STARS, image({ direction: [10, 20] }));
    for (const a of [markers(), noise(12, 9, true)]) {
      await page.evaluate(`pictures.a = new Uint8Array([${a}]), viewer.update(${JSON.stringify(document)})`);
      await expectShows(page, document, { a });
    }
  });

  test('shows a real sky as its observer and its camera move', async () => {
    const documentAt = (observer) =>
      realSky(observer, { 'real-stars': { faintest: 5 }, 'solar-system': {}, constellations: {} });
    const page = await mount(site, { view: { direction: [-150, 25] } });
    await expect(page.evaluate('viewer.setObserver({ latitude: 0 })')).rejects.toThrow('needs a real sky');
    await page.evaluate(`viewer.update(${JSON.stringify(documentAt(PARANAL.observer))}), viewer.settled()`);
    await page.evaluate(`viewer.setObserver(${JSON.stringify(LONDON.observer)}), viewer.settled()`);
    await page.evaluate('viewer.setView({ direction: [-130, 20] })');
    await expectShows(page, documentAt(LONDON.observer));
    const { direction } = locate('Polaris', LONDON.observer);
    expect(await page.evaluate(`viewer.pick(${JSON.stringify(direction)})`)).toMatchObject({ name: 'Polaris' });
  });

  test('starts coarse, sharpens, follows updates and the window, and then rests', async () => {
    const page = await mount(site);
    expect(await page.evaluate('[viewer.backend, viewer.final, log.statuses]')).toEqual([
      backend,
      true,
      [`${backend} false`, `${backend} true`],
    ]);
    if (backend === 'cpu') expect(await page.evaluate('log.pictures[0]')).toBe(25);
    await expectShows(page, sky);

    await expect(page.evaluate(`viewer.update({ version: 1, layers: [{ type: 'moon' }] })`)).rejects.toThrow(
      'layers[0].type',
    );
    await expectShows(page, sky);
    expect(await page.evaluate(`viewer.update(${JSON.stringify(other)}), viewer.final`)).toBe(false);
    await expectShows(page, other);
    await page.evaluate('viewer.setView({ direction: [1, 0.5, -2], fov: 50 })');
    await expectShows(page, other);

    for (const viewport of [
      { width: 123, height: 171 },
      { width: 123, height: 90, deviceScaleFactor: 2 },
    ]) {
      await page.setViewport(viewport);
      await page.waitForFunction(`canvas.width === ${123 * (viewport.deviceScaleFactor ?? 1)}`);
      await expectShows(page, other);
    }

    const activity = () => page.evaluate('[log.wakeUps.length, log.pictures.length]');
    const before = await activity();
    expect(await page.evaluate('viewer.update(viewer.document), viewer.final')).toBe(true);
    // If all that it has scheduled passes and schedules nothing more, then nothing is left to wake it.
    await page.evaluate('Promise.all(log.wakeUps).then(viewer.settled)');
    expect(await activity()).toEqual(before);
    expect(await page.evaluate('[log.errors, log.warnings]')).toEqual([[], []]);
  });

  test('keeps pictures coming while a slider is dragged, and ends on the last', async () => {
    const page = await mount(site);
    await page.evaluate(`(async () => {
      const [sky, start] = [viewer.document, log.pictures.length];
      while (log.pictures.length < start + 4) {
        sky.layers[1].size += 0.001;
        viewer.update(sky);
        await new Promise((resolve) => setTimeout(resolve, 4));
      }
      viewer.update(${JSON.stringify(other)});
    })()`);
    await expectShows(page, other);
  });
}

describe('with WebGPU', () => {
  const site = useBrowser();
  behavesAsAViewer(site, 'gpu');

  test("compiles a real sky's draw in the background, and keeps its picture until then", async () => {
    const real = realSky(LONDON.observer, { 'real-stars': { faintest: 3 } });
    const page = await mount(site);
    await callInPage(page, '/test/hosts/viewer-page.ts', 'holdDraws');
    const pictures = await page.evaluate('log.pictures.length');
    await page.evaluate(`void viewer.update(${JSON.stringify(real)})`);
    await page.waitForFunction('draws.held.length');
    await page.evaluate('log.devices[0].queue.onSubmittedWorkDone()');
    await frames(page, 5);
    expect(await page.evaluate('log.pictures.length')).toBe(pictures);
    await page.evaluate('draws.release()');
    await expectShows(page, real);
    expect(await page.evaluate('[new Set(draws.held).size, draws.held[0], draws.atOnce]')).toEqual([
      1,
      observerPart.switch,
      0,
    ]);
  });

  test('recovers from a lost device, and moves to the CPU when no adapter is left', async () => {
    const page = await mount(site);
    await page.evaluate(`log.devices[0].destroy(), viewer.update(${JSON.stringify(other)})`);
    await expectShows(page, other);
    expect(await page.evaluate('[viewer.backend, log.devices.length]')).toEqual(['gpu', 2]);
    await page.evaluate(
      `navigator.gpu.requestAdapter = async () => null, log.devices[1].destroy(), viewer.update(${JSON.stringify(sky)})`,
    );
    await expectShows(page, sky);
    expect(await page.evaluate('[log.statuses.at(-1), log.errors]')).toEqual(['cpu true', []]);
  });

  test.each([
    ['shader', /layers\/sun\/sun did not compile.*nonsense/],
    ['drawShader', /nonsense/],
    ['memory', /ran out of memory/],
  ])('with a failing %s, `auto` takes the CPU with one warning, and `gpu` rejects', async (ailment, cause) => {
    const page = await mount(site, { ailment });
    await expectShows(page, sky);
    await page.evaluate(`viewer.update(${JSON.stringify(other)})`);
    await expectShows(page, other);
    expect(await page.evaluate('[viewer.backend, log.errors, log.warnings]')).toEqual([
      'cpu',
      [],
      [expect.stringMatching(cause)],
    ]);
    await expect(mount(site, { ailment, backend: 'gpu' })).rejects.toThrow(cause);
  });

  test.each(['', 'latency'])('moves to the CPU when memory runs out later %s', async (ailment) => {
    const page = await mount(site, { ailment });
    await page.evaluate(`afflict(log.devices[0], 'memory'), viewer.update(${JSON.stringify(other)})`);
    await expectShows(page, other);
    expect(await page.evaluate('[log.statuses.at(-1), log.errors, log.warnings.length]')).toEqual(['cpu true', [], 1]);
    expect(await page.evaluate('log.devices[0].lost.then(({ reason }) => reason)')).toBe('destroyed');
  });

  test('does not take a device that answers every 100 ms for a slow one', async () => {
    const page = await mount(site, { ailment: 'latency' });
    // Turns the view on every frame, until two previews at the full 200×150 have been shown between two answers.
    await page.evaluate(`(async () => {
      for (let turn = 0, run = 0; run < 2; turn++) {
        if (turn > 3000) throw new Error('the previews stayed coarse or few');
        const [before, shown] = [{ ...traffic }, log.pictures.length];
        viewer.setView({ direction: [turn % 40, 20] });
        await new Promise(requestAnimationFrame);
        const isFull = traffic.invocations - before.invocations >= 2 * 200 * 150 && log.pictures.length === shown + 1;
        run = isFull && traffic.waits === before.waits ? run + 1 : 0;
      }
    })()`);
    await settle(page);
    expect(await page.evaluate('[log.statuses.at(-1), log.errors]')).toEqual(['gpu true', []]);
  });

  test('on `gpu`, reports a picture that fails, keeps the last, and carries on; destroy frees the device', async () => {
    const page = await mount(site, { backend: 'gpu' });
    await page.evaluate(
      `log.devices[0].createBuffer = () => { throw new Error('no memory'); }, viewer.update(${JSON.stringify(other)})`,
    );
    await expectShows(page, sky);
    expect(await page.evaluate('[log.errors, viewer.final]')).toEqual([['no memory'], false]);
    await page.evaluate('viewer.update(viewer.document)');
    await expectShows(page, other);
    expect(
      await page.evaluate(
        'viewer.setView({ fov: 30 }), viewer.destroy(), log.devices.at(-1).lost.then(({ reason }) => reason)',
      ),
    ).toBe('destroyed');
    await settle(page);
    await expect(page.evaluate('viewer.setView({ fov: 40 })')).rejects.toThrow('this viewer has been destroyed');
  });
});

describe('without WebGPU', () => {
  const site = useBrowser({ webgpu: false });
  const still = {
    prepare: (page: Page) => page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]),
  };
  behavesAsAViewer(site, 'cpu');

  test('asking for the GPU is an error', async () => {
    await expect(mount(site, { backend: 'gpu' })).rejects.toThrow('backend: no WebGPU adapter');
  });

  test('reports a sky that is past a total before any preview of it, and carries on', async () => {
    const page = await mount(site);
    const huge = skyOf(...Array(17).fill({ type: 'volume', resolution: 256 }));
    await page.evaluate(`log.pictures.length = 0, viewer.update(${JSON.stringify(huge)}), viewer.settled()`);
    expect(await page.evaluate('[log.errors, log.pictures]')).toEqual([
      [expect.stringMatching(/^layers\[0\]: .* MiB/)],
      [],
    ]);
    await page.evaluate(`viewer.update(${JSON.stringify(other)})`);
    await expectShows(page, other);
  });

  test('a canvas that CSS does not size keeps its size, and follows the pixel ratio', async () => {
    const page = await mount(site, {}, { viewport: { width: 400, height: 300, deviceScaleFactor: 2 } }, '');
    // A change of size is reported in the frame after it.
    await frames(page, 2);
    await settle(page);
    expect(await page.evaluate('[canvas.clientWidth, canvas.clientHeight, canvas.width, viewer.final]')).toEqual([
      300,
      150,
      600,
      true,
    ]);
    // Chrome's emulation reports a new ratio only together with a new size.
    await page.setViewport({ width: 401, height: 300, deviceScaleFactor: 3 });
    await page.waitForFunction('canvas.width === 900 && canvas.clientWidth === 300', { timeout: 30_000 });
  });

  test('points and directions agree with the picture', async () => {
    const page = await mount(site, { view: { direction: [5, 18], fov: 60 } });
    await page.evaluate(`viewer.update(${JSON.stringify(skyOf(MARKERS[0]))}), viewer.settled()`);
    const point = (await page.evaluate(`viewer.pointOf([${MARKERS[0].direction}])`)) as number[];
    expect(distance(point, project(camera([5, 18], 60, 4 / 3), vectorOf(MARKERS[0].direction), 200, 150))).toBeLessThan(
      0.01,
    );
    expect(distance(point, centroid(await screenshot(page), 0))).toBeLessThan(1);
    expect(
      distance((await page.evaluate(`viewer.directionAt(${point})`)) as number[], MARKERS[0].direction),
    ).toBeLessThan(1e-6);
    expect(await page.evaluate('viewer.pointOf([180, 0])')).toBeUndefined();
  });

  test('the mouse drags the sky and zooms, keys turn and zoom, and a host can claim a drag', async () => {
    const page = await mount(site, { view: { direction: [0, 0] } }, still);
    const drag = async () => {
      await page.mouse.move(100, 75);
      await page.mouse.down();
      await page.mouse.move(120, 85, { steps: 3 });
      await page.mouse.up();
    };
    await drag();
    expect(distance((await page.evaluate('viewer.pointOf([0, 0])')) as number[], [120, 85])).toBeLessThan(1);
    await page.mouse.wheel({ deltaY: -300 });
    await page.waitForFunction('viewer.view.fov < 60');

    const before = await viewOf(page);
    for (const key of ['ArrowRight', 'ArrowDown', '-'] as const) await page.keyboard.press(key);
    const after = await viewOf(page);
    expect(
      [after.direction[0] - before.direction[0], after.direction[1] - before.direction[1], after.fov - before.fov].map(
        Math.sign,
      ),
    ).toEqual([1, -1, 1]);
    expect(await page.evaluate('log.views')).toBeGreaterThan(4);

    await page.evaluate(`canvas.addEventListener('pointerdown', (event) => event.preventDefault(), { capture: true })`);
    await drag();
    expect(await viewOf(page)).toEqual(after);
  });

  test('a second viewer on a canvas outlives the first', async () => {
    const page = await mount(site);
    const marks = () => page.evaluate(`[canvas.tabIndex, canvas.role, canvas.style.touchAction]`);
    const before = await marks();
    await page.evaluate(`import('/src/hosts/viewer/index.ts').then(async ({ mountSky }) => {
      const first = viewer;
      viewer = await mountSky(canvas, first.document);
      first.destroy();
    })`);
    expect(await marks()).toEqual(before);
    await page.focus('canvas');
    await page.keyboard.press('ArrowRight');
    await page.waitForFunction('viewer.view.direction[0] > 0');
    // The focus ring is no part of the sky.
    await page.evaluate('canvas.blur()');
    await expectShows(page, sky);
    await page.evaluate('viewer.destroy()');
    expect(await marks()).toEqual([-1, null, '']);
  });

  test('without controls it takes no input, and the page scrolls', async () => {
    const page = await mount(site, { controls: false }, {}, 'width: 100vw; height: 100vh; margin-bottom: 500px');
    const before = await viewOf(page);
    await page.mouse.move(50, 50);
    await page.mouse.down();
    await page.mouse.move(90, 70);
    await page.mouse.up();
    await page.mouse.wheel({ deltaY: 100 });
    await page.waitForFunction('scrollY > 0');
    expect(await viewOf(page)).toEqual(before);
    expect(await page.evaluate(`[canvas.tabIndex, canvas.style.touchAction]`)).toEqual([-1, '']);
  });

  test('one finger looks and two pinch', async () => {
    const page = await mount(site, {}, { ...still, viewport: { width: 200, height: 150, hasTouch: true } });
    const first = await page.touchscreen.touchStart(100, 75);
    await first.move(70, 75);
    await page.waitForFunction('viewer.view.direction[0] > 10');
    const second = await page.touchscreen.touchStart(110, 75);
    await second.move(150, 75);
    await page.waitForFunction('Math.abs(viewer.view.fov - 35) < 0.5');
  });

  test.each([false, true])(
    'with reduced motion %s, a flick glides and time passes, or neither does',
    async (reduced) => {
      const page = await mount(site, {}, reduced ? still : {});
      const atRelease = await page.evaluate(`(() => {
      const events = [['down', 50], ['move', 70], ['move', 90], ['up', 90]].map(([type, clientX]) => new PointerEvent('pointer' + type, { clientX }));
      for (const event of events) canvas.dispatchEvent(event);
      viewer.speed = 10;
      return viewer.view.direction[0];
    })()`);
      await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
      expect(await page.evaluate(`[viewer.view.direction[0] !== ${atRelease}, viewer.document.time > 0]`)).toEqual([
        !reduced,
        !reduced,
      ]);
      await page.evaluate('viewer.speed = 0, viewer.settled()');
    },
  );
});
