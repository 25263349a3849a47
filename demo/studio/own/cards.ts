// The cards of the user's own layers, among those that add a layer.
import { chooseFiles } from '../pictures/intake';
import { inWords } from '../schema/labels';
import { iconButton } from '../ui/buttons';
import { shownDialog } from '../ui/dialog';
import { box, element } from '../ui/dom';
import { icon } from '../ui/icons';
import { attempt, showError } from '../ui/notice';
import { keep, ownLayers } from './shelf';

async function load([file]: File[], add: (type: string) => void): Promise<void> {
  const { names, isChange } = await (await import('./load')).loadLayerFile(file);
  // Every step of undo, form and worker has the old definition. The autosave brings the sky back under the new one.
  if (isChange) location.reload();
  else attempt(() => add(names[0]));
}

/** The only way in for a user's code: no link, document or dropped file brings any. */
export function loadingCard(add: (type: string) => void): HTMLElement {
  function onclick(): void {
    shownDialog()?.close();
    chooseFiles('.js,.mjs', false, (files) => void load(files, add).catch(showError));
  }
  const help =
    'Runs a JavaScript file that calls defineLayer. Choose only one that you trust, and choose it again after an edit.';
  const text = [element('strong', {}, 'Your own layer…'), element('small', {}, help)];
  return element('button', { onclick, ariaLabel: 'Load your own layer' }, icon('code'), ...text);
}

/** A built-in type's card stays as it is. One of the user's can be forgotten. */
export function withForget(type: string, card: HTMLElement): HTMLElement[] {
  const own = ownLayers.get(type);
  if (!own || own.isForgotten) return own ? [] : [card];
  const forget = (): void => attempt(() => (keep({ ...own, isForgotten: true }), row.remove()));
  const row = box('own-card', card, iconButton('trash', `Forget ${inWords(type)}`, forget));
  return [row];
}
