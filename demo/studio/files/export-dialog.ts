import type { SkyView } from 'warpsky/viewer';
import { picturesIn } from '../../../src/document/pictures';
import { backend } from '../backend';
import { missingFrom, namesIn, quoted } from '../pictures/supply';
import { textButton } from '../ui/buttons';
import { openDialog } from '../ui/dialog';
import { element, isTyping } from '../ui/dom';
import { messageOf } from '../ui/notice';
import { skyOf, type Work } from '../work/work';
import { Baker } from './baker';
import { download } from './download';
import { ExportForm } from './export-form';
import { inBytes } from './file-sizes';

export function openExportDialog(work: Work, view: SkyView): void {
  const form = new ExportForm(work, view);
  const fields = form.element;
  const status = element('p', { className: 'note', role: 'status' });
  const progress = element('progress', { ariaLabel: 'Progress' });
  const start = textButton('download', 'Download', () => void run(), 'primary');
  const cancel = textButton('close', 'Cancel', () => finish('Cancelled.'));
  let baker: Baker | undefined;

  function show(message: string, failed = false): void {
    const isBusy = baker !== undefined;
    fields.disabled = start.hidden = isBusy;
    progress.hidden = cancel.hidden = !isBusy;
    status.textContent = message;
    status.classList.toggle('bad', failed);
    (isBusy ? cancel : start).focus();
  }
  function finish(message: string, failed = false): void {
    baker?.close();
    baker = undefined;
    show(message, failed);
  }
  async function run(): Promise<void> {
    const needed = picturesIn(skyOf(work)).filter(({ isHidden }) => !isHidden);
    const missing = missingFrom(work).filter((name) => needed.some((picture) => picture.name === name));
    if (missing.length)
      return show(`The sky is missing ${quoted(missing)}. Close this, and supply each or hide its layer.`, true);
    baker = new Baker();
    progress.removeAttribute('value');
    show('Baking…');
    try {
      let warning = '';
      const onWarning = (message: string): void => void (warning = ` But ${message}.`);
      const onProgress = (fraction: number): void => void (progress.value = fraction);
      const onSlow = (message: string): void => show(`Baking… ${message.replace(/^layers\[\d+\]: /, '')}.`);
      const options = { ...form.options, backend, pictures: work.pictures, onProgress, onWarning, onSlow } as const;
      const file = await baker.export(skyOf(work), options);
      download(file);
      finish(`Saved ${file.name} (${inBytes(file.size)}).${warning}`, warning !== '');
    } catch (error) {
      finish(messageOf(error), true);
    }
  }

  fields.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.isComposing || !isTyping(event.target)) return;
    // The focus moves to Cancel, which the same key press would work.
    event.preventDefault();
    void run();
  };
  const dialog = openDialog('Export', fields, element('footer', {}, status, progress, cancel, start));
  dialog.classList.add('large', 'export');
  dialog.addEventListener('close', () => baker?.close());
  // A stray click beside the dialog must not throw a long bake away.
  dialog.addEventListener('mousedown', (event) => baker && event.stopImmediatePropagation(), true);
  show(
    namesIn(work).length
      ? 'An export only names its pictures. To edit this sky elsewhere, save it with them under Share.'
      : 'PNG, JPEG, WebP, EXR and ZIP files carry their sky: drop one here to edit it again.',
  );
}
