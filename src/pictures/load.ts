// Asks the app for a picture, and decodes it once for as long as a sky uses it.
import { InputError } from '../errors';
import { quote } from '../schema/messages';
import { decodePicture } from './decode';
import type { Raster } from './raster';
import type { NamedPicture, Pictures, PictureSource } from './supply';

/** A picture that is being decoded, or has been. Only the skies that use it keep it in memory. */
type Decoding = Promise<Raster> | WeakRef<Raster>;

/** By source and then by use; or by loader, and then by use and name. */
const decodings = new WeakMap<object, Map<string, Decoding>>();

async function decodedOnce(owner: object, key: string, decode: () => Promise<Raster>): Promise<Raster> {
  const known = decodings.get(owner) ?? new Map<string, Decoding>();
  decodings.set(owner, known);
  const earlier = known.get(key);
  const kept = earlier instanceof WeakRef ? earlier.deref() : earlier;
  if (kept) return kept;
  const decoding = decode();
  known.set(key, decoding);
  try {
    const raster = await decoding;
    known.set(key, new WeakRef(raster));
    return raster;
  } catch (error) {
    known.delete(key);
    throw error;
  }
}

const NAMES_LISTED = 8;

async function sourceIn(pictures: Exclude<Pictures, (name: string) => unknown>, name: string): Promise<PictureSource> {
  const byName = pictures instanceof Map ? pictures : new Map(Object.entries(pictures));
  const source = await byName.get(name);
  if (source) return source;
  const others = [...byName.keys()].filter((other) => other !== name);
  const listed = others.length ? `, which has ${others.slice(0, NAMES_LISTED).map(quote).join(', ')}` : '';
  throw new InputError(`is missing; add it to \`pictures\`${listed}`);
}

async function rasterOf({ name, use }: NamedPicture, pictures?: Pictures): Promise<Raster> {
  if (!pictures) {
    throw new InputError('is missing; a document only names a picture, so supply it in the option `pictures`');
  }
  if (typeof pictures !== 'function') {
    const source = await sourceIn(pictures, name);
    return decodedOnce(Object(source), use, () => decodePicture(source, use));
  }
  return decodedOnce(pictures, `${use} ${name}`, async () => {
    const source = await pictures(name);
    if (!source) throw new InputError('is missing: the `pictures` function gave nothing for it');
    return decodePicture(source, use);
  });
}

/** The same source gives the same object. `layerPath` is how an error names the layer. */
export async function loadPicture(picture: NamedPicture, layerPath: string, pictures?: Pictures): Promise<Raster> {
  try {
    return await rasterOf(picture, pictures);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const matter = cause instanceof InputError ? reason : `could not be loaded: ${reason}`;
    throw new InputError(`${layerPath}.${picture.path}: ${quote(picture.name)} ${matter}`, { cause });
  }
}
