// Runs in the page: mounts a viewer as `viewer`, and keeps a log of what it does as `log`.
import type { SkyDocument } from 'warpsky';
import { mountSky, type ViewerOptions } from 'warpsky/viewer';
import { answerLate, tickAtPolls } from '../../bench/workloads/late-device';
import { breakShader, exhaustMemory } from '../gpu/sabotage';

const AILMENTS = {
  shader: (device) => breakShader(device, 'layers/sun/sun'),
  drawShader: (device) => breakShader(device, 'draw/webgpu/flat'),
  memory: (device) => exhaustMemory(device, (label) => label === 'planes'),
  latency: (device) => tickAtPolls((window.traffic = answerLate(device))),
};
window.afflict = (device, ailment) => AILMENTS[ailment](device);

export async function mount(
  sky: SkyDocument,
  { ailment, ...options }: ViewerOptions & { ailment?: string },
  style = 'width: 100vw; height: 100vh',
) {
  const canvas = document.createElement('canvas');
  canvas.style.cssText = `display: block; ${style}`;
  document.body.style.margin = '0';
  document.body.replaceChildren(canvas);
  const log = {
    pictures: [] as number[],
    /** One for each frame or timer that has been asked for, which resolves once that is past. */
    wakeUps: [] as Promise<unknown>[],
    statuses: [] as string[],
    errors: [] as string[],
    warnings: [] as string[],
    views: 0,
    devices: [] as GPUDevice[],
  };

  const context = canvas.getContext('2d')!;
  const drawImage = context.drawImage.bind(context);
  context.drawImage = ((...args: [OffscreenCanvas, number, number]) => {
    log.pictures.push(args[0].width);
    drawImage(...args);
  }) as never;
  console.warn = (message) => log.warnings.push(message);
  for (const name of ['requestAnimationFrame', 'setTimeout']) {
    const schedule = window[name];
    window[name] = (callback, ...rest) => {
      const id = schedule(callback, ...rest);
      log.wakeUps.push(new Promise((resolve) => schedule(resolve, ...rest)));
      return id;
    };
  }
  if (globalThis.GPUAdapter) {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (...args) {
      const device = await requestDevice.apply(this, args);
      log.devices.push(device);
      if (ailment) window.afflict(device, ailment);
      return device;
    };
  }

  const viewer = await mountSky(canvas, sky, {
    ...options,
    onStatus: ({ backend, final }) => log.statuses.push(`${backend} ${final}`),
    onError: ({ message }) => log.errors.push(message),
    onView: () => log.views++,
  });
  Object.assign(window, { viewer, log, canvas, pictures: options.pictures });
  await viewer.settled();
}

/** From now on the draw's pipelines wait for `draws.release()`. `held` has their switches. */
export function holdDraws() {
  const [device] = window.log.devices;
  const { promise, resolve } = Promise.withResolvers();
  const draws = (window.draws = { held: [], atOnce: 0, release: resolve });
  const { createRenderPipeline, createRenderPipelineAsync } = device;
  device.createRenderPipeline = (descriptor) => (draws.atOnce++, createRenderPipeline.call(device, descriptor));
  device.createRenderPipelineAsync = async (descriptor) => {
    draws.held.push(descriptor.fragment.constants.SWITCHES);
    await promise;
    return createRenderPipelineAsync.call(device, descriptor);
  };
}
