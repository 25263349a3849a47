import { isRealGalaxy } from '../earth/real-galaxies';
import { seenIn } from '../motion/bodies';
import { dragged } from '../motion/edits';
import { byId, element } from '../ui/dom';
import { onGestures, type Point } from '../ui/gestures';
import type { Store } from '../work/store';
import { directionOf, nameOf, sizeOf, type Direction } from '../work/work';

/** Between directions and points on the stage. */
export interface Projection {
  directionAt(x: number, y: number): Direction;
  pointOf(direction: Direction): Point | undefined;
}

function createHandle(id: number, store: Store, projection: Projection): HTMLElement {
  const handle = element('button', { type: 'button', className: 'handle' }, element('span'));
  const current = (): Direction =>
    directionOf(seenIn(store.preview, store.work.rows.find((row) => row.id === id)!.layer))!;
  const place = (direction: Direction): void => store.adjust(dragged(store.work, id, direction));
  let at: Point = [0, 0];
  handle.addEventListener('pointerdown', () => {
    // A value that is half typed belongs to the layer that is selected now.
    handle.focus();
    at = projection.pointOf(current())!;
    store.select(id);
  });
  handle.addEventListener('click', () => store.select(id));
  onGestures(handle, {
    drag([x, y]) {
      at = [at[0] + x, at[1] + y];
      place(projection.directionAt(...at));
    },
    step: ([x, y]) => place([current()[0] + x, current()[1] - y]),
  });
  return handle;
}

/** A ring to drag on each object in the sky, and on the selected layer. Returns a function that lines them up again. */
export function mountHandles(store: Store, projection: Projection): () => void {
  const area = byId('handles');
  const handles = new Map<number, HTMLElement>();

  function place(): void {
    const gone = new Set(handles.keys());
    const [width, height] = [area.clientWidth, area.clientHeight];
    for (const row of store.work.rows) {
      const { id, layer } = row;
      const direction = directionOf(seenIn(store.preview, layer));
      const isSelected = id === store.selectedId;
      if (!direction || !store.shows(row) || !(isSelected || sizeOf(layer)) || isRealGalaxy(layer)) continue;
      gone.delete(id);
      if (!handles.has(id)) handles.set(id, area.appendChild(createHandle(id, store, projection)));
      const handle = handles.get(id)!;
      const [x, y] = projection.pointOf(direction) ?? [-1, -1];
      handle.hidden = !(x >= 0 && y >= 0 && x <= width && y <= height) && !handle.matches(':active');
      handle.style.translate = `${x}px ${y}px`;
      handle.classList.toggle('selected', isSelected);
      handle.ariaLabel = `Move ${nameOf(layer)}`;
      handle.firstElementChild!.textContent = nameOf(layer);
    }
    for (const id of gone) {
      handles.get(id)!.remove();
      handles.delete(id);
    }
  }
  store.watch(place);
  return place;
}
