import type { Page } from 'puppeteer-core';

function share() {
  const devices = new Map();
  // Dawn uses a compiled pipeline again only while the first one lives.
  const kept = [];
  const { requestDevice } = GPUAdapter.prototype;

  function adopt(device, key) {
    for (const name of ['createShaderModule', 'createRenderPipeline', 'createRenderPipelineAsync']) {
      const create = device[name].bind(device);
      device[name] = (descriptor) => kept[kept.push(create(descriptor)) - 1];
    }
    const destroy = device.destroy.bind(device);
    return Object.assign(device, { destroy() {}, lose: () => (devices.delete(key), destroy()) });
  }

  window.devicesAnswered = () =>
    Promise.all([...devices.values()].map(async (device) => (await device).queue.onSubmittedWorkDone()));

  GPUAdapter.prototype.requestDevice = function (descriptor) {
    const key = JSON.stringify([[...this.features].sort(), descriptor]);
    if (!devices.has(key))
      devices.set(
        key,
        requestDevice.call(this, descriptor).then((device) => adopt(device, key)),
      );
    return devices.get(key);
  };
}

/**
 * Before a page loads: like requests there get one device, on which each shader is compiled once. That takes a software
 * adapter seconds. The device's `destroy` does nothing, and `lose` destroys it.
 */
export const shareDevices = (page: Page) => page.evaluateOnNewDocument(share);

/** A device answers in order, so by then the errors of every earlier call on a shared one have reached the console. */
export const devicesAnswered = (page: Page) => page.evaluate('devicesAnswered()');
