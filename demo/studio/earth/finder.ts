// Find: turns the camera to something in the real sky, and marks it.
import { locate, skyNames } from 'warpsky/earth';
import { airOf } from '../../../src/layers/air';
import { observerOf } from '../../../src/layers/observer';
import type { Stage } from '../sky/stage';
import { iconButton } from '../ui/buttons';
import { box, byId, element } from '../ui/dom';
import { attempt, notify } from '../ui/notice';
import type { Store } from '../work/store';
import { skyOf, type Direction } from '../work/work';
import { hasHorizon } from './turning';

/** The box to type a name in. Its marker follows what was found as the time changes, until another sky comes. */
export function finder(store: Store, stage: Stage): HTMLElement[] {
  let found: { name: string; skyId: string } | undefined;
  let seen: Direction | undefined;

  const label = element('span');
  const dismiss = iconButton('close', 'Remove the marker', () => {
    mark(undefined);
    byId('canvas').focus();
  });
  const marker = element('div', { id: 'found', hidden: true }, box('label', label, dismiss));
  byId('stage').append(marker);

  function place(): void {
    const point = seen && stage.projection?.pointOf(seen);
    const { clientWidth, clientHeight } = byId('stage');
    const [x, y] = point ?? [-1, -1];
    marker.hidden = !(x >= 0 && y >= 0 && x <= clientWidth && y <= clientHeight);
    byId('stage').style.setProperty('--found', `${x}px ${y}px`);
  }
  function follow(): void {
    const sky = skyOf(store.work);
    if (found?.skyId !== store.work.id) found = undefined;
    seen = undefined;
    if (found && observerOf(sky)) {
      const { azimuth, elevation, apparent } = locate(found.name, sky);
      seen = [azimuth, airOf(sky) ? apparent.elevation : elevation];
      label.textContent = seen[1] < 0 && hasHorizon(sky) ? `${found.name}, below the horizon` : found.name;
    }
    if (seen || !marker.hidden) place();
  }
  function mark(name: string | undefined): void {
    found = name === undefined ? undefined : { name, skyId: store.work.id };
    follow();
  }
  store.watch(follow);
  stage.onMove(() => seen && place());

  const names = element('datalist', { id: 'sky-names' });
  const input = element('input', { type: 'text', ariaLabel: 'Find', placeholder: 'Find a star…' });
  input.setAttribute('list', names.id);
  input.addEventListener('focus', () => names.append(...skyNames().map((name) => new Option(name))), { once: true });
  input.onchange = () =>
    attempt(() => {
      if (!input.value.trim()) return;
      const sky = skyOf(store.work);
      const { name, azimuth, elevation } = locate(input.value, sky);
      stage.turnTo([azimuth, elevation]);
      mark(name);
      if (elevation < 0 && hasHorizon(sky))
        notify(`${name} is ${Math.ceil(-elevation)}° below the horizon. Try another time.`);
      input.value = '';
      // A keyboard on the screen would cover what was found.
      if (matchMedia('(pointer: coarse)').matches) input.blur();
    });
  return [input, names];
}
