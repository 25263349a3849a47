import { openSky } from 'warpsky/formats';
import type { SkyView } from 'warpsky/viewer';
import { DOCUMENT_KEY, readEmbedded } from '../../../src/formats/embedded';
import { withBorrowed, withMissing } from '../pictures/edits';
import {
  addPictures,
  answering,
  chooseFiles,
  isPicture,
  PICTURE_FILES,
  spotAt,
  supplyPictures,
} from '../pictures/intake';
import { missingFrom, namesIn, quoted } from '../pictures/supply';
import { vetted } from '../pictures/vet';
import { homeView, type Stage } from '../sky/stage';
import { textButton } from '../ui/buttons';
import { shownDialog } from '../ui/dialog';
import { isTyping } from '../ui/dom';
import type { Point } from '../ui/gestures';
import { notify, showError, tell } from '../ui/notice';
import { isLink, readLink } from '../work/link';
import type { Store } from '../work/store';
import { workFrom, type Work } from '../work/work';
import { rangesOf } from './ranges';
import { agreedTo } from './slow-dialog';

/** Commits a sky that has been opened. Returns a remark on the pictures that it borrowed, if any. */
async function arrive(opened: Work, store: Store, view: SkyView): Promise<string> {
  const { work, names } = withBorrowed(opened, [...store.past, store.work]);
  store.commit(await agreedTo(work, view));
  return names.length ? ` It has ${quoted(names)} from your earlier work.` : '';
}

/** Opens a file with the pictures that it holds, and those of `others` that it names. */
async function openFile(file: File, others: File[], store: Store, stage: Stage, action?: HTMLElement): Promise<void> {
  try {
    const work = workFrom(await openSky(file), { file: file.name });
    const names = namesIn(work);
    const held = names.length ? await (await import('../pictures/archive')).picturesBeside(file, names) : [];
    const remark = await arrive(
      withMissing(work, await vetted([...answering(others, names), ...held])),
      store,
      homeView(),
    );
    stage.look();
    if (location.hash) location.hash = '';
    if (action || remark) tell(`Opened ${file.name}.${remark}`, action);
    else notify(`Opened ${file.name}.`);
  } catch (error) {
    showError(error, file.name, action);
  }
}

/** Whether it is an image that warpsky exported. */
async function isExport(file: File): Promise<boolean> {
  // The decoder tells what is wrong with a picture.
  const texts = await readEmbedded(rangesOf(file)).catch(() => undefined);
  return Boolean(texts?.has(DOCUMENT_KEY));
}

/** A document opens. So does an export, unless the sky is missing it. Any other picture becomes a layer. */
async function takeFiles(files: File[], store: Store, stage: Stage, point?: Point): Promise<void> {
  const pictures = files.filter(isPicture);
  const document = files.find((file) => !isPicture(file));
  if (document) return openFile(document, pictures, store, stage);
  if (answering(pictures, missingFrom(store.work)).length) return supplyPictures(pictures, store);
  const spot = spotAt(store, stage, point);
  const exported = await firstToOpen(pictures);
  if (!exported) return addPictures(pictures, store, spot);

  const [before, { view }] = [store.work, stage];
  const instead = textButton('image', 'Use as a picture instead', () => {
    if (store.past.at(-1) === before) store.undo();
    if (store.work === before) stage.look(view);
    void addPictures(pictures, store, spot);
  });
  return openFile(
    exported,
    pictures.filter((file) => file !== exported),
    store,
    stage,
    instead,
  );
}

async function firstToOpen(pictures: File[]): Promise<File | undefined> {
  const exports = await Promise.all(pictures.map(isExport));
  return pictures[exports.indexOf(true)];
}

export const chooseFile = (store: Store, stage: Stage): void =>
  chooseFiles(`.json,.jsonc,.zip,${PICTURE_FILES}`, true, (files) => void takeFiles(files, store, stage));

/** Takes files that are dropped anywhere on the page, or pasted. */
export function openFiles(store: Store, stage: Stage): void {
  const showHint = (isShown: boolean): boolean => document.body.classList.toggle('dropping', isShown);
  addEventListener('dragover', (event) => {
    if (showHint(event.dataTransfer!.types.includes('Files'))) event.preventDefault();
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || showHint(false));
  addEventListener('drop', (event) => {
    showHint(false);
    const files = [...event.dataTransfer!.files];
    // A picture's control takes what is dropped on it.
    if (!files.length || event.defaultPrevented) return;
    event.preventDefault();
    const isOnSky = event.target instanceof Element && event.target.closest('#stage');
    void takeFiles(files, store, stage, isOnSky ? [event.clientX, event.clientY] : undefined);
  });
  addEventListener('paste', (event) => {
    const { files, types } = event.clipboardData!;
    // A spreadsheet copies a picture of its cells along with their text.
    if (!files.length || shownDialog() || (isTyping(event.target) && types.includes('text/plain'))) return;
    event.preventDefault();
    void takeFiles([...files], store, stage);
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
      const remark = await arrive(workFrom(sky), store, { ...homeView(), ...view });
      stage.look(view);
      if (remark) tell(`Opened the link.${remark}`);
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
