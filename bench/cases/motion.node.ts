import { performance } from 'node:perf_hooks';
import { checkSky } from '../../src/layers/parse';
import { textureGeometry } from '../../src/planner/layouts';
import { gpuUpdater } from '../../src/runtime/gpu-updater';
import { Updater } from '../../src/runtime/updater';
import { farShape, type Setting } from '../../src/scenery/plan';
import { Scenery } from '../../src/scenery/scenery';
import { uploader } from '../../src/scenery/uploader';
import { cost } from '../harness/ratios';
import { median } from '../harness/statistics';
import type { Bench, Case, Row } from '../harness/types';
import { MOTIONS, type Motion } from '../motion/scenes';
import { yardstick } from '../workloads/escape';
import { inMemory } from '../workloads/in-memory';

const [FRAME_MS, FRAMES, MINUTE] = [1000 / 60, 60, 3600];
const SUBJECTS = { 'an orbit of a ringed planet and its moon': MOTIONS.rings, 'a day under two moons': MOTIONS.day };

/** The calling thread's milliseconds: in `setObserver`, and in all. */
interface Frame {
  call: number;
  busy: number;
  texels: number;
}

type Open = (setting: Setting, onTexels: (texels: number) => void) => Promise<Updater<unknown>>;

async function onWorkers(setting: Setting, onTexels: (texels: number) => void): Promise<Updater<unknown>> {
  const textures = inMemory(onTexels);
  return new Updater(new Scenery(textures, farShape(setting)), uploader(textures), setting) as Updater<unknown>;
}

/** Its kernels are not dispatched, since a software adapter would run them on this thread's core. Each texel is written once. */
const onDevice = (bench: Bench): Open =>
  async function open(setting, onTexels) {
    const device = await bench.device();
    const createEncoder = device.createCommandEncoder.bind(device);
    function counting(descriptor?: GPUCommandEncoderDescriptor): GPUCommandEncoder {
      const encoder = createEncoder(descriptor);
      const begin = encoder.beginComputePass.bind(encoder);
      const beginComputePass = (pass?: GPUComputePassDescriptor): GPUComputePassEncoder =>
        Object.defineProperty(begin(pass), 'dispatchWorkgroups', { value: () => {} });
      const copyBufferToTexture = (_from: unknown, _to: unknown, [width, height]: number[]): void =>
        onTexels(width * height);
      return Object.defineProperties(encoder, {
        beginComputePass: { value: beginComputePass },
        copyBufferToTexture: { value: copyBufferToTexture },
      });
    }
    Object.defineProperty(device, 'createCommandEncoder', { value: counting });
    return gpuUpdater(device, setting).updater as Updater<unknown>;
  };

async function rowsOf(bench: Bench, open: Open, label: string, { document, observerAt }: Motion): Promise<Row[]> {
  let [count, texels] = [0, 0];
  const updater = await open(
    { geometry: textureGeometry('cube', 16), isSharp: true, insetSize: bench.scale(2048) },
    (more) => (texels += more),
  );
  await updater.update(checkSky(document));
  const all: Frame[] = [];
  async function frame(): Promise<Frame> {
    const [before, start] = [performance.eventLoopUtilization(), performance.now()];
    texels = 0;
    updater.track(observerAt(count++ / MINUTE));
    const call = performance.now() - start;
    updater.step(FRAME_MS / 1000);
    await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
    return { call, busy: performance.eventLoopUtilization(before).active, texels };
  }
  const [unit, row] = await bench.time<[unknown, Frame[]]>(yardstick(bench), {
    label: `setObserver in ${label}`,
    minSamples: bench.quick ? undefined : 7,
    async run() {
      for (let i = 0; i < FRAMES; i++) all.push(await frame());
      return all.slice(-FRAMES);
    },
    duration: (frames) => median(frames.map(({ call }) => call)),
    check(frames) {
      if (!frames.some((each) => each.texels)) throw new Error('the sky did not follow its observer');
    },
  });
  updater.destroy();
  cost(row, unit, 'yardsticks');
  row.ratios.push(
    { value: row.median, unit: 'ms', atMost: 1 },
    { value: median(all.map(({ busy }) => busy)), unit: 'ms with its bakes' },
    { value: Math.max(...all.map((each) => each.texels)), unit: 'texels in the fullest frame', atMost: 200_000 },
  );
  return [unit, row];
}

async function run(bench: Bench, open: Open): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [label, motion] of Object.entries(SUBJECTS))
    rows.push(...(await rowsOf(bench, open, label, motion)).slice(rows.length ? 1 : 0));
  return rows;
}

const TITLE = 'The calling thread’s share of a frame, and its texels, at one turn a minute';

export const cases: Case[] = [
  { name: 'motion/gpu', title: `${TITLE}, on WebGPU`, needsGpu: true, run: (bench) => run(bench, onDevice(bench)) },
  { name: 'motion/cpu', title: `${TITLE}, without WebGPU`, run: (bench) => run(bench, onWorkers) },
];
