// Each example, with its real engine, shows a marker sky where mathematics puts it and in its colours.
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { bake } from '../../src';
import { toneMap } from '../../src/math/colour';
import { camera, centroid, distance, encodeSrgb, marker, pixel, project, skyOf, sum, vectorOf } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { drawOnDemand, frames, framesUntil, screenshot } from './screen';

const site = useBrowser();
const SIZE = 160;
const viewport = { width: SIZE, height: SIZE };

/** Three views that between them see every face, each with a red, a green and a blue marker. */
const VIEWS = [
  {
    look: [0, 15],
    markers: [
      [-22, 24],
      [20, 30],
      [14, -4],
    ],
  },
  {
    look: [120, -40],
    markers: [
      [98, -25],
      [144, -28],
      [135, -60],
    ],
  },
  {
    look: [-100, 45],
    markers: [
      [-120, 30],
      [-80, 28],
      [-85, 66],
    ],
  },
];
const TINTS = ['#ff4040', '#40ff40', '#4040ff'];
const sky = skyOf(
  ...VIEWS.flatMap(({ markers }) => markers.map((direction, i) => marker(direction, TINTS[i], 14, 0.01))),
);

const display = (radiance: number) => encodeSrgb(toneMap(radiance));

const open = (example: string) =>
  site.open(`/demo/examples/${example}size=96&sky=${encodeURIComponent(JSON.stringify(sky))}#0,15`, {
    viewport,
    prepare: drawOnDemand,
  });

test.each([
  ['webgpu.html?', 'Raw WebGPU'],
  ['three.html?', 'WebGPURenderer'],
  ['three.html?webgl&', 'WebGLRenderer'],
  ['babylon.html?', 'WebGPU'],
  ['babylon.html?right-handed&', 'WebGPU'],
  ['babylon.html?webgl&', 'WebGL'],
  ['react.html?', 'React'],
  ['canvas.html?', '(GPU)'],
])('%s', async (example, caption) => {
  const page = await open(example);
  await page.addStyleTag({ content: 'footer { visibility: hidden }' });
  for (const { look, markers } of VIEWS) {
    await page.evaluate(`location.hash = '${look}'`);
    await frames(page, 2);
    await framesUntil(page, `document.querySelector('output').textContent.includes('${caption}')`);
    await frames(page, 3);
    const picture = await screenshot(page);
    const view = { direction: look as [number, number], aspect: 1 };
    const radiance = await bake(sky, { layout: 'perspective', size: SIZE, view, backend: 'cpu', threads: 1 });

    markers.forEach((direction, channel) => {
      const [x, y] = project(camera(look), vectorOf(direction), SIZE);
      const isNear = (i: number) => distance([(i >> 2) % SIZE, Math.floor(i / 4 / SIZE)], [x, y]) < 18;
      const near = { ...picture, data: Array.from(picture.data, (value, i) => (isNear(i) ? value ** 2 : 0)) };
      expect(distance(centroid(near, channel), [x, y]), `marker at ${direction}`).toBeLessThan(1.5);
      const at = 3 * (Math.floor(y) * SIZE + Math.floor(x));
      const expected = [...radiance.data.subarray(at, at + 3)].map(display);
      expect(distance(pixel(picture, x, y).slice(0, 3), expected), `colour at ${direction}`).toBeLessThan(4 / 255);
    });
    // The sky is black in the middle, where the lit planet is.
    const middle = sum(pixel(picture, SIZE / 2 - 4, SIZE / 2 - 4).slice(0, 3));
    if (look[0] === 0 && !example.startsWith('canvas')) expect(middle).toBeGreaterThan(0.3);
  }
});

