import { chooseFiles, PICTURE_FILES } from '../pictures/intake';
import { element } from '../ui/dom';
import { icon } from '../ui/icons';
import type { Control, Slot } from './control';
import { nameOf, row } from './row';

/** Shows a picture's name. A press chooses another, as does a drop on it. */
export function pictureControl(slot: Slot): Control {
  const desk = slot.pictures!;
  const takesFaces = Boolean(slot.schema.anyOf);
  const take = (files: File[]): void => desk.take(slot.key, files, takesFaces);
  const text = element('span');
  const onclick = (): void => chooseFiles(PICTURE_FILES, takesFaces, take);
  const button = element('button', { type: 'button', className: 'picture', onclick }, icon('image'), text);
  button.ondragenter = button.ondragleave = ({ type }) => button.classList.toggle('target', type === 'dragenter');
  button.ondrop = (event) => {
    button.classList.remove('target');
    if (!event.dataTransfer!.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer!.files]);
  };
  return row(slot, [button], (value) => {
    const names = [(value as string | string[] | undefined) ?? []].flat();
    const isMissing = names.some(desk.isMissing);
    text.textContent = names.length ? `${isMissing ? 'Missing: ' : ''}${names.join(', ')}` : 'Choose…';
    button.title = names.length ? `Replace ${names.join(', ')}` : '';
    button.ariaLabel = `${nameOf(slot)}: ${text.textContent}`;
    button.classList.toggle('missing', isMissing);
  });
}
