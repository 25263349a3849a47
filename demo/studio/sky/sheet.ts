import { choices } from '../ui/buttons';
import { byId } from '../ui/dom';
import { icon } from '../ui/icons';

export interface Sheet {
  /** A sky with an observer has a tab for its place and time, which may open as that sky arrives. */
  offerObserver(isOffered: boolean, opens: boolean): void;
}

/** On a phone the controls share one sheet. Pressing the open tab again folds it away. */
export function mountSheet(): Sheet {
  const { dataset } = document.body;
  const open = (sheet: string): void => tabs.show((dataset.sheet = sheet));
  const tabs = choices<string>(
    'Controls',
    [
      ['observer', icon('globe'), 'Place, time'],
      ['start', icon('grid'), 'Presets'],
      ['layers', icon('layers'), 'Layers'],
      ['inspector', icon('sliders'), 'Adjust'],
    ],
    (sheet) => open(dataset.sheet === sheet ? 'none' : sheet),
  );
  tabs.show(dataset.sheet);
  tabs.element.className = 'tabs';
  byId('sheet-tabs').append(tabs.element);

  const observerTab = tabs.element.querySelector('button')!;
  observerTab.hidden = true;
  return {
    offerObserver(isOffered, opens) {
      if (observerTab.hidden !== isOffered) return;
      observerTab.hidden = !isOffered;
      if (isOffered && opens) open('observer');
      else if (dataset.sheet === 'observer') open('start');
    },
  };
}
