import { shownDialog } from './ui/dialog';
import { isTyping } from './ui/dom';
import type { Store } from './work/store';

/** Undo and redo, which repeat while held, and an action for each of some letters, which do not. */
export function addShortcuts(store: Store, letters: Record<string, () => void>): void {
  // Text that is half typed has an undo of its own.
  let halfTyped: EventTarget | null = null;
  addEventListener('input', ({ target }) => (halfTyped = isTyping(target) ? target : null));
  for (const type of ['change', 'focusout']) addEventListener(type, () => (halfTyped = null));

  addEventListener('keydown', (event) => {
    if (document.body.dataset.mode !== 'sky' || shownDialog() || event.altKey) return;
    const { target, shiftKey } = event;
    if (event.key === 'Enter') halfTyped = null;
    const chord = (event.ctrlKey || event.metaKey ? 'Ctrl+' : '') + event.key?.toLowerCase();
    // A box in a dialog that has just closed may still have the focus.
    const isInPage = !(target instanceof Element && target.closest('dialog'));
    const takesLetters = isTyping(target) || target instanceof HTMLSelectElement;
    if (isInPage && (target === halfTyped || (chord.length === 1 && takesLetters))) return;
    if (chord === 'Ctrl+z' && !shiftKey) store.undo();
    else if (chord === 'Ctrl+z' || chord === 'Ctrl+y') store.redo();
    else if (!Object.hasOwn(letters, chord)) return;
    else if (!event.repeat) letters[chord]();
    event.preventDefault();
  });
}
