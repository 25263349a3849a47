// The share link's format is in docs/studio.md. Links are out in the world, so version 1 must be read for ever.
import { InputError, parseSky, type ParsedSky } from 'warpsky';
import type { SkyView } from 'warpsky/viewer';
import { fromBase64, toBase64 } from '../../../src/text/base64';
import { MAX_DOCUMENT_BYTES } from '../../../src/text/json';

const VERSION = '1';

const damaged = (): InputError => new InputError('it is damaged or cut short; ask for the whole link again');

const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

const fromBase64Url = (text: string): Uint8Array<ArrayBuffer> =>
  fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'));

/** Stops just past the limit, which the parser then reports. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let length = 0; length <= MAX_DOCUMENT_BYTES;) {
    const { done, value } = await reader.read();
    if (done) break;
    chunks.push(value);
    length += value.length;
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export function readView(text: string | null): SkyView | undefined {
  const [azimuth, elevation, fov] = (text ?? '').split(',').map(Number);
  const isValid = Math.abs(azimuth) <= 360 && Math.abs(elevation) <= 90 && fov > 0 && fov < 180;
  return isValid ? { direction: [azimuth, elevation], fov } : undefined;
}

/** The part of a share link from its `#` on. */
export async function writeLink(document: object, { direction, fov }: SkyView): Promise<string> {
  const deflated = new Blob([JSON.stringify(document)]).stream().pipeThrough(new CompressionStream('deflate'));
  const payload = toBase64Url(new Uint8Array(await new Response(deflated).arrayBuffer()));
  const view = [direction[0] % 360, direction[1], fov].map((angle) => Number(angle.toFixed(2)));
  return `#sky=${VERSION}.${payload}&view=${view.join(',')}`;
}

export const isLink = (hash: string): boolean => new URLSearchParams(hash.slice(1)).has('sky');

export async function readLink(hash: string): Promise<{ sky: ParsedSky; view?: SkyView }> {
  const parameters = new URLSearchParams(hash.slice(1));
  const [, version, payload] = /^(\d+)\.(.*)$/.exec(parameters.get('sky') ?? '') ?? [];
  if (!version) throw damaged();
  if (version !== VERSION) throw new InputError('it comes from a newer studio; open it there');
  let bytes: Uint8Array;
  try {
    bytes = await inflate(fromBase64Url(payload));
  } catch {
    throw damaged();
  }
  return { sky: parseSky(bytes), view: readView(parameters.get('view')) };
}
