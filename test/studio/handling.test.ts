// The studio under real hands: double clicks, held keys, two tabs, small screens, and the real sky's controls.
import { describe, expect, test } from 'vitest';
import { parseSky } from 'warpsky';
import { earthSky } from 'warpsky/earth';
import { readPng } from '../formats/decoders';
import { linkTo, useBuiltSite, viewIn } from './driver';

const open = useBuiltSite('examples/canvas.html')({ webgpu: false });

const RED_SUN = { version: 1, layers: [{ type: 'sun', direction: [120, 30], size: 20, corona: 0, tint: '#ff0000' }] };

/** Vienna's sky with only these layers, which is quick to paint. */
function vienna(date, ...types) {
  const { layers, version } = earthSky({ latitude: 48.21, longitude: 16.37, date });
  return { version, layers: layers.filter(({ type }) => ['observer', ...types].includes(type)) };
}

const observerOf = async (studio) => (await studio.sky()).layers.find(({ type }) => type === 'observer');
const isPressed = async (studio, label) => (await studio.find(label)).evaluate(({ ariaPressed }) => ariaPressed);

describe('the real sky', () => {
  test("keeps a chosen date, marks what is found, turns under a drag, and takes the browser's location", async () => {
    const studio = await open(linkTo(vienna('2027-01-15T06:00+01:00', 'galaxy')));
    const { page } = studio;
    await studio.enter('Date', '2027-01-23', 'change');
    await studio.enter('Time of day', '480', 'input');
    const sky = await studio.sky();
    expect(sky.layers.at(-1).date).toBe('2027-01-23T20:00:00+01:00');

    await page.click('#layers ::-p-text(Andromeda Galaxy)');
    await studio.type('Find', 'm31');
    const marker = () => studio.centreOf(page.waitForSelector('#found', { visible: true }));
    expect(await marker()).toEqual([expect.closeTo(600, 0), expect.closeTo(450, 0)]);
    expect(await studio.textOf('#found')).toMatch(/Andromeda/);
    await studio.drag([600, 450], [-60, 0]);
    const [turned] = await marker();
    expect(turned).toBeLessThan(570);
    expect(await studio.sky()).toEqual(sky);
    await studio.enter('Time of day', '420', 'input');
    expect((await marker())[1]).toBeLessThan(400);
    await studio.press('Remove the marker');
    await page.waitForSelector('#found', { hidden: true });

    await studio.press('Lines');
    await studio.press('Hide Constellations');
    expect(await isPressed(studio, 'Lines')).toBe('false');
    await studio.press('Lines');
    expect([await isPressed(studio, 'Lines'), await isPressed(studio, 'Hide Constellations')]).toEqual([
      'true',
      'false',
    ]);

    const allow = (...permissions) =>
      page.browserContext().overridePermissions(new URL(page.url()).origin, permissions);
    await allow();
    await studio.press('Here');
    expect(await studio.textOf('[role=alert]')).toMatch(/^The browser did not allow your location.*type a latitude/);
    expect(await studio.valueOf('Place')).toBe('48.21N 16.37E');
    await allow('geolocation');
    await page.setGeolocation({ latitude: -33.86789, longitude: 151.20732 });
    await studio.press('Here');
    await expect.poll(() => studio.valueOf('Place'), { timeout: 60_000 }).toBe('33.87S 151.21E');
    expect(await observerOf(studio)).toMatchObject({ latitude: -33.87, date: '2027-01-24T04:00:00+10:00' });
    await studio.press('Undo');
    expect(await studio.valueOf('Place')).toBe('48.21N 16.37E');
  });

  test('takes its weather from a list or a METAR, and keeps it in a link and through a reload', async () => {
    const [place, date] = ['48.21,16.37', '2027-01-15T12:00:00+01:00'];
    const studio = await open(linkTo(vienna(date, 'air')));
    const cloudsOf = ({ layers }) => layers.filter(({ type }) => type === 'clouds');
    const expected = (weather, when = date) => cloudsOf(parseSky(earthSky({ place, date: when, weather })));
    expect(await studio.valueOf('Weather')).toBe('clear');
    await studio.choose('Weather', 'broken');
    await studio.enter('Time of day', '30', 'input');
    expect(cloudsOf(await studio.sky())).toEqual(expected('broken', '2027-01-15T12:30+01:00'));
    await studio.page.reload();
    await expect.poll(() => studio.valueOf('Weather'), { timeout: 60_000 }).toBe('broken');

    await studio.type('METAR', 'LOWW 151120Z <b>9999</b>');
    expect(await studio.textOf('[role=alert]')).toMatch(/group "<B>9999<\/B>" is unknown/);
    expect([await studio.valueOf('Weather'), await studio.valueOf('METAR')]).toEqual([
      'broken',
      expect.stringMatching(/^LOWW/),
    ]);
    const report = 'METAR LOWW 151120Z 31015KT 9999 FEW020\n SCT045 BKN110 BKN250 03/M02 Q1021=';
    await studio.type('METAR', report);
    expect(await studio.valueOf('Weather')).toBe('');
    expect(cloudsOf(await studio.sky())).toEqual(expected(report, '2027-01-15T12:30+01:00'));

    await studio.press('Add a layer');
    await studio.press('Add Clouds');
    expect(await studio.textOf('[role=alert]')).toBe('a sky has 4 clouds layers at most; remove one');
    await studio.press('Undo');
    expect(await studio.valueOf('Weather')).toBe('broken');
  });

  test('has its controls in reach on small screens, and lines that can be read under the Moon and at dawn', async () => {
    const screen = (width, height, deviceScaleFactor = 0.2) => ({ width, height, deviceScaleFactor });
    const sky = vienna('2027-01-22T22:00+01:00', 'solar-system', 'air');
    const studio = await open(linkTo(sky), { viewport: screen(375, 667) });
    const { page } = studio;
    await studio.type('Find', 'Moon');
    await page.waitForSelector('#found', { visible: true });
    for (const size of [
      [667, 375],
      [960, 600],
      [821, 600],
      [1141, 700],
      [375, 667],
    ]) {
      await page.setViewport(screen(...size));
      const covered = () =>
        page.$$eval(
          ':is(#bar, #observer, #stage-tools, #sheet-tabs, #found) :is(a, button, input, select)',
          (controls) =>
            controls.flatMap((control) => {
              const { left, right, top, bottom, width } = control.getBoundingClientRect();
              const isAt = (x) => control.contains(document.elementFromPoint(x, (top + bottom) / 2));
              return !width || (isAt(left + 2) && isAt(right - 2)) ? [] : (control.ariaLabel ?? control.textContent);
            }),
        );
      // The marker moves when the page has heard of its new size.
      await expect.poll(covered, { message: String(size), timeout: 20_000 }).toEqual([]);
      const at = await studio.centreOf(page.$('#found'));
      expect(await page.evaluate((point) => document.elementFromPoint(...point).id, at), String(size)).toBe('canvas');
      expect((await (await studio.find('Time of day')).boundingBox()).width, String(size)).toBeGreaterThan(240);
    }

    await studio.press('Remove the marker');
    await studio.press('Lines');
    await page.waitForSelector('#figures[d^=M]');
    await page.setViewport(screen(375, 667, 0.6));
    for (const minutes of ['600', '1140']) {
      await studio.enter('Time of day', minutes, 'input');
      await studio.picture();
      const { data, channels } = readPng(
        await page.screenshot({ clip: { x: 0, y: 110, width: 375, height: 200 }, captureBeyondViewport: false }),
      );
      const blues = data.filter((_, i) => i % channels === 2);
      // The sky is smooth, so a pixel well above both its neighbours is on a line.
      const onLines = blues.filter((blue, i) => blue - Math.max(blues[i - 2], blues[i + 2]) > 25);
      expect(onLines.length, `${minutes} minutes past noon`).toBeGreaterThan(100);
    }
  });
});

