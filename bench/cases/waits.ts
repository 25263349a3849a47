import { bake, createSky, type SkyDocument } from 'warpsky';
import type { Case, Row } from '../harness/types';
import { POLL_MS, trafficOf } from '../workloads/late-device';
import { defaultSky } from '../workloads/skies';

const withVolume: SkyDocument = { ...defaultSky, layers: [...defaultSky.layers, { type: 'volume', size: 2 }] };

export const cases: Case[] = [
  {
    name: 'waits/late-device',
    title: `Time lost on a device that finishes at once and answers every ${POLL_MS} ms`,
    needsGpu: true,
    async run(bench) {
      async function row(label: string, atMost: number, work: (device: GPUDevice) => Promise<unknown>): Promise<Row> {
        const device = await bench.device();
        const { waits, submits, invocations, peakBytes } = await trafficOf(device, () => work(device));
        if (!invocations) throw new Error(`${label}: nothing was dispatched`);
        const ratios = [
          { value: waits, unit: 'waits', atMost },
          { value: submits, unit: 'submits' },
          { value: peakBytes / 1e6, unit: 'MB in flight' },
        ];
        return { label, samples: [waits * POLL_MS], median: waits * POLL_MS, ratios };
      }
      const size = bench.scale(4096);
      return [
        await row('createSky', 4, (device) => createSky(device, defaultSky, { size: bench.scale(1024) })),
        await row(`bake, ${size}×${size / 2}`, 8, (device) => bake(defaultSky, { size, backend: 'gpu', device })),
        await row('the same with a volume of 2°', 10, (device) => bake(withVolume, { size, backend: 'gpu', device })),
      ];
    },
  },
];
