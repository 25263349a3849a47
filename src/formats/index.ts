import { InputError } from '../errors';
import type { ParsedSky, SkyInput } from '../layers';
import { checkSky } from '../layers/parse';
import { asBytes, typeName } from '../text/input';
import { BlobWriter, zipFiles } from './blobs';
import type { ReadRange } from './embedded';
import { FORMATS } from './formats';
import { safeName } from './names';
import { checkExportOptions, type ExportOptions } from './options';
import { filesOf, planExport } from './plan';
import { readSource } from './source';
import { formatDocument, writeSky } from './write';
import { carriesSky } from './zip';

export { engines, type Engine } from './engines';
export type { Format } from './formats';
export type { ExportOptions };

/** Bakes a sky to the files that `warpsky bake` would write: one or the six faces of a cube, and any lighting. */
export async function exportSky(document: SkyInput, options: ExportOptions = {}): Promise<File[]> {
  const { name = 'sky', zip, ...fileOptions } = checkExportOptions(options);
  const plan = planExport(fileOptions);
  const stem = safeName(name);
  const names = filesOf(plan);
  const writers = names.map(() => new BlobWriter());
  const sky = checkSky(document);
  await writeSky(
    sky,
    plan,
    writers.map(({ sink }) => sink),
  );
  const files = names.map(({ part, format }, i) =>
    writers[i].toFile(`${stem}${part ? `_${part}` : ''}.${format}`, FORMATS[format].mediaType),
  );
  if (!zip || files.length === 1) return files;
  // An archive always opens as its sky again.
  const json = files.some((file) => carriesSky(file.name)) ? [] : [new File([formatDocument(sky)], `${stem}.json`)];
  return [await zipFiles([...files, ...json], `${stem}.zip`, plan.signal)];
}

function readerOf(file: unknown): ReadRange {
  if (file instanceof Blob) {
    return async (offset, length) => new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
  }
  const bytes = asBytes(file);
  if (!bytes) throw new InputError(`file: must be a Blob, a Uint8Array or an ArrayBuffer, not ${typeName(file)}`);
  return async (offset, length) => bytes.subarray(offset, offset + length);
}

/** Reads the sky in a JSON document, or in a PNG, JPEG, WebP, EXR or ZIP that warpsky exported. */
export async function openSky(file: Blob | Uint8Array | ArrayBuffer): Promise<ParsedSky> {
  const { json } = await readSource(readerOf(file), file instanceof Blob ? file.size : file.byteLength);
  return checkSky(json);
}
