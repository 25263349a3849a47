// Sets the frames of skies that move against files of the same moments, and counts what a frame costs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { encode } from 'fast-png';
import { globals } from 'webgpu';
import { findGpu } from '../../src/bake/adapter';
import { pictureOf, psnr, type Picture } from '../../src/check/compare';
import { describeAdapter } from '../../src/check/gpu';
import { bakeView, onGpu } from '../../src/check/subject';
import { Target, TARGET_FORMAT } from '../../src/check/target';
import { Bindings } from '../../src/draw/bindings';
import { createRenderer } from '../../src/draw/renderer';
import { cubeShader } from '../../src/generated/shaders/draw/webgpu/cube';
import { cameraOf } from '../../src/hosts/viewer/view';
import { loadSky } from '../../src/layers/load-sky';
import { checkChange, withObserver } from '../../src/layers/standpoint';
import { toAngles } from '../../src/math/directions';
import { transform, type Vec2 } from '../../src/math/vector';
import { textureGeometry } from '../../src/planner/layouts';
import { gpuUpdater } from '../../src/runtime/gpu-updater';
import { Pulse } from '../../src/runtime/pulse';
import { uploader } from '../../src/scenery/uploader';
import { MOTIONS, type Motion } from './scenes';

const [RATE, MINUTE] = [60, 3600];
/** How many of the last frames are saved. */
const STRIP = 8;

const command = new Command('npx tsx bench/motion/main.ts').argument('<folder>', 'for strips of frames');
command.option('--only <pattern>', 'of the rows to run', '');
command.option('--height <pixels>', 'of the view, whose pixels are those of 1080p at 60°', '1080');
command.option('--frames <count>', 'to run from each start; 3600 is the whole minute', '90');
command.option('--every <count>', 'frames from one comparison to the next', '7');
const options = command.parse().opts<Record<'only' | 'height' | 'frames' | 'every', string>>();
const [height, frames, every] = [options.height, options.frames, options.every].map(Number);
const extent = { width: Math.round((height * 16) / 9), height };
const fov = (360 / Math.PI) * Math.atan((Math.tan(Math.PI / 6) * height) / 1080);

const adapter = (await (await findGpu(false))?.requestAdapter())!;
const device = await adapter.requestDevice();
// Dawn crashes if an adapter is collected while its device is in use.
Object.assign(globalThis, globals, { adapter });
// A software adapter's frame is so long that a sky would take the app to have stopped, and bake more than its share.
Pulse.prototype.wake = (): void => {};

interface Shot {
  picture: Picture;
  turn: number;
  direction: Vec2;
}

/** With `onWorkers` the CPU bakes, as for WebGL, and frames keep to the clock. WebGPU then only draws. */
async function film(motion: Motion, start: number, onWorkers: boolean): Promise<Shot[]> {
  const { updater } = gpuUpdater(device, { geometry: textureGeometry('cube', 1024), isSharp: true });
  if (onWorkers) updater.baker = uploader(updater.scenery.textures, device);
  await updater.update(withObserver(await loadSky(motion.document), checkChange(motion.observerAt(start))));
  const bindings = new Bindings(device, cubeShader, updater.scenery);
  const renderer = createRenderer(bindings, { format: TARGET_FORMAT });
  const target = new Target(device, extent);
  const shots: Shot[] = [];
  for (let frame = 1; frame <= frames; frame++) {
    const [turn, { lookAt }, began] = [start + frame / MINUTE, motion, performance.now()];
    const { sky } = updater.track(motion.observerAt(turn));
    updater.step(1 / RATE);
    const towards = sky!.elements.find(({ layer }) => layer === lookAt)?.ball!.towards;
    const direction = typeof lookAt === 'number' ? toAngles(transform(sky!.viewpoint.toWorld, towards!)) : lookAt(turn);
    const camera = cameraOf({ direction, fov }, extent.width / height);
    if (frame % every === 0)
      shots.push({ turn, direction, picture: await target.picture((pass) => renderer.draw(pass, camera)) });
    await (onWorkers ? sleep(Math.max(began + 1000 / RATE - performance.now(), 0)) : sleep(0));
    if (!onWorkers) await device.queue.onSubmittedWorkDone();
  }
  for (const each of [updater, bindings, target]) each.destroy();
  return shots;
}

async function fileOf({ document, observerAt }: Motion, { turn, direction }: Shot): Promise<Picture> {
  const sky = withObserver(await loadSky(document), checkChange(observerAt(turn)));
  return pictureOf(await bakeView({ sky, direction, fov }, extent, onGpu(device)));
}

function saveStrip(name: string, pictures: Picture[]): void {
  const data = new Uint8Array(3 * extent.width * height * pictures.length);
  pictures.forEach((picture, i) =>
    data.set(
      Uint8Array.from(picture.data, (value) => Math.round(255 * value)),
      i * picture.data.length,
    ),
  );
  const png = encode({ width: extent.width, height: height * pictures.length, channels: 3, data });
  writeFileSync(join(command.args[0], `${name}.png`), png);
}

console.log(`${describeAdapter(adapter.info)}\n\nMotion | Start | Each frame against its file, dB`);
for (const backend of ['gpu', 'workers'])
  for (const [name, motion] of Object.entries(MOTIONS))
    for (const start of frames < MINUTE ? motion.turns : [0]) {
      if (!`${backend}/${name}/${start}`.match(options.only)) continue;
      const shots = await film(motion, start, backend === 'workers');
      const figures: number[] = [];
      for (const shot of shots) figures.push(psnr(shot.picture.data, (await fileOf(motion, shot)).data));
      const worst = shots[figures.indexOf(Math.min(...figures))];
      saveStrip(
        `${backend}-${name}-${start}`,
        shots.slice(-STRIP).map(({ picture }) => picture),
      );
      saveStrip(`${backend}-${name}-${start}-worst`, [worst.picture, await fileOf(motion, worst)]);
      console.log(`${backend}/${name} | ${start} | ${figures.map((each) => each.toFixed(1)).join(' ')}`);
    }
process.exit();
