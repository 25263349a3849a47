import { decodePicture } from '../../../src/pictures/decode';
import { layoutOf, sidesOf } from './shape';
import type { Verdict } from './vet';

const reply = (verdict: Verdict): void => postMessage(verdict);

addEventListener('message', async ({ data }: MessageEvent<Blob>) => {
  try {
    const raster = await decodePicture(data, 'colour');
    reply({ layout: layoutOf(raster), width: raster.width, height: raster.height, sides: sidesOf(raster) });
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
