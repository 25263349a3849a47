import type { SkyView } from 'warpsky/viewer';
import { filesFor } from '../own/shelf';
import { missingFrom, namesIn, quoted } from '../pictures/supply';
import { textButton } from '../ui/buttons';
import { copyFooter, openDialog } from '../ui/dialog';
import { box, element } from '../ui/dom';
import { messageOf } from '../ui/notice';
import { writeLink } from '../work/link';
import { briefSkyOf, skyOf, type Work } from '../work/work';
import { download } from './download';
import { chosenName, stemOf, titleOf } from './names';
import { formatDocument } from './snippets';

const LONGEST_STEM = 60;

const stemFor = (work: Work): string => stemOf(chosenName(work) ?? titleOf(work), LONGEST_STEM);

const saveDocument = (work: Work): void =>
  download(new File([`${formatDocument(briefSkyOf(work))}\n`], `${stemFor(work)}.json`, { type: 'application/json' }));

/** Says that a link cannot carry pictures, and saves them. */
function picturesNote(work: Work, status: Element): HTMLElement {
  const missing = missingFrom(work);
  async function save(): Promise<void> {
    const { archiveOf } = await import('../pictures/archive');
    download(await archiveOf(work, stemFor(work)));
    status.textContent = missing.length ? `Saved without what is missing: ${quoted(missing)}.` : 'Saved.';
  }
  const onclick = (): void => void save().catch((error) => (status.textContent = messageOf(error)));
  const text = `A link cannot carry pictures, and nor can JSON. They only name ${quoted(namesIn(work))}. Send a ZIP, which the studio opens and the command bakes.`;
  return box('with-pictures', element('p', {}, text), textButton('download', 'Save with pictures', onclick, 'primary'));
}

export async function openShareDialog(work: Work, view: SkyView): Promise<void> {
  const value = location.origin + location.pathname + (await writeLink(briefSkyOf(work), view));
  const link = element('input', {
    type: 'text',
    readOnly: true,
    ariaLabel: 'Link',
    value,
    onfocus: () => link.select(),
  });
  const footer = copyFooter('Copy link', link);
  footer.lastChild!.before(textButton('download', 'Save as JSON', () => saveDocument(work)));
  const warning = namesIn(work).length ? [picturesNote(work, footer.querySelector('[role=status]')!)] : [];
  const files = filesFor(skyOf(work)).join(', ');
  if (files)
    warning.push(box('with-pictures', element('p', {}, `No link or file carries a layer's code. Send ${files} too.`)));
  const held = warning.length ? 'the rest of the sky' : 'the whole sky';
  const note = element('p', { className: 'note' }, `The link holds ${held} and this view of it. Nothing is uploaded.`);
  openDialog('Share', ...warning, note, link, footer);
}
