import { iconButton } from '../ui/buttons';
import { box, byId, element } from '../ui/dom';
import { icon, type IconName } from '../ui/icons';
import { attempt } from '../ui/notice';
import { repeatable } from '../ui/repeats';
import { depthOf, duplicated, moved, without } from '../work/edits';
import type { Store } from '../work/store';
import type { Work } from '../work/work';
import { openAddDialog } from './add-dialog';
import { layerItem, type LayerItem } from './layer-item';
import type { Stage } from './stage';

function tools(store: Store, stage: Stage): HTMLElement {
  const tool = (symbol: IconName, label: string, edit: (work: Work, id: number) => Work): HTMLButtonElement =>
    iconButton(symbol, label, () => attempt(() => store.commit(edit(store.work, store.selectedId!))));
  const forward = tool('up', 'Bring forward', (work, id) => moved(work, id, depthOf(work, id) + 1));
  const backward = tool('down', 'Send backward', (work, id) => moved(work, id, depthOf(work, id) - 1));
  const duplicate = tool('copy', 'Duplicate layer', duplicated);
  const remove = tool('trash', 'Remove layer', without);
  [forward, backward].forEach(repeatable);
  store.watch(() => {
    const depth = depthOf(store.work, store.selectedId);
    duplicate.disabled = remove.disabled = depth < 0;
    backward.disabled = depth < 1;
    forward.disabled = depth < 0 || depth === store.work.rows.length - 1;
  });
  const add = iconButton('plus', 'Add a layer', () => openAddDialog(store, stage));
  return element('header', {}, element('h2', {}, 'Layers'), box('tools', forward, backward, duplicate, remove, add));
}

/** The stack with the front on top, as in an image editor. */
export function mountLayerList(store: Store, stage: Stage): void {
  const list = element('ul');
  const whole = element('button', { className: 'pick', onclick: () => store.select(undefined) });
  whole.append(icon('sky'), element('span', {}, 'Whole sky'));
  byId('layers').append(tools(store, stage), box('stack', list, box('whole', whole)));

  let items = new Map<number, LayerItem>();
  let revealed: number | undefined;
  store.watch(() => {
    const { work, selectedId } = store;
    items = new Map(work.rows.map((row) => [row.id, items.get(row.id) ?? layerItem(row, store)]));
    for (const row of work.rows) items.get(row.id)!.show(row);
    const wanted = [...items.values()].map((item) => item.element).toReversed();
    // Moving an item would take the focus from it.
    if (wanted.length !== list.childElementCount || wanted.some((item, i) => item !== list.children[i])) {
      list.replaceChildren(...wanted);
    }
    whole.ariaCurrent = String(!store.selected);
    if (revealed !== selectedId) list.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
    revealed = selectedId;
  });
}
