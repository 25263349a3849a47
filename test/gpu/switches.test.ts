// A draw holds only what its sky uses, and no frame waits for another to compile.
import { afterEach, beforeEach, expect, test } from 'vitest';
import { createSky, type SkyRenderer } from '../../src';
import { USUAL_SWITCHES, FADE } from '../../src/generated/shaders/drawLayout';
import { requestDevice } from '../support/gpu';
import { camera, draw, FLOAT, largestDifference, render } from './draw';
import { spyOn } from './spy';
import { NOON, STARRY, SUNNY } from './switch-skies';

const AHEAD = camera([0, 10]);
const SMALL = { size: 16, insetSize: 32 };

let device: GPUDevice;
/** Of each pipeline. */
let switchesOf: Map<unknown, number>;
/** What a compilation of the draw waits for. */
let gate: Promise<unknown>;
let createdAtOnce: number;
let started: number;

beforeEach(async () => {
  device = await requestDevice();
  [switchesOf, gate, createdAtOnce, started] = [new Map(), Promise.resolve(), 0, 0];
  const [create, createAsync] = [device.createRenderPipeline, device.createRenderPipelineAsync];
  const noted = (pipeline, { fragment }) => (switchesOf.set(pipeline, fragment.constants?.SWITCHES), pipeline);
  const createRenderPipeline = (descriptor) => (createdAtOnce++, noted(create.call(device, descriptor), descriptor));
  async function createRenderPipelineAsync(descriptor) {
    const compiling = createAsync.call(device, descriptor);
    if (descriptor.label === 'warpsky draw') await (started++, gate);
    return noted(await compiling, descriptor);
  }
  for (const value of [createRenderPipeline, createRenderPipelineAsync])
    Object.defineProperty(device, value.name, { value });
});
afterEach(() => device.destroy());

async function frameOf(renderer: SkyRenderer, opacity = 1) {
  let switches;
  const picture = await render(device, (pass) => {
    spyOn(pass, /^setPipeline$/, (_name, _result, [pipeline]) => (switches = switchesOf.get(pipeline)));
    renderer.draw(pass, { ...AHEAD, opacity, time: 0 });
  });
  return { ...picture, switches };
}

function recorded(renderer: SkyRenderer) {
  const encoder = device.createRenderBundleEncoder({ colorFormats: [FLOAT.format] });
  const recording = renderer.draw(encoder, { ...AHEAD, time: 0 });
  const bundle = encoder.finish();
  // A host that asks lets the insets have more room.
  expect(recording.outdated).toBe(false);
  return () => (expect(recording.outdated).toBe(false), render(device, (pass) => pass.executeBundles([bundle])));
}

test.each(['cube', 'equirect'] as const)(
  'each sky in a %s has its own draw, which shows what the whole one does',
  async (layout) => {
    const sky = await createSky(device, STARRY.document, { ...SMALL, layout });
    const renderer = sky.createRenderer(FLOAT);
    recorded(renderer);
    expect([...switchesOf.values()]).toContain(USUAL_SWITCHES);
    createdAtOnce = 0;
    for (const { document, switches } of [SUNNY, NOON, STARRY]) {
      await sky.update(document);
      const frame = await frameOf(renderer);
      expect([frame.switches, (await frameOf(renderer, 0.5)).switches]).toEqual([switches, switches]);
      expect(largestDifference(frame, await recorded(renderer)())).toBeLessThan(2e-3);
    }
    expect(createdAtOnce).toBe(0);
  },
);

test('a fade holds both skies, and only while it runs', async () => {
  const sky = await createSky(device, SUNNY.document, SMALL);
  const renderer = sky.createRenderer(FLOAT);
  createdAtOnce = 0;
  await sky.update(STARRY.document, { fade: 1 });
  sky.step(0.4);
  const frame = await frameOf(renderer);
  expect(frame.switches).toBe(SUNNY.switches | FADE);
  expect(createdAtOnce).toBe(0);
  expect(largestDifference(frame, await recorded(renderer)())).toBeLessThan(2e-3);
  const late = sky.createRenderer(FLOAT);
  createdAtOnce = 0;
  sky.step(0.6);
  for (const each of [renderer, late]) expect((await frameOf(each)).switches).toBe(STARRY.switches);
  expect(createdAtOnce).toBe(0);
});

test('the old sky stays until the new draw has compiled, also for a renderer that is created meanwhile', async () => {
  const sky = await createSky(device, STARRY.document, SMALL);
  const renderer = sky.createRenderer(FLOAT);
  const before = await frameOf(renderer);
  let open;
  gate = new Promise((resolve) => (open = resolve));
  let isDone = false;
  const updating = sky.update(SUNNY.document).finally(() => (isDone = true));
  await expect.poll(() => started, { timeout: 60_000 }).toBeGreaterThan(0);
  // This sky's bake takes no less, and has no draw to wait for.
  await createSky(device, SUNNY.document, SMALL);
  const late = sky.createRenderer({ ...FLOAT, reversedZ: true });
  createdAtOnce = 0;
  for (const each of [renderer, late]) expect(largestDifference(await frameOf(each), before)).toBe(0);
  expect(isDone).toBe(false);
  open();
  expect(await updating).toBe(true);
  for (const each of [renderer, late]) expect((await frameOf(each)).switches).toBe(SUNNY.switches);
  expect(createdAtOnce).toBe(0);
});

test('a newer update does not wait for the draw of the one that it supersedes', async () => {
  const sky = await createSky(device, STARRY.document, SMALL);
  sky.createRenderer(FLOAT);
  gate = new Promise(() => {});
  const stuck = sky.update(SUNNY.document);
  await expect.poll(() => started, { timeout: 60_000 }).toBeGreaterThan(0);
  expect(await sky.update({ ...STARRY.document, exposure: 1 })).toBe(true);
  expect(await stuck).toBe(false);
});

test('a draw that does not compile fails its update and leaves the old sky, unless its renderer is gone', async () => {
  const sky = await createSky(device, STARRY.document, SMALL);
  const renderer = sky.createRenderer(FLOAT);
  const before = await draw(device, renderer, AHEAD);
  gate = Promise.reject(new Error('too many registers'));
  gate.catch(() => {});
  await expect(sky.update(SUNNY.document)).rejects.toThrow('did not compile (too many registers)');
  expect(largestDifference(await draw(device, renderer, AHEAD), before)).toBe(0);
  renderer.destroy();
  expect(await sky.update(SUNNY.document)).toBe(true);
});

test('a bundle that was recorded for a plain sky shows one that is turned, and has a ground', async () => {
  const observer = NOON.document.layers.find(({ type }) => type === 'observer');
  const sky = await createSky(device, STARRY.document, SMALL);
  const renderer = sky.createRenderer(FLOAT);
  const replay = recorded(renderer);
  const before = await replay();
  await sky.update({ ...STARRY.document, layers: [observer, ...STARRY.document.layers] });
  const frame = await frameOf(renderer);
  expect(frame.switches).not.toBe(STARRY.switches);
  expect(largestDifference(frame, before)).toBeGreaterThan(0.05);
  expect(largestDifference(await replay(), frame)).toBeLessThan(2e-3);
});
