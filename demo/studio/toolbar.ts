import { openCodeDialog } from './files/code-dialog';
import { openExportDialog } from './files/export-dialog';
import { chooseFile } from './files/open';
import { openRecentDialog } from './files/recent-dialog';
import { openShareDialog } from './files/share-dialog';
import { addShortcuts } from './shortcuts';
import { openCandidatesDialog } from './sky/candidates-dialog';
import type { Shuffler } from './sky/shuffler';
import type { Stage } from './sky/stage';
import { iconButton, textButton } from './ui/buttons';
import { box, byId, element } from './ui/dom';
import { icon } from './ui/icons';
import { attempt } from './ui/notice';
import { repeatable } from './ui/repeats';
import type { Autosave } from './work/autosave';
import type { Store } from './work/store';

export function mountToolbar(store: Store, stage: Stage, shuffler: Shuffler, autosave: Autosave): void {
  const undo = repeatable(iconButton('undo', 'Undo', () => store.undo()));
  const redo = repeatable(iconButton('redo', 'Redo', () => store.redo()));
  store.watch(() => {
    undo.disabled = !store.past.length;
    redo.disabled = !store.future.length;
  });

  const toggleControls = (): void => {
    hide.ariaPressed = String(document.body.classList.toggle('bare'));
  };
  const hide = iconButton('expand', 'Hide the controls', toggleControls);
  Object.assign(hide, { id: 'hide', ariaPressed: 'false' });

  const menu = box(
    'menu glass',
    textButton('open', 'Open', () => chooseFile(store, stage), 'quiet'),
    textButton('clock', 'Recent', () => attempt(() => openRecentDialog(store, autosave)), 'quiet'),
    textButton('link', 'Share', () => openShareDialog(store.work, stage.view), 'quiet'),
    textButton('code', 'Copy code', () => openCodeDialog(store.work, stage.view), 'quiet'),
    element('a', { href: './benchmark.html', className: 'narrow' }, icon('sliders'), 'Benchmark'),
  );
  // On a phone the menu folds away behind this button.
  const more = iconButton('more', 'More', () => (more.ariaExpanded = String(more.ariaExpanded !== 'true')));
  Object.assign(more, { id: 'more', ariaExpanded: 'false' });
  addEventListener('click', ({ target }) => more.contains(target as Node) || (more.ariaExpanded = 'false'));

  const exporter = textButton('download', 'Export', () => openExportDialog(store.work, stage.view), 'primary');
  byId('actions').append(box('glass', undo, redo, more), menu, exporter, hide);
  addShortcuts(store, {
    s: () => shuffler.shuffle(),
    b: () => openCandidatesDialog(shuffler),
    p: () => stage.showPanorama(!stage.isPanorama),
    h: toggleControls,
  });
}
