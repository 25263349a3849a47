// Finds the text that an exported image carries, without reading its texels.
import { InputError } from '../../errors';
import { EXR_SIGNATURE } from '../encoders/exr';
import { PNG_SIGNATURE } from '../encoders/png';
import { readExrTexts } from './exr';
import { readPngTexts } from './png';
import { latin1, type ReadRange, type Texts } from './texts';
import { readJpegTexts, readWebpTexts } from './xmp';

export { DOCUMENT_KEY, SETTINGS_KEY } from './keys';
export type { ReadRange } from './texts';

// How Radiance, KTX, DDS, NumPy and Babylon.js's environment files begin.
const OTHER_IMAGES = /^(#\?R|.KTX |DDS |.NUMPY|\x86.\x87\x96)/;

/** Our texts by key, or undefined if the file is no image. */
export async function readEmbedded(read: ReadRange): Promise<Texts | undefined> {
  const start = latin1(await read(0, PNG_SIGNATURE.length));
  if (start.startsWith(latin1(PNG_SIGNATURE))) return readPngTexts(read);
  if (start.startsWith(latin1(EXR_SIGNATURE))) return readExrTexts(read);
  if (start.startsWith('\xff\xd8\xff')) return readJpegTexts(read);
  if (start.startsWith('RIFF')) return readWebpTexts(read);
  if (OTHER_IMAGES.test(start)) {
    throw new InputError('only PNG, JPEG, WebP and EXR images carry a sky document; use one of those, or the JSON');
  }
  return undefined;
}
