// Runs in a worker: evaluates what its page sends, with `mountSky` and the page's canvas in reach.
import { mountSky } from 'warpsky/viewer';

Object.assign(globalThis, { mountSky });

function serve(port) {
  port.onmessage = async ({ data: { code, canvas } }) => {
    if (canvas) Object.assign(globalThis, { canvas });
    try {
      // oxlint-disable-next-line no-eval
      port.postMessage({ value: await (0, eval)(code) });
    } catch (error) {
      port.postMessage({ error: `${error.name}: ${error.message}` });
    }
  };
}

if ('onconnect' in globalThis) globalThis.onconnect = ({ ports }) => serve(ports[0]);
else serve(globalThis);
