// A small WebGPU app that knows nothing of warpsky: a device, a camera and a planet.
import { mat4 } from 'wgpu-matrix';
import { canvas, eye, FOV, giveUp } from './page';
import code from './planet.wgsl?raw';

const adapter =
  (await navigator.gpu?.requestAdapter()) ??
  (await giveUp(
    'This example needs WebGPU, which this browser does not offer. The three.js, Babylon.js and other examples below work without it.',
  ));
export const device = await adapter.requestDevice();
export const format = navigator.gpu.getPreferredCanvasFormat();
export const depthFormat = 'depth24plus';

const context = canvas.getContext('webgpu') as GPUCanvasContext;
context.configure({ device, format });
const module = device.createShaderModule({ code });
const pipeline = device.createRenderPipeline({
  layout: 'auto',
  vertex: { module },
  fragment: { module, targets: [{ format }] },
  primitive: { topology: 'triangle-strip' },
  depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare: 'less' },
});
const buffer = device.createBuffer({ size: 64, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
const entries = [{ binding: 0, resource: { buffer } }];
const bindGroup = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
let depth: GPUTexture | undefined;

function fitCanvas(): GPUTexture {
  const size = [innerWidth, innerHeight].map((side) => Math.ceil(side * devicePixelRatio));
  if (depth?.width === size[0] && depth.height === size[1]) return depth;
  [canvas.width, canvas.height] = size;
  depth?.destroy();
  return (depth = device.createTexture({ size, format: depthFormat, usage: GPUTextureUsage.RENDER_ATTACHMENT }));
}

/** Draws the planet every frame, then calls `drawMore` in the same pass. */
export function run(
  drawMore: (pass: GPURenderPassEncoder, view: Float32Array, projection: Float32Array) => void,
): void {
  const depthView = fitCanvas().createView();
  const view = mat4.lookAt(eye(), [0, 0, 0], [0, 1, 0]);
  const projection = mat4.perspective((FOV * Math.PI) / 180, canvas.width / canvas.height, 0.1, 100);
  device.queue.writeBuffer(buffer, 0, new Float32Array(mat4.multiply(projection, view)));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: context.getCurrentTexture().createView(), loadOp: 'clear', storeOp: 'store' }],
    depthStencilAttachment: { view: depthView, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'discard' },
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindGroup);
  pass.draw(130, 32);
  drawMore(pass, view, projection);
  pass.end();
  device.queue.submit([encoder.finish()]);
  requestAnimationFrame(() => run(drawMore));
}
