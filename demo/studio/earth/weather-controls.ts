// A list of the weather's names, and a box to paste a METAR in.
import { WEATHER_NAMES } from '../../../src/compose/earth/weather/names';
import { inWords } from '../schema/labels';
import { element } from '../ui/dom';
import { attempt } from '../ui/notice';
import type { Store } from '../work/store';
import { skyOf, type Work } from '../work/work';
import { hasHorizon } from './turning';
import { underWeather, weatherNameOf } from './weather';

export function weatherControls(store: Store): HTMLElement[] {
  const custom = element('option', { value: '', disabled: true, hidden: true }, 'Custom');
  const names = WEATHER_NAMES.map((name) => new Option(inWords(name), name));
  const list = element('select', { ariaLabel: 'Weather', title: 'Weather' }, custom, ...names);
  const report = element('input', {
    type: 'text',
    ariaLabel: 'METAR',
    placeholder: 'or paste a METAR…',
    spellcheck: false,
  });
  /** The sky that the text in the box was meant for. */
  let reportedOn: Work['id'] | undefined;

  function change(weather: string): void {
    attempt(() => store.commit(underWeather(store.work, weather)));
    show();
  }
  list.onchange = () => {
    report.value = '';
    change(list.value);
  };
  // A refused report stays in its box, to be corrected.
  report.onchange = () => {
    reportedOn = store.work.id;
    if (report.value.trim()) change(report.value);
  };

  function show(): void {
    list.disabled = report.disabled = !hasHorizon(skyOf(store.work));
    list.value = (!list.disabled && weatherNameOf(store.work)) || '';
    if (reportedOn && reportedOn !== store.work.id) [report.value, reportedOn] = ['', undefined];
  }
  store.watch(show);
  return [list, report];
}
