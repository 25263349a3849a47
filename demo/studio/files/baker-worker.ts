import { exportSky } from 'warpsky/formats';
import type { Order, Reply } from './baker';

const reply = (message: Reply): void => postMessage(message);

let running: AbortController | undefined;
/** By id. Each message brings new Blobs, which would be decoded again. */
let files = new Map<string, Blob>();

addEventListener('message', async ({ data }: MessageEvent<Order>) => {
  if (data === 'cancel') return running?.abort();
  const { sky, options, pictures, layers } = data;
  files = new Map(pictures.map(({ id, file }) => [id, files.get(id) ?? file]));
  const { signal } = (running = new AbortController());
  try {
    for (const spec of layers) (await import('warpsky/layer')).defineLayer(spec);
    const [file] = await exportSky(sky, {
      ...options,
      pictures: new Map(pictures.map(({ name, id }) => [name, files.get(id)])),
      zip: true,
      signal,
      onProgress: (progress) => reply({ progress }),
      onWarning: (warning) => reply({ warning }),
    });
    reply({ file });
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
