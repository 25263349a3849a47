import type { Schema } from './schema';

/** `coreColour` and `deep-field` become "Core colour" and "Deep field". A single letter is a symbol, and stays. */
export function inWords(key: string): string {
  if (key.length === 1) return key;
  const words = key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase()
    .replace(/ ?3d\b/, ' 3D')
    .replace('milky way', 'Milky Way');
  return words[0].toUpperCase() + words.slice(1);
}

/** The Greek letter that an option's help gives it. */
export const symbolOf = ({ description = '' }: Schema): string | undefined => /[α-ω]/.exec(description)?.[0];

export function labelOf(key: string, schema: Schema): string {
  if (key === 'src') return 'Picture';
  const symbol = symbolOf(schema);
  return symbol ? `${inWords(key)} ${symbol}` : inWords(key);
}

/** What to call each number of a tuple. */
export function partNames(key: string, { control, items, description = '' }: Schema): string[] {
  const { length } = items as Schema[];
  const listed = /\[([^\]]+)\]/.exec(description)?.[1].split(', ');
  if (listed?.length === length && listed.every((name) => /^[a-z]+$/.test(name))) return listed.map(inWords);
  if (control === 'direction' || key === 'direction' || key === 'view') return ['Azimuth', 'Elevation'];
  if (control === 'complex') return ['Real', 'Imaginary'];
  if (length === 4) return ['Real', 'i', 'j', 'k'];
  if (length === 2) return key === 'size' ? ['Width', 'Height'] : ['Low', 'High'];
  return Array.from({ length }, (_, i) => String(i + 1));
}
