// WebXR, in an emulated headset.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { errorOf, under } from '../air/support';
import { marker, skyOf } from '../gpu/draw';
import { useBrowser } from '../support/browser';
import { repository } from '../support/paths';
import { HEAPS, OPTIONS, pageOf, skyWith } from './clouds';
import { baked, decibels, rigOn, shotOfUrl, type Shot } from './rig';
import { HAZED, inScene, showSky } from './three-air';

// Into a multisampled target, lavapipe 26.2 loses some draws of a frame's second viewport, three.js's own among them.
const site = useBrowser({ swiftShader: true });
const [EYE, FOV] = [128, 80];
const SKY = skyOf(
  { type: 'stars', count: 5000 },
  marker([-15, 12], '#ff4040', 6, 0.05),
  marker([40, 20], '#40ff40', 3, 0.05),
);
const HEADSET = `${readFileSync(join(repository, 'node_modules/iwer/build/iwer.min.js'), 'utf8')}
  window.headset = new IWER.XRDevice(IWER.metaQuest3, { stereoEnabled: true, fovy: ${(FOV * Math.PI) / 180} });
  headset.installRuntime({ forceInstall: true });
  // iwer's framebuffer is null, where a headset's is an object, and WebGPURenderer makes it the key of a WeakMap.
  const { set } = WeakMap.prototype;
  WeakMap.prototype.set = function (key, value) { return key === null ? this : set.call(this, key, value); };`;

/** Rows of one eye's half of a picture. */
function part({ width, data }: Shot, eye: number, [top, bottom]: number[]): Shot {
  const rows = Array.from({ length: bottom - top }, (_, y) => 3 * ((top + y) * width + eye * EYE));
  return {
    width: EYE,
    height: rows.length,
    data: rows.flatMap((at) => Array.from({ length: 3 * EYE }, (_, i) => data[at + i])),
  };
}
const [ABOVE_THE_BALL, ALL] = [
  [0, 80],
  [0, EYE],
];

test.each([
  ['WebGLRenderer', ''],
  ['WebGPURenderer', 'nodes&'],
])('%s shows each eye the sky at infinity, wherever the head is', async (_, flag) => {
  const page = await site.open(
    `/demo/examples/xr.html?${flag}size=128&sky=${encodeURIComponent(JSON.stringify(SKY))}`,
    {
      viewport: { width: 2 * EYE, height: EYE },
      prepare: (fresh) => fresh.evaluateOnNewDocument(HEADSET),
    },
  );
  await page.waitForFunction(`document.querySelector('#VRButton')?.textContent === 'ENTER VR'`);
  await page.click('#VRButton');
  await page.waitForFunction(`document.querySelector('#VRButton').textContent === 'EXIT VR'`);
  async function from(position: number[], azimuth: number) {
    const half = (-azimuth * Math.PI) / 360;
    const url = await page.evaluate(`(async () => {
      headset.position.set(${position});
      headset.quaternion.set(0, ${Math.sin(half)}, 0, ${Math.cos(half)});
      for (let i = 0; i < 4; i++) await new Promise((resolve) => headset.activeSession.requestAnimationFrame(resolve));
      return document.querySelector('canvas').toDataURL();
    })()`);
    return shotOfUrl(url as string);
  }

  const home = await from([0, 1.6, 0], 0);
  const ahead = await baked(SKY, [0, 0], FOV, { width: EYE, height: EYE });
  const moved = await from([300, 20, -5000], 0);
  const turned = await from([300, 20, -5000], 35);
  const aside = await baked(SKY, [35, 0], FOV, { width: EYE, height: EYE });
  for (const eye of [0, 1]) {
    expect(decibels(part(home, eye, ABOVE_THE_BALL), part(ahead, 0, ABOVE_THE_BALL))).toBeGreaterThan(40);
    expect(decibels(part(moved, eye, ABOVE_THE_BALL), part(home, eye, ABOVE_THE_BALL))).toBeGreaterThan(60);
    expect(decibels(part(turned, eye, ALL), part(aside, 0, ALL))).toBeGreaterThan(40);
  }
  // The eyes differ by the ball, and otherwise only by dither.
  expect(decibels(part(moved, 0, ALL), part(moved, 1, ALL))).toBeGreaterThan(48);
  expect(decibels(part(home, 0, ALL), part(home, 1, ALL))).toBeLessThan(40);
});

test.each(['three webgl', 'three fallback'])("%s hazes both eyes' views, from the head's height", async (name) => {
  const page = await site.open('/test/support/blank.html', {
    viewport: { width: 2 * EYE, height: EYE },
    prepare: (fresh) => fresh.evaluateOnNewDocument(HEADSET),
  });
  const rig = rigOn(page);
  await rig.start(name, { width: 2 * EYE, height: EYE });
  await showSky(rig, under(25, { haze: 8 }), HAZED);
  const worstError = async () => {
    const eyes = await inScene(rig, 'inHeadset', 40, under(25, { haze: 8, height: 4000 }));
    return Math.max(...eyes.map(([, seen, expected]) => errorOf(seen, expected)));
  };
  await expect.poll(worstError, { timeout: 60_000 }).toBeLessThan(0.01);
});

test('both eyes see the same clouds, and the same shadows on the ground', async () => {
  const page = await site.open('/test/support/blank.html', {
    viewport: { width: 2 * EYE, height: EYE },
    prepare: (fresh) => fresh.evaluateOnNewDocument(HEADSET),
  });
  const rig = rigOn(page);
  await rig.start('three webgl', { width: 2 * EYE, height: EYE });
  await rig.setSky(skyWith(HEAPS), { ...OPTIONS, metresPerUnit: 1 });
  await pageOf(rig)('show', { at: [0, 0, 0], size: 20_000 });
  await rig.call('setFar', 20_000);
  await pageOf(rig)('enterHeadset', 500);
  const cloudy = await baked(skyWith(HEAPS, { height: 500 }), [0, 0], FOV, { width: EYE, height: EYE });
  const [SKY_ROWS, GROUND_ROWS] = [
    [0, EYE / 2 - 4],
    [EYE / 2 + 8, EYE],
  ];
  let shot: Shot;
  async function likeness() {
    shot = shotOfUrl(await pageOf(rig)('shootInHeadset'));
    return Math.min(...[0, 1].map((eye) => decibels(part(shot, eye, SKY_ROWS), part(cloudy, 0, SKY_ROWS))));
  }
  await expect.poll(likeness, { timeout: 90_000 }).toBeGreaterThan(30);
  const ground = part(shot, 0, GROUND_ROWS).data as number[];
  const greens = ground.filter((_, i) => i % 3 === 1);
  expect(Math.max(...greens) - Math.min(...greens)).toBeGreaterThan(50);
  expect(decibels(part(shot, 0, ALL), part(shot, 1, ALL))).toBeGreaterThan(45);
});
