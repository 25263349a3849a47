import { performance } from 'node:perf_hooks';
import type { SkyDocument } from 'warpsky';
import { airPresets, earthSky } from 'warpsky/earth';
import { Scenery } from '../../src/scenery/scenery';
import { farShape } from '../../src/scenery/plan';
import { Updater } from '../../src/runtime/updater';
import { uploader } from '../../src/scenery/uploader';
import { geometryOf } from '../../src/planner/layouts';
import { checkSky } from '../../src/layers/parse';
import type { Case } from '../harness/types';
import { frameRows } from '../workloads/air';
import { inMemory } from '../workloads/in-memory';

const FRAME_MS = 1000 / 60;

interface Subject {
  document(): SkyDocument;
  size: number;
  hasHaze: boolean;
  mostMilliseconds: number;
  mostTexels?: number;
}

const onCpu = (name: string, having: string, { document, size, hasHaze, ...limits }: Subject): Case => ({
  name,
  title: `The calling thread’s share of a frame of a day in a minute, with ${having}, without WebGPU`,
  async run(bench) {
    const geometry = geometryOf({ layout: 'cube', size });
    let uploaded = 0;
    const textures = inMemory((texels) => (uploaded += texels));
    const updater = new Updater(new Scenery(textures, farShape({ geometry, isSharp: true })), uploader(textures), {
      geometry,
      isSharp: true,
      hasHaze,
    });
    await updater.update(checkSky(document()));
    return frameRows(bench, {
      label: 'the calls, messages and copies',
      ...limits,
      async frame(date) {
        const before = performance.eventLoopUtilization();
        updater.track({ date });
        updater.step(FRAME_MS / 1000);
        const { exposure } = updater.light!;
        await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
        return [performance.eventLoopUtilization(before).active, exposure];
      },
      async texelsOf(work) {
        uploaded = 0;
        await work();
        return uploaded;
      },
    }).finally(() => updater.destroy());
  },
});

const AURORA = { document: () => airPresets.aurora, size: 16 };
/** A texel of the haze's job is a run of 24 in its texture, and it is those that are uploaded. */
const HAZY = { hasHaze: true, mostMilliseconds: 1, mostTexels: 100_000 };

const cloudySky = (): SkyDocument => earthSky({ place: '60N 10E', date: '2027-02-05T14:00Z', weather: 'overcast' });

export const cases: Case[] = [
  onCpu('air/cpu', 'an aurora', { ...AURORA, hasHaze: false, mostMilliseconds: 4 }),
  onCpu('air/haze-cpu', 'an aurora and haze', { ...AURORA, ...HAZY }),
  onCpu('air/clouds-cpu', 'clouds and haze', { ...HAZY, document: cloudySky, size: 1024 }),
];
