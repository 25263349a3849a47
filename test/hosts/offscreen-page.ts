// Runs in the page: starts a worker, and gives `inWorker` to evaluate code there.
import { mountSky } from 'warpsky/viewer';

export async function start(isShared: boolean) {
  const url = '/test/hosts/offscreen-worker.ts';
  const port = isShared ? new SharedWorker(url, { type: 'module' }).port : new Worker(url, { type: 'module' });
  const inWorker = (code, canvas?) =>
    new Promise((resolve, reject) => {
      port.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data.value));
      port.postMessage({ code, canvas }, canvas ? [canvas] : []);
    });
  const element = Object.assign(document.createElement('canvas'), { width: 96, height: 64 });
  document.body.replaceChildren(element);
  Object.assign(window, { inWorker, element, mountSky });
  if (isShared) await inWorker('void (canvas = new OffscreenCanvas(96, 64))');
  else await inWorker('', element.transferControlToOffscreen());
}
