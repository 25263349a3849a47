// The two ways of drawing a subject: as a sharp sky, and as a plain cube background.
import { plainCubeShader } from '../generated/shaders/draw/webgpu/plainCube';
import { BUFFER, samplerOf } from '../gpu/device';
import { compiled } from '../gpu/faults';
import { createSky, type Sky, type SkyOptions } from '../hosts/webgpu/sky';
import { pack } from '../job/kernel';
import { frameOf, radians } from '../math/directions';
import { scale, type Mat3 } from '../math/vector';
import type { Extent, Subject } from './subject';
import { Target, TARGET_FORMAT, type Draw } from './target';

/** The tangents of half the field of view, across and up. */
function lensOf({ fov }: Subject, { width, height }: Extent): [number, number] {
  const up = Math.tan(radians(fov / 2));
  return [(up * width) / height, up];
}

function cameraOf(subject: Subject, extent: Extent): { view: number[]; projection: number[] } {
  const [right, up, forward] = frameOf(subject.direction);
  const [across, high] = lensOf(subject, extent);
  return {
    view: [...[0, 1, 2].flatMap((axis) => [right[axis], up[axis], -forward[axis], 0]), 0, 0, 0, 1],
    projection: [1 / across, 0, 0, 0, 0, 1 / high, 0, 0, 0, 0, -1, -1, 0, 0, -1, 0],
  };
}

function raysOf(subject: Subject, extent: Extent): Mat3 {
  const [right, up, forward] = frameOf(subject.direction);
  const [across, high] = lensOf(subject, extent);
  return [scale(right, across), scale(up, high), forward];
}

const plainPipeline = (device: GPUDevice): Promise<GPURenderPipeline> =>
  compiled(device, plainCubeShader, (module) =>
    device.createRenderPipelineAsync({
      label: 'warpsky plain cube',
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format: TARGET_FORMAT }] },
    }),
  );

/** A subject, baked and ready to draw into a target. */
export interface Drawing {
  sky: Sky;
  target: Target;
  /** warpsky's own draw, with sharp stars and insets. */
  sharp: Draw;
  /** One read of the same sky's cube map, which has no stars. */
  plain(): Promise<Draw>;
  /** Resolves once a still sky is as sharp as it will be. */
  settle(): Promise<void>;
}

/** Destroys the sky and the target once `use` has settled. */
export async function withDrawing<Result>(
  device: GPUDevice,
  subject: Subject,
  { width, height, ...options }: Extent & SkyOptions,
  use: (drawing: Drawing) => Promise<Result>,
): Promise<Result> {
  const extent = { width, height };
  const sky = await createSky(device, subject.sky, options);
  let target: Target | undefined;
  let uniforms: GPUBuffer | undefined;

  async function plain(): Promise<Draw> {
    const pipeline = await plainPipeline(device);
    const params = pack(plainCubeShader, { rays: raysOf(subject, extent) });
    const bindGroup = target!.call(() => {
      uniforms = device.createBuffer({ size: params.byteLength, usage: BUFFER.uniform | BUFFER.copyDestination });
      device.queue.writeBuffer(uniforms, 0, params);
      const resources = [{ buffer: uniforms }, samplerOf(device), sky.texture.createView({ dimension: 'cube' })];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      return device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    });
    return (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindGroup);
      pass.draw(3);
    };
  }

  async function settle(): Promise<void> {
    while (sky.changing) {
      target!.call(() => sky.step(0));
      await device.queue.onSubmittedWorkDone();
    }
  }

  try {
    target = new Target(device, extent);
    const renderer = target.call(() => sky.createRenderer({ format: TARGET_FORMAT }));
    const camera = cameraOf(subject, extent);
    return await use({ sky, target, sharp: (pass) => renderer.draw(pass, camera), plain, settle });
  } finally {
    uniforms?.destroy();
    target?.destroy();
    sky.destroy();
  }
}
