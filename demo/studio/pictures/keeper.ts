// Keeps the browser's store of pictures in step with the work of every tab.
import { showError } from '../ui/notice';
import { FIRST_SLOT } from '../work/slots';
import type { Store } from '../work/store';
import type { Work } from '../work/work';
import { keepPictures, loadPictures, sweepPictures } from './shelf';

/** Tells the other tabs of a sweep, since their older steps of undo are in no autosave. */
const sweeps = new BroadcastChannel('warpsky-studio-sweeps');

const idsIn = (steps: Work[]): string[] => [...new Set(steps.flatMap(({ pictures = {} }) => Object.values(pictures)))];
const stepsOf = ({ past, work, future }: Store): Work[] => [...past, work, ...future];

/** A picture that cannot be read is missing, which the studio says by name. */
export const loadPicturesOf = (steps: Work[]): Promise<void> => loadPictures(idsIn(steps)).catch(() => {});

/** Deletes the pictures that neither this tab nor any autosave names, even one that cannot be read. */
async function sweep(store: Store): Promise<void> {
  const isSaved = (id: string): boolean =>
    Object.entries(localStorage).some(([key, text]) => key.startsWith(FIRST_SLOT) && text.includes(id));
  // A store that cannot be swept is reported once it is needed.
  const hasSwept = await sweepPictures((id) => idsIn(stepsOf(store)).includes(id) || isSaved(id)).catch(() => false);
  if (hasSwept) sweeps.postMessage('swept');
}

function report(error: Error | null): void {
  const cause =
    error?.name === 'QuotaExceededError'
      ? "the browser's storage is full; delete a sky under Recent, or"
      : 'the browser does not let this page store them;';
  showError(`${cause} save the sky with its pictures under Share`, 'A reload will lose the new pictures');
}

const keep = (steps: Work[]): void => void keepPictures(idsIn(steps)).catch(report);

/** Frees the room of unused pictures, and stores any of this tab's that did not fit. */
export const tidyPictures = (store: Store): Promise<void> => sweep(store).then(() => keep(stepsOf(store)));

export function followPictures(store: Store): void {
  let kept = '';
  store.watch(() => {
    const ids = String(idsIn([store.work]));
    if (ids !== kept) keep([store.work]);
    kept = ids;
  });
  sweeps.onmessage = () => keep(stepsOf(store));
  void sweep(store);
}
