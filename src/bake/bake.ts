import type { SkyInput } from '../layers';
import { checkFitsInMemory, type Backend } from './backend';
import { checkBakeOptions, type BakeOptions } from './options';
import { bakeStrips } from './strips';

export interface SkyImage {
  width: number;
  height: number;
  /** 3, or 4 with `alpha`. */
  channels: number;
  /** Linear Rec. 709 radiance, row 0 on top. */
  data: Float32Array<ArrayBuffer>;
  backend: Backend;
}

/** Bakes a sky to an image in memory. */
export async function bake(document: SkyInput, options: BakeOptions = {}): Promise<SkyImage> {
  const { geometry, alpha } = checkBakeOptions(options);
  const words = geometry.width * geometry.height * (alpha ? 4 : 3);
  checkFitsInMemory('size', words, 'use a smaller size, or export to a file, which streams');
  const image = await bakeStrips(document, { ...options, encoding: 'float' });
  const { width, height, channels } = image;
  const data = new Float32Array((await image.whole()).buffer);
  return { width, height, channels, backend: image.backend, data };
}
