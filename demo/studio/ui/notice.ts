import { iconButton } from './buttons';
import { byId, element } from './dom';

const SECONDS_SHOWN = 4;
let timer: number | undefined;

export const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(
    'import it, or pass --define',
    'load it under Add a layer, then open this again',
  );

const clearNotice = (): void => byId('notice').replaceChildren();

function show(text: string, role: 'status' | 'alert', action?: HTMLElement): void {
  clearTimeout(timer);
  const dismiss = iconButton('close', 'Dismiss', clearNotice);
  byId('notice').replaceChildren(
    element('div', { className: 'glass', role }, element('span', {}, text), action, dismiss),
  );
}

export function notify(text: string): void {
  show(text, 'status');
  timer = window.setTimeout(clearNotice, 1000 * SECONDS_SHOWN);
}

/** For what must be read or answered. It stays as an error does. */
export const tell = (text: string, action?: HTMLElement): void => show(text, 'status', action);

/** An error stays until it is dismissed or the next edit succeeds. */
export const showError = (error: unknown, subject?: string, action?: HTMLElement): void =>
  show(subject ? `${subject}: ${messageOf(error)}` : messageOf(error), 'alert', action);

/** Takes back an error about this subject, once it no longer holds. */
export function withdrawError(subject: string): void {
  if (byId('notice').textContent.startsWith(`${subject}: `)) clearNotice();
}

/** Runs an edit that may be refused. */
export function attempt(edit: () => void): void {
  try {
    clearNotice();
    edit();
  } catch (error) {
    // The user knows which layer they are editing, but not its index.
    showError(messageOf(error).replace(/^layers\[\d+\](\.|: )/, ''));
  }
}
