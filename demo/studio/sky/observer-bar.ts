// The bar that moves the observer. It has the controls of the real sky, a world or a traveller.
import { standpointOf, type Standpoint } from '../../../src/layers/standpoint';
import { earthControls, observerRow, startRealSky } from '../earth/controls';
import { travelControls } from '../motion/travel-controls';
import { worldControls } from '../motion/world-controls';
import { textButton } from '../ui/buttons';
import { byId } from '../ui/dom';
import { attempt } from '../ui/notice';
import type { Store } from '../work/store';
import { skyOf, type Work } from '../work/work';
import type { Sheet } from './sheet';
import type { Stage } from './stage';

/** A real sky that only implies its observer has no layer for the controls to change. */
function standpointIn(work: Work): Standpoint | undefined {
  const standpoint = standpointOf(skyOf(work));
  return standpoint === 'observer' && !observerRow(work) ? undefined : standpoint;
}

export function mountObserverBar(store: Store, stage: Stage, sheet: Sheet): void {
  const controls: Record<Standpoint, HTMLElement> = {
    observer: earthControls(store, stage),
    world: worldControls(store),
    traveller: travelControls(store, stage),
  };
  const bar = byId('observer');
  const start = textButton('globe', 'Real sky', () => attempt(() => startRealSky(store, stage)), 'quiet');
  start.title = "Start from tonight's real sky";
  byId('stage-tools').prepend(start);

  store.watch(() => {
    const standpoint = standpointIn(store.work);
    // The button and the controls take each other's place, so each hands the focus on.
    const hadFocus = [bar, start].some((each) => each.contains(document.activeElement));
    if (standpoint && bar.firstChild !== controls[standpoint]) bar.replaceChildren(controls[standpoint]);
    [bar.hidden, start.hidden] = [!standpoint, Boolean(standpoint)];
    document.body.classList.toggle('observing', !bar.hidden);
    // A traveller comes with an option that is being adjusted, which should stay in sight.
    sheet.offerObserver(!bar.hidden, standpoint !== 'traveller' || document.body.dataset.sheet !== 'inspector');
    const shown = standpoint ? bar : start;
    if (hadFocus && !shown.contains(document.activeElement)) shown.focus();
  });
}
