import * as three from 'three/webgpu';
import type { SkyDocument } from 'warpsky';
import { setSky } from 'warpsky/three';
import { bakeStrips } from '../../src/bake/strips';
import { cost } from '../harness/ratios';
import type { Case } from '../harness/types';
import { FOV, frameTrial, ownRenderer, usualStage, type Drawing, type Stage } from '../workloads/frames';
import { defaultSky, withoutStars } from '../workloads/skies';

async function threeBackground(stage: Stage, sky: SkyDocument): Promise<Drawing> {
  const { cubeSize } = stage;
  // three.js samples a cube at (−x, y, z).
  const orientation = [-1, 0, 0, 0, 1, 0, 0, 0, 1];
  const { strips } = await bakeStrips(sky, {
    layout: 'cube',
    size: cubeSize,
    orientation,
    backend: 'cpu',
    encoding: 'half',
  });
  const faceLength = 4 * cubeSize ** 2;
  const halves = new Uint16Array(6 * faceLength);
  for await (const { y, data } of strips) halves.set(data, 4 * cubeSize * y);
  const faces = Array.from({ length: 6 }, (_, face) => {
    const data = halves.slice(face * faceLength, (face + 1) * faceLength);
    return new three.DataTexture(data, cubeSize, cubeSize, three.RGBAFormat, three.HalfFloatType);
  });
  const cube = Object.assign(new three.CubeTexture(faces), { type: three.HalfFloatType, needsUpdate: true });
  const scene = Object.assign(new three.Scene(), { background: cube });
  return inThree(stage, scene);
}

/** `prepare` may add to the scene. */
async function inThree(
  { device, width, height, direction }: Stage,
  scene: three.Scene,
  prepare?: (renderer: three.WebGPURenderer) => Promise<{ destroy(): void }>,
): Promise<Drawing> {
  const camera = new three.PerspectiveCamera(FOV, width / height);
  camera.lookAt(...direction);
  const renderer = await new three.WebGPURenderer({ device }).init();
  const target = new three.RenderTarget(width, height, { type: three.HalfFloatType, depthBuffer: false });
  const prepared = await prepare?.(renderer);
  renderer.setRenderTarget(target);
  const backend = renderer.backend as unknown as { get(texture: three.Texture): { texture: GPUTexture } };
  return {
    draw: () => renderer.render(scene, camera),
    target: () => backend.get(target.texture).texture,
    dispose() {
      prepared?.destroy();
      void renderer.dispose();
    },
  };
}

function threeSharp(stage: Stage, sky: SkyDocument): Promise<Drawing> {
  const scene = new three.Scene();
  return inThree(stage, scene, (renderer) =>
    setSky(renderer, scene, sky, { sharp: true, size: stage.cubeSize, toneMapping: 'none' }),
  );
}

export const cases: Case[] = [
  {
    name: 'draw/1080p',
    title: (scale) => `One frame of a cube of ${scale(1024)} at ${scale(1920)}×${scale(1080)}, into rgba16float`,
    needsGpu: true,
    async run(bench) {
      const stage = await usualStage(bench);
      const starless = withoutStars(defaultSky);
      const withStars = (options: object): SkyDocument => ({
        ...starless,
        layers: [{ type: 'stars', ...options }, ...starless.layers],
      });
      // With hardly a star to find, what is left is the cost of looking.
      const [sparse, starry] = [
        withStars({ count: 1, openClusters: 0, globularClusters: 0 }),
        withStars({ count: 200_000 }),
      ];
      const sunny: SkyDocument = {
        ...starry,
        layers: [...starry.layers, { type: 'sun', direction: [15, 25], size: 2 }],
      };
      const drawings = [
        await threeBackground(stage, starless),
        await ownRenderer(stage, starless),
        await ownRenderer(stage, sparse),
        await ownRenderer(stage, starry),
        await ownRenderer(stage, sunny),
        await threeSharp(stage, starry),
      ];
      const rows = await bench.time(
        await frameTrial('three.js cube background', stage, starless, drawings[0]),
        await frameTrial('warpsky, texture alone', stage, starless, drawings[1]),
        await frameTrial('warpsky, with one star', stage, sparse, drawings[2]),
        await frameTrial('warpsky, with 200,000 stars', stage, starry, drawings[3]),
        await frameTrial('warpsky, with those and a sun', stage, sunny, drawings[4]),
        await frameTrial('sharp in three.js, 200,000 stars', stage, starry, drawings[5]),
      );
      for (const drawing of drawings) drawing.dispose();
      for (const row of rows.slice(1)) cost(row, rows[0], "× three.js's time");
      return rows;
    },
  },
];
