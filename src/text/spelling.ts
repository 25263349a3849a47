// Reads names and numbers as people type them.

/** Other names for the same thing, after folding. */
const SYNONYMS: Record<string, string> = {
  cubemap: 'cube',
  equirectangular: 'equirect',
  threejs: 'three',
  babylonjs: 'babylon',
};

function folded(name: string): string {
  const letters = name.toLowerCase().replace(/[-_.\s]/g, '');
  return Object.hasOwn(SYNONYMS, letters)
    ? SYNONYMS[letters]
    : letters.replace('colour', 'color').replace('centre', 'center');
}

/** The one of `names` that `typed` is a spelling of, whatever its letter case, separators or side of the Atlantic. */
export function nameAmong<Name extends string>(names: readonly Name[], typed: unknown): Name | undefined {
  if (typeof typed !== 'string') return undefined;
  if (names.includes(typed as Name)) return typed as Name;
  const wanted = folded(typed);
  return names.find((name) => folded(name) === wanted);
}

/** A number in quotes becomes that number. Anything else is left for its check to refuse. */
export function unquoted<Value>(value: Value): Value | number {
  return typeof value === 'string' && value.trim() && Number.isFinite(Number(value)) ? Number(value) : value;
}

/** The same for a count of texels, where `4k` is 4096. */
export function texelCount<Value>(value: Value): Value | number {
  const kilos = typeof value === 'string' && unquoted(/^(.*)k\s*$/i.exec(value)?.[1]);
  return typeof kilos === 'number' ? 1024 * kilos : unquoted(value);
}
