// Small choices that outlast a reload. They lie beside the autosave, so that a damaged one cannot cost the sky.
type Name = 'view' | 'panorama' | 'recipe' | 'file-name' | 'place' | PerSky;
/** Choices of which each sky has its own. */
type PerSky = 'views' | 'file-names';

const MOST_SKIES = 100;

/** Stands in where the browser refuses storage, which the autosave reports. */
const unsaved = new Map<Name, unknown>();

const keyOf = (name: Name): string => `warpsky-studio-${name}`;

/** Whatever is stored, for the caller to check. */
export function recall(name: Name): unknown {
  if (unsaved.has(name)) return unsaved.get(name);
  try {
    return JSON.parse(localStorage.getItem(keyOf(name)) ?? 'null');
  } catch {
    return null;
  }
}

export function remember(name: Name, value: unknown): void {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(value));
    unsaved.delete(name);
  } catch {
    unsaved.set(name, value);
  }
}

function entriesOf(name: PerSky): [skyId: unknown, value: unknown][] {
  const stored = recall(name);
  return Array.isArray(stored) ? stored.filter(Array.isArray).map(([id, value]) => [id, value]) : [];
}

export const recallFor = (name: PerSky, skyId: string): unknown => entriesOf(name).find(([id]) => id === skyId)?.[1];

export function rememberFor(name: PerSky, skyId: string, value: unknown): void {
  const others = entriesOf(name).filter(([id]) => id !== skyId);
  remember(name, [[skyId, value], ...others].slice(0, MOST_SKIES));
}
