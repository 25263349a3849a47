// A live sky whose keyframes are marched on either back end, and which is drawn by WebGPU on both.
import { vi } from 'vitest';
import { Bindings } from '../../src/draw/bindings';
import { createRenderer } from '../../src/draw/renderer';
import { cubeShader } from '../../src/generated/shaders/draw/webgpu/cube';
import { loadSky } from '../../src/layers/load-sky';
import { textureGeometry } from '../../src/planner/layouts';
import { gpuUpdater } from '../../src/runtime/gpu-updater';
import { SkyRuntime } from '../../src/runtime/sky-runtime';
import { uploader } from '../../src/scenery/uploader';
import { camera, draw, FLOAT } from '../gpu/draw';

export const BACKENDS = ['gpu', 'cpu'] as const;

export async function liveSky(device, document, { backend = 'gpu', size = 128, hasHaze = false } = {}) {
  const setting = { geometry: textureGeometry('cube', size), isSharp: true, insetSize: 32, hasHaze };
  const { updater } = gpuUpdater(device, setting);
  const { scenery } = updater;
  if (backend === 'cpu') updater.baker = uploader(scenery.textures, device);
  const createStore = async (first) => (await updater.update(first), updater);
  const runtime = new SkyRuntime({ createStore }, await loadSky(document));
  await runtime.start();
  const bindings = new Bindings(device, cubeShader, scenery);
  const renderer = createRenderer(bindings, FLOAT);
  return {
    runtime,
    updater,
    backend,
    get hazeTexture() {
      return scenery.haze?.handle;
    },
    update: (next, options?) => runtime.update(loadSky(next), options),
    /** With no step. */
    settle: () => vi.waitUntil(() => !runtime.changing, { timeout: 170_000, interval: 10 }),
    /** Linear RGB. */
    async shoot(direction, fov = 60, pixels = 64) {
      const { data } = await draw(device, renderer, camera(direction, fov), { size: pixels });
      return (data as Float32Array).filter((_, i) => i % 4 < 3);
    },
    destroy() {
      runtime.destroy();
      bindings.destroy();
    },
  };
}
