import * as three from 'three';
import { createSky, type SkyDocument } from 'warpsky';
import { setSky } from 'warpsky/three';
import { cost } from '../harness/ratios';
import type { Case } from '../harness/types';
import { frameTrial, ownRenderer, usualStage } from '../workloads/frames';
import { DEPTH, FULL_JUMP, jumpRows } from '../workloads/jump';

const titleIn = (host: string): string =>
  `The calling thread’s share of a frame of a jump among 3,000 near stars, in ${host}`;

/** Has `listener` told of the arguments of every call of a method. */
function spyOn<Target extends object>(target: Target, name: keyof Target, listener: (given: unknown[]) => void): void {
  const original = (target[name] as (...given: unknown[]) => unknown).bind(target);
  Object.defineProperty(target, name, { value: (...given: unknown[]) => (listener(given), original(...given)) });
}

const skyAt = (stars: { depth?: number }, speed: number): SkyDocument => ({
  version: 2,
  layers: [
    { type: 'stars', ...stars },
    { type: 'traveller', velocity: [0, 0, -speed] },
  ],
});

export const cases: Case[] = [
  {
    name: 'stars/webgpu',
    title: titleIn('WebGPU'),
    needsGpu: true,
    async run(bench) {
      const device = await bench.device();
      let texels = 0;
      spyOn(device.queue, 'writeTexture', (given) => (texels += (given[3] as number[]).reduce((a, b) => a * b)));
      return jumpRows(bench, async (document) => {
        const sky = await createSky(device, document, { size: 16 });
        return {
          setObserver: (traveller) => sky.setObserver(traveller),
          fadeTo: (next) => sky.update(next, { fade: 1 }),
          rest: () => device.queue.onSubmittedWorkDone(),
          texels: () => texels,
        };
      });
    },
  },
  {
    name: 'stars/webgl',
    title: titleIn('three.js on WebGL'),
    async run(bench) {
      const renderer = new three.WebGLRenderer();
      const gl = renderer.getContext();
      let texels = 0;
      spyOn(gl, 'texSubImage2D', (given) => (texels += (given[4] as number) * (given[5] as number)));
      const skies: { destroy(): void }[] = [];
      return jumpRows(bench, async (document) => {
        const sky = await setSky(renderer, new three.Scene(), document, { sharp: true, size: 16 });
        skies.push(sky);
        return {
          setObserver: (traveller) => sky.setObserver(traveller),
          fadeTo: (next) => sky.update(next, { fade: 1 }),
          // It waits for the uploads, as the end of a frame does.
          rest: async () => gl.getError(),
          texels: () => texels,
        };
      }).finally(() => {
        for (const sky of skies) sky.destroy();
        renderer.dispose();
      });
    },
  },
  {
    name: 'stars/draw',
    title: (scale) => `One frame of 200,000 stars at ${scale(640)}×${scale(360)}, with near ones and without`,
    needsGpu: true,
    async run(bench) {
      const stage = { ...(await usualStage(bench)), cubeSize: 16, width: bench.scale(640), height: bench.scale(360) };
      const skies = {
        'no depth': skyAt({}, 0),
        'near stars at rest': skyAt({ depth: DEPTH }, 0),
        'a full jump': skyAt({ depth: DEPTH }, FULL_JUMP),
      };
      const [trials, drawings] = [[], []] as [Parameters<typeof bench.time>, { dispose(): void }[]];
      for (const [label, sky] of Object.entries(skies)) {
        const drawing = await ownRenderer(stage, sky);
        drawings.push(drawing);
        trials.push(await frameTrial(label, stage, sky, drawing));
      }
      const rows = await bench.time(...trials);
      for (const drawing of drawings) drawing.dispose();
      for (const row of rows.slice(1)) cost(row, rows[0], '× the time with no depth');
      return rows;
    },
  },
];