test('live.html draws a sky that moves', async () => {
  const page = await site.open('/demo/examples/live.html#0,12', {
    viewport: { width: 96, height: 96 },
    prepare: drawOnDemand,
  });
  await page.addStyleTag({ content: 'footer { visibility: hidden }' });
  await framesUntil(page, `document.querySelector('output').textContent.includes('Live')`);
  await frames(page, 3);
  const before = await screenshot(page);
  await frames(page, 10);
  const after = await screenshot(page);
  expect(Array.from(after.data).filter((value, i) => Math.abs(value - before.data[i]) > 0.02).length).toBeGreaterThan(
    50,
  );
});

test('flight.html labels a star where it draws it, and flies on', async () => {
  const page = await site.open(
    '/demo/examples/flight.html?size=16&place=51.48,0&date=2027-01-15T20:00Z&heading=135&pitch=18.3',
    {
      // At this size the star is in the middle of a pixel, and while the clock stands it neither drifts nor twinkles.
      viewport: { width: 241, height: 161 },
      prepare: (blank) => Promise.all([drawOnDemand(blank), blank.evaluateOnNewDocument('performance.now = () => 0')]),
    },
  );
  await page.addStyleTag({ content: 'footer, #panel, #labels { opacity: 0 }' });
  await framesUntil(page, `document.querySelector('#readout').textContent.includes('15 Jan 2027 20:0')`);
  await frames(page, 2);
  const label = await page.$$eval(
    '#labels span',
    (all) => all.find((each) => each.textContent === 'Sirius').style.translate,
  );
  const [x, y] = label.split(' ').map(parseFloat);
  // PyEphem has Sirius dead ahead at 10.6°.
  expect(
    distance([x, y], project(camera([135, 18.3], 65, 241 / 161), vectorOf([134.986, 10.638]), 241, 161)),
  ).toBeLessThan(2);
  expect(pixel(await screenshot(page), x, y)[1]).toBeGreaterThan(0.7);
  await page.evaluate('delete performance.now');
  // As after a choice, the menu has the focus.
  await page.focus('#speed');
  await page.keyboard.down('ArrowRight');
  expect(await page.evaluate('speed.value')).toBe('60');
  await framesUntil(page, `!document.querySelector('#readout').textContent.includes('heading 135')`);
});

test('with no WebGPU, an example that needs it says so, and throws nothing', async () => {
  const page = await site.open('/demo/examples/webgpu.html', {
    prepare: (blank) => blank.evaluateOnNewDocument('delete Navigator.prototype.gpu'),
  });
  const alert = await page.waitForSelector('[role=alert]', { visible: true });
  expect(await alert.evaluate(({ textContent }) => textContent)).toMatch(/^This example needs WebGPU/);
});

