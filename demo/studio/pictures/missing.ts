import { textButton } from '../ui/buttons';
import { byId, element } from '../ui/dom';
import type { Store } from '../work/store';
import { chooseFiles, PICTURE_FILES, supplyPictures } from './intake';
import { missingFrom, quoted } from './supply';

/** Names the pictures that the sky lacks, for as long as it does. */
export function mountMissing(store: Store): void {
  const text = element('span');
  const choose = (): void => chooseFiles(PICTURE_FILES, true, (files) => void supplyPictures(files, store));
  byId('missing').append(text, textButton('open', 'Find…', choose));
  store.watch(() => {
    const names = missingFrom(store.work);
    const message = names.length ? `Missing ${quoted(names)}. Drop ${names.length > 1 ? 'them' : 'it'} here.` : '';
    // Writing the same text again would make a screen reader repeat it.
    if (text.textContent !== message) text.textContent = message;
    byId('missing').hidden = !message;
  });
}
