// Sets live clouds against bakes at full size, still and in motion. It is for a hardware GPU: software would take an hour.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { encode } from 'fast-png';
import type { SkyDocument } from 'warpsky';
import { globals } from 'webgpu';
import { describeAdapter } from '../../src/check/gpu';
import { findGpu } from '../../src/bake/adapter';
import { pictureOf, psnr, type Picture } from '../../src/check/compare';
import { bakeView, onGpu } from '../../src/check/subject';
import { Target, TARGET_FORMAT } from '../../src/check/target';
import { median, timeOnce } from '../../src/check/timing';
import { Bindings } from '../../src/draw/bindings';
import { createRenderer } from '../../src/draw/renderer';
import { cubeShader } from '../../src/generated/shaders/draw/webgpu/cube';
import { cameraOf } from '../../src/hosts/viewer/view';
import { loadSky } from '../../src/layers/load-sky';
import type { Vec2 } from '../../src/math/vector';
import { textureGeometry } from '../../src/planner/layouts';
import { gpuUpdater } from '../../src/runtime/gpu-updater';
import { SkyRuntime } from '../../src/runtime/sky-runtime';
import type { Store } from '../../src/runtime/store';
import { uploader } from '../../src/scenery/uploader';
import { timePasses, withTimestamps } from '../harness/pass-clock';
import { MOTIONS, skyOf, STILLS, type Motion } from './scenes';

const [FOV, RATE, FRAMES] = [60, 60, 240];
/** The frames that go into a motion's strip. */
const STRIP = [120, 180, 234, 237, 240];

const command = new Command('npx tsx bench/live-clouds/main.ts').argument('<folder>', 'for strips of frames');
command.option('--shrink <factor>', 'divides every edge', '1').option('--only <pattern>', 'of the rows to run', '');
const { shrink, only } = command.parse().opts<{ shrink: string; only: string }>();
const shrunk = (edge: number): number => Math.round(edge / Number(shrink));
const adapter = (await (await findGpu(false))?.requestAdapter())!;
const device = await adapter.requestDevice(withTimestamps(adapter));
// Dawn crashes if an adapter is collected while its device is in use.
Object.assign(globalThis, globals, { adapter });

interface LiveSky {
  runtime: SkyRuntime<Store>;
  /** Milliseconds from its first picture to its sharpest. */
  settling: number;
  shoot(target: Target, direction: Vec2): Promise<Picture>;
  destroy(): void;
}

/** With `onWorkers` the CPU marches, as for WebGL, and WebGPU only draws. */
async function settledSky(document: SkyDocument, onWorkers = false): Promise<LiveSky> {
  const { updater } = gpuUpdater(device, {
    geometry: textureGeometry('cube', shrunk(1024)),
    isSharp: true,
    hasHaze: true,
  });
  if (onWorkers) updater.baker = uploader(updater.scenery.textures, device);
  const runtime = new SkyRuntime<Store>(
    { createStore: (first) => updater.update(first).then(() => updater) },
    await loadSky(document),
  );
  await runtime.start();
  const bindings = new Bindings(device, cubeShader, updater.scenery);
  const renderer = createRenderer(bindings, { format: TARGET_FORMAT });
  const { time: settling } = await timeOnce(async () => {
    while (runtime.changing) await sleep(5);
  });
  function shoot(target: Target, direction: Vec2): Promise<Picture> {
    const { width, height } = target.extent;
    return target.picture((pass) => renderer.draw(pass, cameraOf({ direction, fov: FOV }, width / height)));
  }
  return { runtime, settling, shoot, destroy: () => [runtime, bindings].forEach((each) => each.destroy()) };
}

async function againstBake(picture: Picture, sky: SkyDocument, direction: Vec2): Promise<string> {
  const { width, height } = picture;
  const { data } = pictureOf(await bakeView({ sky, direction, fov: FOV }, { width, height }, onGpu(device)));
  return `${psnr(picture.data, data).toFixed(1)} dB`;
}

/** In code values. */
const meanChange = ({ data }: Picture, before: Picture): number =>
  (255 * data.reduce((sum, value, i) => sum + Math.abs(value - before.data[i]), 0)) / data.length;

