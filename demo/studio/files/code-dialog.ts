import type { SkyView } from 'warpsky/viewer';
import { filesFor } from '../own/shelf';
import { portable } from '../pictures/naming';
import { namesIn, paintable } from '../pictures/supply';
import { choices, iconButton } from '../ui/buttons';
import { copyFooter, copyText, openDialog } from '../ui/dialog';
import { box, element } from '../ui/dom';
import { writeLink } from '../work/link';
import { briefSkyOf, skyOf, type Work } from '../work/work';
import { oneLinersFor } from './one-liners';
import { exampleFor, HOSTS, snippetFor, type Host } from './snippets';

/** The last choice, for the next time. */
let host: Host = 'three.js';

function shortForms(work: Work, status: Element): HTMLElement[] {
  const lines = oneLinersFor(work);
  if (!lines) return [];
  const row = (label: string, value: string): HTMLElement => {
    const input = element('input', { type: 'text', readOnly: true, ariaLabel: label, value });
    const copy = iconButton('copy', `Copy the ${label.toLowerCase()}`, () => void copyText(input, status));
    return box('field', element('span', {}, label), input, copy);
  };
  const note = element('p', { className: 'note' }, 'This sky is unedited, so one line makes it too.');
  return [box('one-liners', note, row('Call', lines.call), row('Command', lines.command))];
}

/** An example takes the sky's pictures from this browser's store, by their ids, and goes without the missing ones. */
async function writeSceneLink(work: Work, view: SkyView): Promise<string> {
  const { layers } = paintable(skyOf(work), work.pictures);
  const shown = { ...work, rows: work.rows.map((row, i) => ({ ...row, layer: layers[i] })) };
  const ids = work.pictures ? `&${new URLSearchParams({ pictures: JSON.stringify(work.pictures) })}` : '';
  return (await writeLink(briefSkyOf(shown), view)) + ids;
}

export function openCodeDialog(work: Work, view: SkyView): void {
  const link = writeSceneLink(work, view);
  const beside = portable(work);
  const code = element('textarea', { readOnly: true, ariaLabel: 'Code', wrap: 'off', spellcheck: false });
  const example = element('a', { target: '_blank' }, 'See it in a scene');
  const footer = copyFooter('Copy', code);
  footer.prepend(example);
  const show = (chosen: Host): void => {
    host = chosen;
    code.value = snippetFor(host, briefSkyOf(beside), namesIn(beside), filesFor(skyOf(work)));
    void link.then((hash) => (example.href = exampleFor(host) + hash));
    code.setSelectionRange(0, 0);
  };
  const picker = choices<Host>(
    'Host',
    HOSTS.map((name) => [name, name]),
    show,
  );
  picker.show(host);
  show(host);
  const short = shortForms(work, footer.querySelector('[role=status]')!);
  openDialog('Copy code', ...short, picker.element, code, footer).classList.add('large');
}