test('undo brings back the view and the focus, and a scene shows the sky', async () => {
  const studio = await open(`${linkTo(RED_SUN)}&view=120,30,50`, { allowErrors: /damaged or cut short/ });
  const { page } = studio;
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  await (await page.$('#stage-tools [title*="real sky"]')).press('Enter');
  await page.keyboard.press('Tab');
  expect(await focused()).toBe('Place');
  await studio.chord('Control', 'z');
  expect(await focused()).toBe('Real sky');
  expect(viewIn(await studio.link())).toEqual([120, 30, 50]);
  await studio.press('Redo');
  await page.reload();
  await studio.find('Place');
  expect(viewIn(await studio.link())[0] % 360).toBe(-180);
  await studio.press('Undo');
  expect(viewIn(await studio.link())).toEqual([120, 30, 50]);

  await studio.pressText('Copy code');
  await studio.pressText('Canvas');
  await page.goto(await (await page.waitForSelector('dialog a[href*=canvas]')).evaluate(({ href }) => href));
  await page.waitForSelector('::-p-text(Drag to look around)');
  const { data, channels } = readPng(await page.screenshot());
  const reds = data.filter((red, i) => i % channels === 0 && red > 200 && data[i + 2] < 60);
  expect(reds.length / (data.length / channels)).toBeGreaterThan(0.02);

  await page.goto(page.url().replace('#sky=1.', '?again#sky=1.x'));
  await page.waitForSelector('output::-p-text(damaged or cut short)');
});

