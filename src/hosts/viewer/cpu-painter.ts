import { runJob } from '../../bake/backend';
import type { Job } from '../../job/job';
import { ShotPlanner, type Painter } from './painter';

/** Bakes each view on the workers. */
export function cpuPainter(): Painter {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d')!;
  const planner = new ShotPlanner();
  return {
    backend: 'cpu',
    previewTime: 45,
    runsAhead: false,
    async paint(shot, signal, show) {
      const start = performance.now();
      const plan = async (): Promise<Job> =>
        planner.plan(await planner.resolve(shot.document, shot.supply), shot, {
          encoding: 'srgb8',
          stars: shot.stars,
          signal,
        });
      const { job, words } = await runJob(plan, { backend: 'cpu', signal });
      const pixels = new Uint8ClampedArray(words.buffer);
      [canvas.width, canvas.height] = [job.width, job.height];
      context.putImageData(new ImageData(pixels, job.width), 0, 0);
      show(canvas);
      return { took: Promise.resolve(performance.now() - start) };
    },
    destroy() {},
  };
}
