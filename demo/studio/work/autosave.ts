import { mended } from '../own/mend';
import { FIRST_SLOT, isOpen, listSlots, markOpen, newSlotKey, trimSlots, type Slot } from './slots';
import type { Store } from './store';
import { briefSkyOf, workFrom, type Work } from './work';

/** In session storage, which is the tab's own and outlasts a reload. */
const TAB_SLOT = 'warpsky-studio-slot';
/** Steps of history that are kept too, so that undo works after a reload. */
const STEPS_KEPT = 20;
const DELAY_MS = 300;

interface Saved {
  sky: unknown;
  locked: boolean[];
  origin: Work['origin'];
  /** Earlier releases saved none. */
  id?: string;
  pictures?: Work['pictures'];
}

const pack = (work: Work): Saved => ({
  sky: briefSkyOf(work),
  locked: work.rows.map(({ locked }) => locked),
  origin: work.origin,
  id: work.id,
  pictures: work.pictures,
});

function unpack({ sky, locked, origin, pictures, id = JSON.stringify(origin ?? {}) }: Saved): Work {
  const work = workFrom(mended(sky), origin);
  return { ...work, id, pictures, rows: work.rows.map((row, i) => ({ ...row, locked: locked[i] === true })) };
}

/** The last step is the sky itself and must be read. An earlier one that cannot be costs only that step of undo. */
function unpackSteps(steps: Saved[]): Work[] {
  return steps.flatMap((step, i) => {
    try {
      return [unpack(step)];
    } catch (error) {
      if (i === steps.length - 1) throw error;
      return [];
    }
  });
}

/** A slot's sky, and how many steps of undo it has. Throws if the sky cannot be read. */
export function peek({ text }: Slot): { work: Work; undoSteps: number } {
  const steps: Saved[] = JSON.parse(text);
  return { work: unpack(steps.at(-1)!), undoSteps: steps.length - 1 };
}

/** Where storage is short, the oldest steps give way. Returns what was written. */
function write(key: string, steps: Saved[], time: number): string {
  const text = JSON.stringify([...steps.slice(0, -1), { ...steps.at(-1), time }]);
  try {
    localStorage.setItem(key, text);
    return text;
  } catch (error) {
    if (steps.length > 1) return write(key, steps.slice(Math.floor(steps.length / 2)), time);
    if ((error as Error).name !== 'QuotaExceededError') throw error;
    throw new Error("the browser's storage is full; delete a sky under Recent, or save this one under Share", {
      cause: error,
    });
  }
}

/** One tab's saved work. */
export class Autosave {
  /** The slot that holds this tab's work, as the tab last read or wrote it. */
  #slot: Slot | undefined;
  /** False while the slot is another open tab's. */
  #ownsSlot = false;
  #saved: Work | undefined;
  #isSwitching = false;

  /** Whether a slot has this tab's work, and not another's. */
  holds({ key, text }: Slot): boolean {
    return key === this.#slot?.key && text === this.#slot.text;
  }

  /**
   * The saved steps, oldest first: this tab's own after a reload, and else the last that were edited. A sky that cannot
   * be read is set aside, so that the next save does not destroy it.
   */
  load(onError: (error: unknown) => void): Work[] {
    let steps: Work[] = [];
    try {
      const slots = listSlots();
      const slot = slots.find(({ key }) => key === sessionStorage.getItem(TAB_SLOT)) ?? slots.at(0);
      if (!slot) return [];
      try {
        steps = unpackSteps(JSON.parse(slot.text));
      } catch (error) {
        onError(error);
        localStorage.setItem(`${FIRST_SLOT}-unreadable`, slot.text);
      }
      this.#saved = steps.at(-1);
      this.#use(slot, !isOpen(slot.key));
    } catch (error) {
      onError(error);
    }
    return steps;
  }

  /** Writes only over what this tab itself read or wrote. Anything else in its slot sends it to a new one. */
  save({ past, work }: Pick<Store, 'past' | 'work'>): void {
    const slot = this.#slot;
    const isEdited = work !== this.#saved;
    const isIntact = slot !== undefined && localStorage.getItem(slot.key) === slot.text;
    if (this.#isSwitching || (!isEdited && (isIntact || !slot))) return;
    const key = isIntact && this.#ownsSlot ? slot.key : newSlotKey();
    const time = isEdited ? Date.now() : slot!.time;
    const text = write(key, [...past.slice(-STEPS_KEPT), work].map(pack), time);
    this.#saved = work;
    this.#use({ key, text, time }, true);
    if (key !== slot?.key || !isIntact) trimSlots(key);
  }

  /** Lets the next tab carry on in this one's slot, so that visit after visit uses the same. */
  release(): void {
    if (this.#ownsSlot) markOpen(this.#slot!.key, false);
  }

  /** Makes the next load of this tab open another slot. */
  switchTo(key: string, store: Pick<Store, 'past' | 'work'>): void {
    this.save(store);
    sessionStorage.setItem(TAB_SLOT, key);
    this.#isSwitching = true;
  }

  /** Saves soon after each edit, and as the tab leaves sight. */
  follow(store: Store, onError: (error: unknown) => void): void {
    this.#saved = store.work;
    let timer: number | undefined;
    let hasFailed = false;
    const save = (): void => {
      try {
        this.save(store);
        hasFailed = false;
      } catch (error) {
        if (!hasFailed) onError(error);
        hasFailed = true;
      }
    };
    store.watch(() => {
      clearTimeout(timer);
      timer = window.setTimeout(save, DELAY_MS);
    });
    document.addEventListener('visibilitychange', save);
    addEventListener('pagehide', () => {
      save();
      this.release();
    });
  }

  #use(slot: Slot, owns: boolean): void {
    [this.#slot, this.#ownsSlot] = [slot, owns];
    sessionStorage.setItem(TAB_SLOT, slot.key);
    if (owns) markOpen(slot.key, true);
  }
}