test('a double click or a held key is one action', async () => {
  const studio = await open(linkTo(RED_SUN));
  const { page } = studio;
  const twice = async (text) => (await page.waitForSelector(`button::-p-text(${text})`)).click({ count: 2 });
  async function hold(key) {
    for (let i = 0; i < 4; i++) await page.keyboard.down(key);
    await page.keyboard.up(key);
  }
  async function expectOneStep(act) {
    await act();
    await studio.press('Undo');
    expect(await studio.sky()).toEqual(parseSky(RED_SUN));
  }

  await twice('Export');
  await studio.choose('Size in pixels', '256');
  expect((await studio.download(() => twice('Download'))).name).toBe('sky.zip');
  expect(
    (await studio.download(async () => (await (await studio.find('File name')).focus(), hold('Enter')))).name,
  ).toBe('sky.zip');
  await studio.press('Close');

  await studio.choose('Style', 'quiet');
  await twice('Browse');
  await studio.press('Close');
  expect(await studio.sky()).toEqual(parseSky(RED_SUN));
  await expectOneStep(() => twice('Shuffle'));
  await expectOneStep(() => hold('s'));

  await page.click('a[data-mode=lab]');
  await expectOneStep(() => twice('Send to sky'));

  // Undo is pressed twice on purpose.
  for (let i = 0; i < 2; i++) await studio.press('Duplicate layer');
  await (await studio.find('Undo')).click({ count: 2 });
  expect(await studio.layers()).toEqual(['Sun']);
});

test('two tabs each keep their sky and steps, through a reload and after both are closed', async () => {
  const rename = async (studio, name) => (await studio.page.bringToFront(), studio.type('Name', name));
  const first = await open(linkTo(RED_SUN));
  await rename(first, 'one');
  await first.page.reload();
  const second = await open('', { keepsStorage: true });
  await rename(second, 'two');
  await rename(first, 'one again');
  await second.page.bringToFront();
  await second.page.reload();
  expect(await second.textOf('#layers li')).toBe('two');
  // Leaving is closing, as far as a page can tell, and it is over when the next page has loaded.
  for (const { page } of [second, first]) await page.goto('about:blank');

  const studio = await open('', { keepsStorage: true });
  const undone = async () => [...(await studio.layers()), ...(await studio.press('Undo'), await studio.layers())];
  expect(await undone()).toEqual(['one again', 'one']);
  await studio.pressText('Recent');
  await Promise.all([studio.page.waitForNavigation(), studio.page.click('.recent .cards button')]);
  await studio.page.waitForSelector('#layers li');
  expect(await undone()).toEqual(['two', 'one']);

  await studio.pressText('Recent');
  studio.page.once('dialog', (question) => question.accept());
  await studio.press('Delete sky');
  await studio.page.waitForSelector('dialog[open] ::-p-text(will be here)');
});