test('day.html runs, and its sky and land go from day to night', async () => {
  const page = await site.open('/demo/examples/day.html?webgl&size=16&heading=0', {
    viewport: { width: 96, height: 64 },
    prepare: drawOnDemand,
  });
  await page.addStyleTag({ content: 'footer, #panel { opacity: 0 }' });
  await framesUntil(page, `document.querySelector('#time').valueAsNumber > 0`);
  async function skyAndLand(share, exposure) {
    await page.evaluate(`runs.checked = false; time.value = ${share}; time.oninput()`);
    await framesUntil(page, `${exposure}.test(document.querySelector('#readout').textContent)`);
    await frames(page, 2);
    const picture = await screenshot(page);
    return [pixel(picture, 48, 8), pixel(picture, 48, 62)];
  }
  const [sky, land] = await skyAndLand(0, /exposure -(19|20)/);
  const [night, darkLand] = await skyAndLand(0.4, /exposure -?\d\./);
  expect(sky[2]).toBeGreaterThan(Math.max(1.3 * sky[0], 2 * night[2]));
  expect(land[1]).toBeGreaterThan(2 * darkLand[1]);

  // Even over the white Sun, its text has the contrast that WCAG asks for.
  for (const box of ['#panel', 'footer']) {
    const [[text], [shade, , , alpha]] = await page.$eval(box, (element) =>
      ['color', 'backgroundColor'].map((key) =>
        getComputedStyle(element)
          [key].match(/[\d.]+/g)
          .map(Number),
      ),
    );
    const luminance = (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4;
    expect((luminance(text) + 0.05) / (luminance(shade * alpha + 255 * (1 - alpha)) + 0.05)).toBeGreaterThan(4.5);
  }
});

test('clouds.html climbs from under a deck, through a whiteout, into blue sky, and changes its weather', async () => {
  const page = await site.open('/demo/examples/clouds.html?webgl&size=16&weather=overcast', {
    viewport: { width: 96, height: 64 },
    prepare: (blank) =>
      Promise.all([
        drawOnDemand(blank),
        blank.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]),
      ]),
  });
  await page.addStyleTag({ content: 'footer, #panel { opacity: 0 }' });
  await framesUntil(page, `document.querySelector('#readout').textContent === '800 m'`);
  const isBlue = ([red, , blue]) => blue > 1.3 * red;
  const isGreen = ([, green, blue]) => green > 1.1 * blue;
  async function expectAt(share: number, expected: object) {
    await page.evaluate(`circuit.value = ${share}; circuit.oninput()`);
    async function seen() {
      await frames(page, 4);
      const picture = await screenshot(page);
      return { blueSky: isBlue(pixel(picture, 8, 2)), greenLand: isGreen(pixel(picture, 88, 60)) };
    }
    await expect.poll(seen, { timeout: 90_000 }).toEqual(expected);
  }
  await expectAt(0, { blueSky: false, greenLand: true });
  await expectAt(0.11, { blueSky: false, greenLand: false });
  await expectAt(0.4, { blueSky: true, greenLand: false });
  await page.select('#weather', 'clear');
  await expectAt(0, { blueSky: true, greenLand: true });
});

test.each(['', 'webgl&'])('bloom.html?%s gives the Sun a glow, and a flood with no limit', async (flag) => {
  const page = await site.open(`/demo/examples/bloom.html?${flag}size=16`, {
    viewport: { width: 192, height: 128 },
    prepare: drawOnDemand,
  });
  await page.addStyleTag({ content: 'footer, #panel { opacity: 0 }' });
  await framesUntil(page, `document.querySelector('output').textContent.includes('The Sun through')`);
  async function lightWith(strength, cap) {
    await page.evaluate(`minutes.value = 0; strength.value = ${strength}; cap.value = '${cap}'`);
    await frames(page, 1);
    // Without WebGPU, the air at the camera's height comes from the workers some frames after the first.
    await framesUntil(page, `import('/demo/examples/bloom.ts').then(({ sky }) => !sky.changing)`);
    await frames(page, 2);
    return sum(Array.from((await screenshot(page)).data)) / (192 * 128);
  }
  const [none, glow, flood] = [await lightWith(0, ''), await lightWith(0.4, ''), await lightWith(0.4, 'Infinity')];
  expect(glow - none).toBeGreaterThan(0.01);
  expect(flood - none).toBeGreaterThan(4 * (glow - none));
});

const heldStill = (blank) =>
  Promise.all([drawOnDemand(blank), blank.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }])]);

/** Runs a script, and gives the picture once the example's sky has caught up with it. */
async function pictureAfter(page, name, script) {
  await page.evaluate(script);
  await frames(page, 1);
  await framesUntil(page, `import('/demo/examples/${name}/main.ts').then(({ sky }) => !sky.changing)`);
  await frames(page, 2);
  return screenshot(page);
}

