import { unlessAborted } from '../job/abort';
import { runJob, startJob, warmUp } from '../bake/backend';
import { Task } from '../gpu/task';
import type { Job, Rectangle } from '../job/job';
import { pauseIfDue } from '../job/slices';
import type { Vec2 } from '../math/vector';
import type { Bake, BakeOptions, Baker } from './baker';
import { allOf, areaOf, type Area, type Texture, type Textures } from './textures';

type Guard = Pick<Task, 'call' | 'wait' | 'end' | 'verdict' | 'verify'>;

/** WebGL has no error scopes, so only a cancellation can end its work. */
function unguarded(signal: AbortSignal): Guard {
  function call<Result>(calls: () => Result): Result {
    signal.throwIfAborted();
    return calls();
  }
  return {
    call,
    // A compilation never ends if its context is lost.
    wait: (work) => unlessAborted(Promise.resolve(work), signal).then((result) => call(() => result)),
    verify: async () => signal.throwIfAborted(),
    verdict: Promise.resolve(undefined),
    end() {},
  };
}

/** Takes some rows of a job's image, all of one panel. */
type Sink = (data: Uint32Array<ArrayBuffer>, rows: Rectangle) => void;

/** Computes elsewhere, and uploads each strip as it comes. `device` is that of the textures, if it has failed to bake. */
export function uploader<Handle>(textures: Textures<Handle>, device?: GPUDevice): Baker<Handle> {
  const backend = device ? 'cpu' : 'auto';

  function start({ signal, budget = Infinity, pace, onTexels }: BakeOptions): Bake<Handle> {
    const guard = device ? new Task(device, { signal }) : unguarded(signal);

    async function compute(job: Job, sink: Sink): Promise<void> {
      const { width, words, panels } = job;
      const mostRows = Math.max(Math.floor(budget / width), 1);
      for await (const { y, rows, data, release } of (await startJob(() => job, { backend, signal })).strips) {
        for (let row = 0, height = 0; row < rows; row += height) {
          height = Math.min(rows - row, mostRows, panels[0].height - ((y + row) % panels[0].height));
          if (pace) await guard.wait(pace(width * height));
          const part = data.subarray(row * width * words, (row + height) * width * words);
          guard.call(() => sink(part, { x: 0, y: y + row, width, height }));
          onTexels?.(width * height);
        }
        release?.();
      }
    }

    async function image(
      job: Job,
      _before: Job | undefined,
      target: Texture<Handle>,
      at: Vec2 = [0, 0],
    ): Promise<Area[]> {
      await compute(job, (data, rows) => textures.write(target, data, areaOf(job, rows, target, at)));
      return job.panels.map((panel) => areaOf(job, panel, target, at));
    }

    async function aside(job: Job, target: Texture<Handle>): Promise<() => void> {
      const parts: Parameters<Sink>[] = [];
      await compute(job, (data, rows) => parts.push([data.slice(), rows]));
      return () => {
        for (const [data, rows] of parts) textures.write(target, data, areaOf(job, rows, target, [0, 0]));
        textures.makeMips(target, allOf(target));
      };
    }

    return {
      image,
      warm: ({ passes }) => warmUp(passes, { backend }),
      pause: pauseIfDue,
      aside: device && aside,
      call: (calls) => guard.call(calls),
      wait: (work) => guard.wait(work),
      finish: () => guard.verify(),
      end: () => guard.end(),
      verdict: guard.verdict,
    };
  }
  return {
    start,
    read: async (job, signal) => (await runJob(() => job, { backend, signal })).words,
    onCpu: async (job, signal) => (await runJob(() => ({ ...job, isUrgent: true }), { backend: 'cpu', signal })).words,
    keepFor() {},
  };
}
