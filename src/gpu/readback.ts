import { costOf, type Strip, type Job } from '../job/job';
import { clamp } from '../math/vector';
import { BUFFER } from './device';
import { Runner } from './runner';
import { SUBMIT_COST } from './submits';
import { Task } from './task';

const MAP_READ = 1;
const STRIP_BYTES = 2 ** 22;
/** Making and clearing a staging buffer takes longer than a graphics card does to fill it, so a few are used in turn. */
const FIRST_BYTES_IN_FLIGHT = 3 * STRIP_BYTES;
/** Where a device answers every 100 ms, this much on its way back is 670 MB a second: more than an encoder takes. */
const MOST_BYTES_IN_FLIGHT = 2 ** 26;
/** A wait this long for a strip is better spent in sending for more. */
export const LATE_MS = 40;
/** A strip of a narrow image, such as a volume's, may be higher. */
const USUAL_ROWS = 256;
const LEAST_TEXELS = 2 ** 18;

/** Few enough rows for memory and for steady progress, in whole workgroups. */
function rowsPerStrip(job: Job): number {
  const everywhere = costOf({ ...job, passes: job.passes.filter(({ bounds }) => !bounds) });
  const texels = Math.min(STRIP_BYTES / (4 * job.words), SUBMIT_COST / everywhere);
  const most = clamp(LEAST_TEXELS / job.width, USUAL_ROWS, LEAST_TEXELS / 8);
  return Math.min(2 ** Math.floor(Math.log2(clamp(texels / job.width, 8, most))), job.height);
}

/**
 * A job's output from top to bottom. The GPU works a bounded way ahead of the reader. Given room for the `whole`, the
 * strips are views of it.
 */
export async function* runOnGpu(
  device: GPUDevice,
  job: Job,
  signal?: AbortSignal,
  whole?: Uint32Array<ArrayBuffer>,
): AsyncGenerator<Strip> {
  const task = new Task(device, { signal });
  const step = rowsPerStrip(job);
  const size = 4 * job.words * job.width * step;
  const buffers: GPUBuffer[] = [];
  const stripBuffer = (usage: number): GPUBuffer => {
    buffers.push(device.createBuffer({ label: 'warpsky strip', size, usage: usage | BUFFER.copyDestination }));
    return buffers.at(-1)!;
  };
  let runner: Runner | undefined;
  try {
    const output = task.call(() => stripBuffer(BUFFER.storage | BUFFER.copySource));
    runner = await Runner.create(task, job, { rows: step, target: { buffer: output, start: 0 } });

    const idle: GPUBuffer[] = [];
    const send = (): { staging: GPUBuffer; mapped: Promise<void> } => {
      const staging = idle.pop() ?? stripBuffer(BUFFER.mapRead);
      const encoder = device.createCommandEncoder({ label: output.label });
      encoder.copyBufferToBuffer(output, 0, staging, 0, size);
      // What lies outside every panel, as the corners of a cross do, is never written.
      if (job.panels[0].width < job.width) encoder.clearBuffer(output);
      device.queue.submit([encoder.finish()]);
      return { staging, mapped: staging.mapAsync(MAP_READ) };
    };

    const ahead: Promise<GPUBuffer>[] = [];
    let submitted: Promise<unknown> = Promise.resolve();
    let next = 0;
    let bytesInFlight = FIRST_BYTES_IN_FLIGHT;
    const fill = (): void => {
      for (; next < job.height && ahead.length * size < bytesInFlight; next += step) {
        const top = next;
        const sent = submitted
          .then(() => runner!.run(runner!.tiles(top, step), undefined, top))
          .then(() => task.call(send));
        const arrived = sent.then(({ staging, mapped }) => task.verify(mapped).then(() => staging));
        // Nobody waits for it if the reader stops early.
        arrived.catch(() => {});
        ahead.push(arrived);
        submitted = sent;
      }
    };
    const sendMore = (): void => {
      bytesInFlight = MOST_BYTES_IN_FLIGHT;
      fill();
    };

    let spare: Uint32Array<ArrayBuffer> | undefined;
    fill();
    for (let y = 0; y < job.height; y += step) {
      // The strip stays in `ahead` meanwhile, since it counts as in flight.
      const late = setTimeout(sendMore, LATE_MS);
      const staging = await task.wait(ahead[0]).finally(() => clearTimeout(late));
      void ahead.shift();
      const rows = Math.min(step, job.height - y);
      const length = rows * job.width * job.words;
      const inPlace = whole?.subarray(y * job.width * job.words).subarray(0, length);
      const data = inPlace ?? (spare?.length === length ? spare : new Uint32Array(length));
      spare = undefined;
      data.set(new Uint32Array(staging.getMappedRange(), 0, length));
      staging.unmap();
      idle.push(staging);
      fill();
      yield { y, rows, data, release: () => void (spare = data) };
    }
  } finally {
    task.end();
    runner?.destroy();
    for (const buffer of buffers) buffer.destroy();
  }
}