test('moons.html labels a moon that wanes, names it at a click, and goes from day to night', async () => {
  const page = await site.open('/demo/examples/moons.html?webgl&size=16', {
    viewport: { width: 160, height: 100 },
    prepare: heldStill,
  });
  await page.addStyleTag({ content: 'footer, #panel, #labels { visibility: hidden }' });
  await framesUntil(page, `document.querySelector('#readout').textContent === 'Day 0, 16:00'`);
  const day = await pictureAfter(page, 'moons', '');
  const night = await pictureAfter(page, 'moons', 'hour.value = 20');
  expect(pixel(day, 80, 95)[0]).toBeGreaterThan(2 * pixel(night, 80, 95)[0]);

  const label = await page.$('#labels span');
  const { left, right, bottom } = await label.evaluate((span) => span.getBoundingClientRect().toJSON());
  const [x, y] = [(left + right) / 2, bottom + 10];
  expect(pixel(night, x, y)[0]).toBeGreaterThan(2 * pixel(night, x + 10, y + 25)[0]);
  await page.mouse.click(x, y);
  expect(await page.$eval('#picked', ({ textContent }) => textContent)).toBe('That is Ash.');

  const lit = () => label.evaluate(({ textContent }) => Number(/\d+/.exec(textContent)));
  expect(await lit()).toBeGreaterThan(85);
  await page.evaluate('day.value = 10');
  await frames(page, 1);
  expect(await lit()).toBeLessThan(15);
});

test("voyage.html darkens its ship in the planet's shadow, and arrives at another star", async () => {
  const page = await site.open('/demo/examples/voyage.html?webgl&size=16', {
    viewport: { width: 160, height: 90 },
    prepare: heldStill,
  });
  await page.addStyleTag({ content: 'footer, #panel { opacity: 0 }' });
  await framesUntil(page, `document.querySelector('#readout').textContent.includes('from Aurel')`);
  async function at(share) {
    const picture = await pictureAfter(page, 'voyage', `voyage.value = ${share}; voyage.oninput()`);
    const [red, , blue] = pixel(picture, 68, 40);
    const onShip = await page.evaluate(
      `import('/demo/examples/voyage/main.ts').then(({ sky }) => sky.lights.sun.intensity * sky.lights.sun.diffuse.g)`,
    );
    return { planet: { red, blue }, onShip };
  }
  const [sunlit, eclipsed, away] = [await at(0.68), await at(0.42), await at(1.68)];
  expect(sunlit.onShip).toBeGreaterThan(1);
  expect(eclipsed.onShip).toBeLessThan(0.05);
  expect(sunlit.planet.red).toBeGreaterThan(Math.max(4 * eclipsed.planet.red, 1.1 * sunlit.planet.blue));
  expect(away.planet.blue).toBeGreaterThan(Math.max(away.planet.red, 0.2));
});

test('art.html takes a dropped picture on its nebula or its planet, and keeps its sky if one is refused', async () => {
  const page = await site.open('/demo/examples/art.html?webgl&size=64', {
    viewport: { width: 160, height: 90 },
    prepare: heldStill,
  });
  await page.addStyleTag({ content: 'footer, #panel { visibility: hidden }' });
  await framesUntil(page, `document.querySelector('output').textContent.includes('Your own art')`);
  const [NEBULA, PLANET] = [
    [80, 30],
    [48, 40],
  ];
  async function afterDrop(bytes, [clientX, clientY], caption) {
    await page.evaluate(`{
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.of(${bytes})], '${caption}.png'));
      document.querySelector('canvas').dispatchEvent(new DragEvent('drop', { dataTransfer, clientX: ${clientX}, clientY: ${clientY} }));
    }`);
    await framesUntil(page, `document.querySelector('output').textContent.includes('${caption}')`);
    const picture = await pictureAfter(page, 'art', '');
    return [NEBULA, PLANET].map(([x, y]) => pixel(picture, x, y));
  }
  const png = (...colour) => encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(...colour, ...colour) });
  const [nebula, before] = await afterDrop(png(0, 200, 0), NEBULA, 'green');
  expect(nebula[1]).toBeGreaterThan(Math.max(0.7, 2 * nebula[0]));
  const shown = await afterDrop(png(255, 0, 0), PLANET, 'red');
  expect(shown[0]).toEqual(nebula);
  expect(shown[1][0] - shown[1][1]).toBeGreaterThan(before[0] - before[1] + 0.1);
  expect(await afterDrop([1, 2, 3], NEBULA, '"nebula" is')).toEqual(shown);
});
