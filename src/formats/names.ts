import { utf8 } from './encoders/bytes';
import { crc32 } from '../math/crc32';

const MAX_CHARACTERS = 24;
const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Makes any text safe within a file name. Text that had to change gains a checksum, so that names stay distinct. */
export function safeName(text: string): string {
  const composed = text.normalize('NFC');
  const safe = [...composed.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-')].slice(0, MAX_CHARACTERS).join('');
  if (safe === composed && safe !== '' && !WINDOWS_DEVICES.test(safe)) return safe;
  const checksum = crc32(utf8(composed)).toString(16).padStart(8, '0');
  return [safe.replace(/^-+|-+$/g, ''), checksum].filter(Boolean).join('-');
}