function saveStrip(name: string, pictures: Picture[]): void {
  const [{ width, height }] = pictures;
  const data = Uint8Array.from(
    pictures.flatMap((picture) => [...picture.data]),
    (value) => Math.round(255 * value),
  );
  writeFileSync(
    join(command.args[0], `${name}.png`),
    encode({ width, height: height * pictures.length, channels: 3, data }),
  );
}

async function started({ decks, next, observerAt }: Motion, onWorkers: boolean): Promise<LiveSky> {
  const sky = await settledSky(skyOf(observerAt(0), decks), onWorkers);
  if (next) await sky.runtime.update(loadSky(skyOf(observerAt(0), next)), { fade: 0.95 * (FRAMES / RATE) });
  return sky;
}

/** The calling thread's milliseconds. */
function advance({ runtime }: LiveSky, { observerAt }: Motion, frame: number): number {
  const start = performance.now();
  runtime.setObserver(observerAt(frame / RATE));
  runtime.step(1 / RATE);
  return performance.now() - start;
}

/** Steps follow each other with no pause, since a card that idles slows its clock. */
async function timeSteps(motion: Motion): Promise<string[]> {
  const sky = await started(motion, false);
  const calls: number[] = [];
  const { busy } = await timePasses(device, async () => {
    for (let frame = 1; frame <= FRAMES; frame++) {
      calls.push(advance(sky, motion, frame));
      await device.queue.onSubmittedWorkDone();
    }
  });
  sky.destroy();
  return [(await busy()) / FRAMES, median(calls)].map((each) => each.toFixed(2));
}

async function watch(name: string, motion: Motion, onWorkers: boolean): Promise<string[]> {
  const { direction, decks, next, observerAt } = motion;
  const target = new Target(device, { width: shrunk(640), height: shrunk(360) });
  const sky = await started(motion, onWorkers);
  const pictures: Picture[] = [];
  const first = performance.now();
  for (let frame = 1; frame <= FRAMES; frame++) {
    advance(sky, motion, frame);
    pictures.push(await sky.shoot(target, direction));
    await sleep(Math.max(first + (1000 * frame) / RATE - performance.now(), 0));
  }
  const period = (performance.now() - first) / FRAMES;
  sky.destroy();
  target.destroy();
  saveStrip(
    name,
    STRIP.map((frame) => pictures[frame - 1]),
  );
  const changes = pictures.slice(1).map((picture, i) => meanChange(picture, pictures[i]));
  const last = skyOf(observerAt(FRAMES / RATE), next ?? decks, FRAMES / RATE);
  const figures = [median(changes), Math.max(...changes), period].map((each) => each.toFixed(2));
  return [await againstBake(pictures.at(-1)!, last, direction), ...figures];
}

async function settle(document: SkyDocument, direction: Vec2): Promise<string[]> {
  const screen = new Target(device, { width: shrunk(1920), height: shrunk(1080) });
  const sky = await settledSky(document);
  const picture = await sky.shoot(screen, direction);
  sky.destroy();
  screen.destroy();
  return [await againstBake(picture, document, direction), sky.settling.toFixed(0)];
}

async function row(name: string, measure: () => Promise<string[]>): Promise<void> {
  if (name.match(only)) console.log([name, ...(await measure())].join(' | '));
}

console.log(`${describeAdapter(adapter.info)}\n\nStill | Against a bake | Milliseconds to sharpen`);
for (const [name, still] of Object.entries(STILLS)) await row(`still/${name}`, () => settle(...still));
console.log("\nStep | The GPU's mean, ms | The calling thread's median, ms");
for (const [name, motion] of Object.entries(MOTIONS)) await row(`step/${name}`, () => timeSteps(motion));
console.log("\nMotion | Against a bake | A frame's change: median | most | Milliseconds between frames");
for (const backend of ['gpu', 'workers'])
  for (const [name, motion] of Object.entries(MOTIONS))
    await row(`${backend}/${name}`, () => watch(`${backend}-${name}`, motion, backend === 'workers'));
process.exit();
