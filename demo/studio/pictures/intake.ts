// What the studio does with the pictures that it is given.
import { amongStars } from '../earth/turning';
import type { Stage } from '../sky/stage';
import { byId, element } from '../ui/dom';
import type { Point } from '../ui/gestures';
import { notify, showError, tell } from '../ui/notice';
import { depthOf } from '../work/edits';
import type { Store } from '../work/store';
import { withImages, withMissing, withOption, type Edit, type Spot } from './edits';
import { nameAnswered } from './naming';
import { missingFrom, quoted } from './supply';
import { vetted, type Picture } from './vet';

export const PICTURE_FILES = '.png,.jpg,.jpeg,.webp,.hdr,.exr';
/** Of the view's height. */
const SHARE_OF_VIEW = 0.5;
const SIZE_IN_PANORAMA = 60;

/** One of another kind, such as a GIF, counts too, so that it is refused as a picture and not as a document. */
export const isPicture = ({ name, type }: File): boolean =>
  type.startsWith('image/') || /\.(png|jpe?g|jfif|webp|hdr|pic|exr|tga|psd)$/i.test(name);

export function chooseFiles(accept: string, multiple: boolean, onChoose: (files: File[]) => void): void {
  const input = element('input', { type: 'file', accept, multiple });
  input.onchange = () => input.files!.length && onChoose([...input.files!]);
  input.click();
}

/** At a point of the window, or else in the middle of the view. */
export function spotAt(store: Store, stage: Stage, point?: Point): Spot {
  const { left, top } = byId('stage').getBoundingClientRect();
  const seen = point && stage.projection?.directionAt(point[0] - left, point[1] - top);
  return {
    direction: seen ? amongStars(store.preview, seen) : stage.spot,
    size: stage.isPanorama ? SIZE_IN_PANORAMA : SHARE_OF_VIEW * stage.view.fov,
  };
}

/** One step of undo, made from the work as it is once the files are read. A refusal changes nothing. */
async function take(files: File[], store: Store, done: string, edit: (pictures: Picture[]) => Edit): Promise<void> {
  const subject = files.length === 1 ? `“${files[0].name}”` : `${files.length} pictures`;
  try {
    tell(`Reading ${subject}…`);
    const { work, remarks } = edit(await vetted(files));
    store.commit(work);
    if (location.hash) location.hash = '';
    (remarks.length ? tell : notify)([`${done} ${subject}.`, ...remarks].join(' '));
  } catch (error) {
    showError(error);
  }
}

export const addPictures = (files: File[], store: Store, spot: Spot): Promise<void> =>
  take(files, store, 'Added', (pictures) => withImages(store.work, pictures, spot));

export function setPicture(files: File[], store: Store, id: number, key: string, takesFaces: boolean): Promise<void> {
  return take(files, store, 'Took', (pictures) => {
    if (depthOf(store.work, id) < 0) throw new Error('the layer has gone; add it again');
    return withOption(store.work, id, key, pictures, takesFaces);
  });
}

/** The files that answer to those names. */
export const answering = (files: File[], names: string[]): File[] =>
  files.filter(({ name }) => nameAnswered(name, names) !== undefined);

/** Takes the files that the sky is missing. The others are left, since a whole folder may have been dropped. */
export async function supplyPictures(files: File[], store: Store): Promise<void> {
  const missing = missingFrom(store.work);
  const wanted = answering(files, missing);
  const others = files.filter((file) => !wanted.includes(file)).map(({ name }) => name);
  const remarks = others.length ? [`Left out ${quoted(others)}, since no one missing picture has that name.`] : [];
  if (!wanted.length) return showError(`${remarks[0]} Choose it in its layer's options instead.`);
  return take(wanted, store, 'Found', (pictures) => ({ work: withMissing(store.work, pictures), remarks }));
}
