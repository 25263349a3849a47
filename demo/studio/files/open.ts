import { openSky } from 'warpsky/formats';
import { homeView, type Stage } from '../sky/stage';
import { element } from '../ui/dom';
import { notify, showError } from '../ui/notice';
import { isLink, readLink } from '../work/link';
import type { Store } from '../work/store';
import { workFrom } from '../work/work';
import { agreedTo } from './slow-dialog';

async function openFile(file: File, store: Store, stage: Stage): Promise<void> {
  try {
    store.commit(await agreedTo(workFrom(await openSky(file), { file: file.name }), homeView()));
    stage.look();
    if (location.hash) location.hash = '';
    notify(`Opened ${file.name}.`);
  } catch (error) {
    showError(error, file.name);
  }
}

export function chooseFile(store: Store, stage: Stage): void {
  const input = element('input', { type: 'file', accept: '.json,.jsonc,.png,.jpg,.jpeg,.webp,.exr,.zip' });
  input.onchange = () => input.files![0] && openFile(input.files![0], store, stage);
  input.click();
}

/** Opens a file that is dropped anywhere on the page. */
export function openFiles(store: Store, stage: Stage): void {
  const showHint = (isShown: boolean): boolean => document.body.classList.toggle('dropping', isShown);
  addEventListener('dragover', (event) => {
    if (showHint(event.dataTransfer!.types.includes('Files'))) event.preventDefault();
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || showHint(false));
  addEventListener('drop', (event) => {
    showHint(false);
    const [file] = event.dataTransfer!.files;
    if (!file) return;
    event.preventDefault();
    void openFile(file, store, stage);
  });
}

/** Opens the share link in the address, now and whenever one is pasted there. It is a step that can be undone. */
function openLinks(store: Store, stage: Stage): Promise<void> {
  async function open(): Promise<void> {
    const { hash, pathname, search } = location;
    if (!isLink(hash)) return;
    // Left in the address, the link would replace the user's edits at the next reload.
    history.replaceState(null, '', pathname + search);
    try {
      const { sky, view } = await readLink(hash);
      store.commit(await agreedTo(workFrom(sky), { ...homeView(), ...view }));
      stage.look(view);
    } catch (error) {
      showError(error, 'The link could not be opened');
    }
  }
  addEventListener('hashchange', open);
  return open();
}

/** Opens the link in the address. Without one, it asks about a saved sky as it would about a link. */
export async function openFirst(store: Store, stage: Stage): Promise<void> {
  const saved = store.work;
  await openLinks(store, stage);
  if (store.work !== saved) return;
  const agreed = await agreedTo(saved, stage.view);
  if (agreed !== saved) store.commit(agreed);
}
