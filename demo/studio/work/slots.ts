// Where autosaves lie in local storage: a slot for each tab, so that no tab writes over another's work.
import { randomId } from './seeds';

/** The first slot has this key, which is where earlier releases saved. The keys of the others begin with it. */
export const FIRST_SLOT = 'warpsky-studio-1';
export const MOST_SLOTS = 20;

export interface Slot {
  key: string;
  /** Its steps as JSON, oldest first. */
  text: string;
  /** When it was last edited, in milliseconds since 1970; 0 if it does not say. */
  time: number;
}

/** A slot has this mark while a tab that saves to it is open. */
const markOf = (key: string): string => `warpsky-studio-open/${key}`;

function timeIn(text: string): number {
  try {
    return Number(JSON.parse(text).at(-1).time) || 0;
  } catch {
    return 0;
  }
}

/** The last edited comes first. */
export function listSlots(): Slot[] {
  const keys = [FIRST_SLOT, ...Object.keys(localStorage).filter((key) => key.startsWith(`${FIRST_SLOT}/`))];
  return keys
    .flatMap((key) => {
      const text = localStorage.getItem(key);
      return text === null ? [] : { key, text, time: timeIn(text) };
    })
    .toSorted((a, b) => b.time - a.time);
}

export const newSlotKey = (): string =>
  localStorage.getItem(FIRST_SLOT) === null ? FIRST_SLOT : `${FIRST_SLOT}/${randomId()}`;

export const isOpen = (key: string): boolean => localStorage.getItem(markOf(key)) !== null;

export function markOpen(key: string, isNowOpen: boolean): void {
  if (isNowOpen) localStorage.setItem(markOf(key), '');
  else localStorage.removeItem(markOf(key));
}

export function removeSlot(key: string): void {
  localStorage.removeItem(key);
  markOpen(key, false);
}

/** Removes the slots that were edited longest ago, until `kept` and the rest are within the limit. */
export function trimSlots(kept: string): void {
  const others = listSlots().filter(({ key }) => key !== kept);
  for (const { key } of others.slice(MOST_SLOTS - 1)) removeSlot(key);
}
