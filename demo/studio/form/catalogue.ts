import { readCatalogueFile } from '../../../src/astronomy/catalogue/file';
import { unpackStars } from '../../../src/astronomy/packing';
import { element } from '../ui/dom';
import { attempt, notify, showError } from '../ui/notice';
import type { Control, Slot } from './control';
import { row } from './row';

function load(bytes: ArrayBuffer, slot: Slot): void {
  const { packed, summary, warnings } = readCatalogueFile(new Uint8Array(bytes));
  slot.change(packed);
  // A warning stays until it is dismissed.
  if (warnings.length) showError(warnings.join('; '), summary.split(';')[0]);
  else notify(summary);
}

/** The packed stars are no text to edit, so they come from a CSV file. */
export function catalogueControl(slot: Slot): Control {
  const picker = element('input', {
    type: 'file',
    accept: '.csv,.tsv,.ecsv,.txt,.dat',
    hidden: true,
    ariaLabel: 'Star file',
  });
  const button = element('button', { type: 'button', onclick: () => picker.click() });
  picker.onchange = async () => {
    const bytes = await picker.files![0]?.arrayBuffer();
    // The same file may be mended and chosen again.
    picker.value = '';
    if (bytes) attempt(() => load(bytes, slot));
  };
  let shown: unknown = null;
  return row(slot, [button, picker], (value) => {
    if (value === shown) return;
    shown = value;
    button.textContent =
      typeof value === 'string' ? `${unpackStars(value).length} stars of your own` : 'Choose a CSV file…';
  });
}
