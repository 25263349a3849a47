// What saved files are called.
import { recall, recallFor, rememberFor } from '../work/preferences';
import { captionedPreset, type Work } from '../work/work';

/** `exportSky` cuts a longer name and adds a checksum. */
export const LONGEST_NAME = 24;

const DEFAULT_SEED = '0';
const EXTENSION = /\.(png|jpe?g|webp|exr|hdr|ktx2|dds|env|zip|jsonc?)$/i;
const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Any text as a name that every system takes and `exportSky` leaves alone. A long one ends at a whole word. */
export function stemOf(text: string, longest = LONGEST_NAME): string {
  const words = text
    .trim()
    .replace(EXTENSION, '')
    .replace(/['’]/g, '')
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');
  const letters = [...words];
  const end = letters.length > longest ? letters.lastIndexOf('-', longest) : longest;
  const stem = letters.slice(0, end > 0 ? end : longest).join('');
  return WINDOWS_DEVICES.test(stem) ? `${stem}-sky` : stem || 'sky';
}

/** A preset's own `name` is a caption, so its key serves better, even once the sky has been through a link. */
export function titleOf({ settings, origin }: Work): string {
  const preset = captionedPreset(settings);
  const seed = origin.seed ?? (settings.seed === DEFAULT_SEED ? '' : String(settings.seed));
  return (!preset && settings.name) || origin.file || preset || origin.preset || seed || 'sky';
}

/** A typed name stays with its sky, whatever is edited. */
export const chooseName = (work: Work, name: string): void => rememberFor('file-names', work.id, name);

/** Earlier releases kept one name, under its sky's title and origin. */
function nameFromEarlierRelease(work: Work): unknown {
  const { owner, name } = Object(recall('file-name')) as Record<string, unknown>;
  return owner === JSON.stringify([titleOf(work), work.origin]) ? name : undefined;
}

export function chosenName(work: Work): string | undefined {
  const name = recallFor('file-names', work.id) ?? nameFromEarlierRelease(work);
  return typeof name === 'string' && name.trim() ? name : undefined;
}

export const exportNameOf = (work: Work): string => stemOf(chosenName(work) ?? titleOf(work));
