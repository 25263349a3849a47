import { createSky } from 'warpsky';
import { airPresets } from 'warpsky/earth';
import type { Case } from '../harness/types';
import { frameRows } from '../workloads/air';
import { trafficOf } from '../workloads/late-device';

const onGpu = (name: string, having: string, hasHaze: boolean): Case => ({
  name,
  title: `The calling thread’s share of a frame of a day in a minute, with ${having}, in WebGPU`,
  needsGpu: true,
  async run(bench) {
    const device = await bench.device();
    const sky = await createSky(device, airPresets.aurora, { size: 16, aerialPerspective: hasHaze });
    return frameRows(bench, {
      label: 'setObserver, step and light',
      mostMilliseconds: 1,
      async frame(date) {
        const start = performance.now();
        sky.setObserver({ date });
        sky.step();
        const { exposure } = sky.light!;
        const busy = performance.now() - start;
        await device.queue.onSubmittedWorkDone();
        return [busy, exposure];
      },
      texelsOf: async (work) => (await trafficOf(device, work)).invocations,
    });
  },
});

export const cases: Case[] = [onGpu('air/gpu', 'an aurora', false), onGpu('air/haze-gpu', 'an aurora and haze', true)];
