// Runs in Deno, whose WebGPU is wgpu and naga. Prints what it made as JSON.
import { bake, createLiveSky, createSky, presets } from '../../src';
import { shaders } from '../../src/generated/shaders/all';
import { kernelPipeline } from '../../src/gpu/kernels';
import { camera, draw, FLOAT, skyOf } from '../gpu/draw';

const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
device.pushErrorScope('validation');
const compiled = [];
for (const shader of shaders) {
  device.createShaderModule({ label: shader.name, code: shader.code });
  if (!shader.name.startsWith('draw/')) await kernelPipeline(device, shader);
  compiled.push(shader.name);
}

const baked = [];
for (const [document, options] of globalThis.bakes) {
  baked.push([...(await bake(document, { ...options, backend: 'gpu', device })).data]);
}
const live = skyOf({ type: 'stars', count: 5000 }, { type: 'fractal', field: { kind: 'fbm' } });
const skies = [
  await createSky(device, presets.andromeda, { size: 64 }),
  await createSky(device, presets.andromeda, { layout: 'equirect', size: 256 }),
  createLiveSky(device, live),
];
const drawn = [];
for (const sky of skies) drawn.push(Array.from((await draw(device, sky.createRenderer(FLOAT), camera([0, 20]))).data));
const error = (await device.popErrorScope())?.message;
console.log(JSON.stringify({ compiled, error, live, baked, drawn }));
