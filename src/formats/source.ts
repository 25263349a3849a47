import { InputError } from '../errors';
import { MAX_DOCUMENT_BYTES, readJson } from '../text/json';
import { DOCUMENT_KEY, readEmbedded, SETTINGS_KEY, type ReadRange } from './embedded';
import { parseSettings, type Settings } from './settings';
import { unzipped } from './zip';

/** The JSON in a document file or an exported image, or in a ZIP of those, not yet validated. */
export async function readSource(file: ReadRange, size?: number): Promise<{ json: unknown; settings?: Settings }> {
  const read = await unzipped(file, size);
  const texts = await readEmbedded(read);
  if (!texts) return { json: readJson(await read(0, MAX_DOCUMENT_BYTES + 1)) };
  const document = texts.get(DOCUMENT_KEY);
  if (!document)
    throw new InputError(
      'the image carries no sky document; use one as warpsky exported it, or name this one in a document\'s "image" layer',
    );
  const settings = texts.get(SETTINGS_KEY);
  return { json: readJson(document), settings: settings && parseSettings(settings) };
}
