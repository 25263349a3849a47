import { tidyPictures } from '../pictures/keeper';
import { iconButton } from '../ui/buttons';
import { openDialog } from '../ui/dialog';
import { box, element } from '../ui/dom';
import { icon } from '../ui/icons';
import { attempt } from '../ui/notice';
import { peek, type Autosave } from '../work/autosave';
import { listSlots, MOST_SLOTS, removeSlot, type Slot } from '../work/slots';
import type { Store } from '../work/store';
import { titleOf } from './names';

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

function describe(slot: Slot): [title: string, detail: string] {
  try {
    const { work, undoSteps } = peek(slot);
    const details = [
      slot.time && new Date(slot.time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }),
      counted(work.rows.length, 'layer', 'layers'),
      counted(undoSteps, 'step of undo', 'steps of undo'),
    ];
    return [titleOf(work), details.filter(Boolean).join(' · ')];
  } catch {
    return ['Unreadable sky', 'It is damaged, or comes from a newer studio.'];
  }
}

/** The work of other tabs, open or closed. Picking one carries on with it here, and puts this tab's in the list. */
export function openRecentDialog(store: Store, autosave: Autosave): void {
  function rowFor(slot: Slot): HTMLElement {
    const [title, detail] = describe(slot);
    const onclick = (): void => {
      dialog.close();
      attempt(() => {
        autosave.switchTo(slot.key, store);
        location.reload();
      });
    };
    const text = [element('strong', {}, title), element('small', {}, detail)];
    const remove = iconButton('trash', `Delete ${title}`, () => {
      if (!confirm(`Delete ${title} and its steps of undo?`)) return;
      removeSlot(slot.key);
      void tidyPictures(store);
      openRecentDialog(store, autosave);
    });
    return box('recent', box('cards', element('button', { onclick }, icon('sky'), ...text)), remove);
  }
  const rows = listSlots()
    .filter((slot) => !autosave.holds(slot))
    .map(rowFor);
  const note = rows.length
    ? `Each tab saves its own sky and steps of undo, and the last ${MOST_SLOTS} are kept. Pick one to carry on with it here; this tab's then joins the list.`
    : 'Skies that you edit in other tabs will be here, even after those are closed.';
  const dialog = openDialog('Recent skies', element('p', { className: 'note' }, note), ...rows);
}
