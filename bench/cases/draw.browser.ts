import * as three from 'three/webgpu';
import { bake, createSky, type SkyDocument } from 'warpsky';
import { setSky } from 'warpsky/three';
import { mat4 } from 'wgpu-matrix';
import { bakeStrips } from '../../src/bake/strips';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';
import { blockMeans, checkPsnr, displayed } from '../workloads/pictures';
import { readTexture } from '../workloads/readback';
import { defaultSky } from '../workloads/skies';

const FRAMES = 8;
const FORMAT = 'rgba16float';
const FOV = 70;
/** A texture lacks the finest detail of a view baked at the screen's resolution, so they are compared in blocks. */
const BLOCK = 10;

interface Stage {
  device: GPUDevice;
  cubeSize: number;
  width: number;
  height: number;
  direction: [number, number, number];
}

interface Drawing {
  draw(): void;
  target(): GPUTexture;
  dispose(): void;
}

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

async function ownRenderer(
  { device, cubeSize, width, height, direction }: Stage,
  document: SkyDocument,
): Promise<Drawing> {
  const sky = await createSky(device, document, { layout: 'cube', size: cubeSize });
  const renderer = sky.createRenderer({ format: FORMAT });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [width, height], format: FORMAT, usage });
  const attachment = { view: target.createView(), loadOp: 'clear', storeOp: 'store' } as const;
  const camera = {
    view: mat4.lookAt([0, 0, 0], direction, [0, 1, 0]),
    projection: mat4.perspective((FOV * Math.PI) / 180, width / height, 0.1, 100),
  };
  return {
    draw() {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass({ colorAttachments: [attachment] });
      renderer.draw(pass, camera);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
    target: () => target,
    dispose: () => sky.destroy(),
  };
}

async function frameTrial(label: string, stage: Stage, sky: SkyDocument, drawing: Drawing): Promise<Trial<number>> {
  const { device, width, height, direction } = stage;
  const view = { direction, fov: FOV, aspect: width / height };
  const { data } = await bake(sky, { layout: 'perspective', size: width, view, backend: 'cpu' });
  const expected = blockMeans(stage, BLOCK, (texel, channel) => data[3 * texel + channel]).map(displayed);
  return {
    label,
    async run() {
      const start = performance.now();
      for (let frame = 0; frame < FRAMES; frame++) drawing.draw();
      await device.queue.onSubmittedWorkDone();
      return (performance.now() - start) / FRAMES;
    },
    duration: (perFrame) => perFrame,
    work: () => ({ texels: width * height }),
    async check() {
      const radiance = await readTexture(device, drawing.target());
      checkPsnr(blockMeans(stage, BLOCK, radiance).map(displayed), expected, 40);
    },
  };
}

export const cases: Case[] = [
  {
    name: 'draw/1080p',
    title: 'One frame of a cube of 1024 at 1920×1080, into rgba16float',
    needsGpu: true,
    async run(bench) {
      const [cubeSize, width, height] = [1024, 1920, 1080].map(bench.scale);
      // Towards the Milky Way's centre, where the default stars are thickest.
      const stage: Stage = { device: await bench.device(), cubeSize, width, height, direction: [0, 0.342, -0.94] };
      const starless = { ...defaultSky, layers: defaultSky.layers.filter(({ type }) => type !== 'stars') };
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
