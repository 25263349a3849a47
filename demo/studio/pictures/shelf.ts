// The pictures' files, by id. An id never changes its bytes, so steps of undo and other tabs can all share one store.
import { createStore, delMany, entries, getMany, keys, setMany } from 'idb-keyval';
import { randomId } from '../work/seeds';

interface Kept {
  file: Blob;
  /** When it was stored, in milliseconds since 1970. */
  time: number;
}

const NAME = 'warpsky-studio-pictures';
/** A picture is stored a moment before the autosave that names it. */
const GRACE_MS = 60_000;

const database = createStore(NAME, 'pictures');
const held = new Map<string, Blob>();

/** Nothing, unless `loadPictures` or `shelve` has met the id. */
export const pictureWithId = (id: string | undefined): Blob | undefined => (id ? held.get(id) : undefined);

export async function loadPictures(ids: string[]): Promise<void> {
  if (!ids.length) return;
  const found = await getMany<Kept | undefined>(ids, database);
  found.forEach((kept, i) => kept && held.set(ids[i], kept.file));
}

/** Holds a file for this page, and gives its id. The same bytes get the same id. */
export async function shelve(file: Blob): Promise<string> {
  // A File is only a way to the disk, and cannot be read once its artist has saved it again.
  const bytes = new Uint8Array(await file.arrayBuffer());
  for (const [id, other] of held) {
    const rival = other.size === bytes.length && new Uint8Array(await other.arrayBuffer());
    if (rival && rival.every((byte, i) => byte === bytes[i])) return id;
  }
  const id = randomId();
  held.set(id, new Blob([bytes]));
  return id;
}

/** Stores those that the browser does not have yet. */
export async function keepPictures(ids: string[]): Promise<void> {
  const wanted = ids.filter((id) => held.has(id));
  if (!wanted.length) return;
  const stored = await keys<string>(database);
  const fresh = wanted.filter((id) => !stored.includes(id));
  await setMany(
    fresh.map((id) => [id, { file: held.get(id)!, time: Date.now() } satisfies Kept]),
    database,
  );
}

/** Deletes the stored pictures that are not in use, and resolves to whether there were any. */
export async function sweepPictures(isUsed: (id: string) => boolean): Promise<boolean> {
  const stored = await entries<string, Kept>(database);
  const unused = stored.filter(([id, { time }]) => Date.now() - time > GRACE_MS && !isUsed(id)).map(([id]) => id);
  await delMany(unused, database);
  return unused.length > 0;
}
