import { bake, createSky, type SkyDocument } from 'warpsky';
import { mat4 } from 'wgpu-matrix';
import type { Bench, Trial } from '../harness/types';
import { blockMeans, checkPsnr, displayed } from './pictures';
import { readTexture } from './readback';

const FRAMES = 8;
const FORMAT = 'rgba16float';
export const FOV = 70;
/** A texture lacks the finest detail of a view baked at the screen's resolution, so they are compared in blocks. */
const BLOCK = 10;

export interface Stage {
  device: GPUDevice;
  cubeSize: number;
  width: number;
  height: number;
  direction: [number, number, number];
}

export interface Drawing {
  draw(): void;
  target(): GPUTexture;
  dispose(): void;
}

export async function ownRenderer(
  { device, cubeSize, width, height, direction }: Stage,
  document: SkyDocument,
  compact = false,
): Promise<Drawing> {
  const sky = await createSky(device, document, { layout: 'cube', size: cubeSize, compact });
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

export async function frameTrial(label: string, stage: Stage, sky: SkyDocument, drawing: Drawing): Promise<Trial> {
  const { device, width, height, direction } = stage;
  const view = { direction, fov: FOV, aspect: width / height };
  const { data } = await bake(sky, { layout: 'perspective', size: width, view, backend: 'cpu' });
  const expected = blockMeans(stage, BLOCK, (texel, channel) => data[3 * texel + channel]).map(displayed);
  return {
    label,
    device,
    repeats: FRAMES,
    async run() {
      for (let frame = 0; frame < FRAMES; frame++) drawing.draw();
      await device.queue.onSubmittedWorkDone();
    },
    work: () => ({ texels: width * height }),
    async check() {
      const radiance = await readTexture(device, drawing.target());
      checkPsnr(blockMeans(stage, BLOCK, radiance).map(displayed), expected, 40);
    },
  };
}

/** A cube of 1024 at 1920×1080, towards the Milky Way's centre, where the default stars are thickest. */
export async function usualStage(bench: Bench): Promise<Stage> {
  const [cubeSize, width, height] = [1024, 1920, 1080].map(bench.scale);
  return { device: await bench.device(), cubeSize, width, height, direction: [0, 0.342, -0.94] };
}
