import { iconButton, textButton } from './buttons';
import { box, element } from './dom';

/** A closed dialog stays in the page until its `close` event, which a key press can overtake. */
export const shownDialog = (): HTMLDialogElement | null => document.querySelector('dialog[open]');

/** A modal that leaves the page when it closes. */
export function openDialog(title: string, ...content: Node[]): HTMLDialogElement {
  // Share opens late, so a double click would leave a second one behind the first.
  shownDialog()?.close();
  const header = element(
    'header',
    {},
    element('h2', {}, title),
    iconButton('close', 'Close', () => dialog.close()),
  );
  const dialog = element('dialog', { ariaLabel: title }, box('dialog-body', header, ...content));
  dialog.addEventListener('close', () => dialog.remove());
  // Unlike `pointerdown`, this is held back for the second half of the double click that opened the dialog.
  dialog.addEventListener('mousedown', ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Copies a box's text. Where the browser refuses the clipboard, the text is left selected. */
export async function copyText(source: HTMLInputElement | HTMLTextAreaElement, status: Element): Promise<void> {
  try {
    await navigator.clipboard.writeText(source.value);
    status.textContent = 'Copied.';
  } catch {
    source.focus();
    source.select();
    status.textContent = 'The browser refused the clipboard. Copy the selected text.';
  }
}

export function copyFooter(label: string, source: HTMLInputElement | HTMLTextAreaElement): HTMLElement {
  const status = element('p', { className: 'note', role: 'status' });
  const button = textButton('copy', label, () => void copyText(source, status), 'primary');
  button.autofocus = true;
  return element('footer', {}, status, button);
}
