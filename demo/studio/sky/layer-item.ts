import { iconButton } from '../ui/buttons';
import { element } from '../ui/dom';
import { icon, layerIcon, type IconName } from '../ui/icons';
import { withOptions, withRow } from '../work/edits';
import type { Store } from '../work/store';
import { nameOf, type Row } from '../work/work';
import { makeSortable } from './sorting';

export interface LayerItem {
  element: HTMLElement;
  show(row: Row): void;
}

export function layerItem(first: Row, store: Store): LayerItem {
  const { id } = first;
  let row = first;
  const label = element('span');
  const pick = element(
    'button',
    { className: 'pick', onclick: () => store.select(id) },
    layerIcon(row.layer.type),
    label,
  );
  const solo = iconButton('solo', '', () => store.toggleSolo(id));
  const lock = iconButton('unlocked', '', () => store.commit(withRow(store.work, id, { locked: !row.locked })));
  const hide = iconButton('eye', '', () => store.commit(withOptions(store.work, id, { hidden: !row.layer.hidden })));
  const item = element('li', {}, pick, solo, lock, hide);
  makeSortable(pick, id, store);

  function showSwitch(button: HTMLElement, verb: string, isOn: boolean, symbol: IconName): void {
    button.title = button.ariaLabel = `${verb} ${nameOf(row.layer)}`;
    if (button.ariaPressed === String(isOn)) return;
    button.ariaPressed = String(isOn);
    button.replaceChildren(icon(symbol));
  }
  return {
    element: item,
    show(next) {
      row = next;
      const { locked, layer } = row;
      label.textContent = nameOf(layer);
      label.dataset.kind = !layer.name && 'kind' in layer ? String(layer.kind).replace('-', ' ') : '';
      pick.ariaCurrent = String(store.selectedId === id);
      showSwitch(solo, 'Solo', store.soloId === id, 'solo');
      showSwitch(lock, 'Lock', locked, locked ? 'locked' : 'unlocked');
      showSwitch(hide, 'Hide', layer.hidden, layer.hidden ? 'hidden' : 'eye');
      item.classList.toggle('unseen', !store.shows(row));
    },
  };
}
