// The real sky's own controls: where, when, and what to look at.
import { earthSky, locate, skyNames } from 'warpsky/earth';
import { homeView, type Stage } from '../sky/stage';
import { textButton } from '../ui/buttons';
import { box, byId, element } from '../ui/dom';
import { attempt, notify } from '../ui/notice';
import { added, withOptions, without } from '../work/edits';
import { recall, remember } from '../work/preferences';
import type { Store } from '../work/store';
import { skyOf, workFrom, type Layer, type Row, type Work } from '../work/work';
import {
  atMinutesPastNoon,
  clockOf,
  dateOf,
  DAY_MINUTES,
  minutesPastNoon,
  wallTimeOf,
  zoneAt,
  zoneText,
  type Clock,
} from './clock';
import { hasHorizon } from './turning';

type Observer = Extract<Layer, { type: 'observer' }>;
type Place = { latitude: number; longitude: number };

const GREENWICH: Place = { latitude: 51.48, longitude: 0 };
/** Ten in the evening and six in the morning, in minutes past noon. */
const [EVENING, MORNING] = [600, 1080];

const rowOf = ({ rows }: Work, type: Layer['type']): Row | undefined => rows.find(({ layer }) => layer.type === type);

function placeText({ latitude, longitude }: Observer): string {
  if (latitude === undefined && longitude === undefined) return '';
  const part = (angle = 0, letters: string): string =>
    `${Number(Math.abs(angle).toFixed(4))}${letters[Number(angle < 0)]}`;
  return `${part(latitude, 'NS')} ${part(longitude, 'EW')}`;
}

function readPlace(place: string): Place {
  const { latitude, longitude } = earthSky({ place }).layers.find(({ type }) => type === 'observer') as Place;
  return { latitude, longitude };
}

/** Tonight's, at the place that was typed last. */
function startRealSky(store: Store, stage: Stage): void {
  const { latitude, longitude } = { ...GREENWICH, ...Object(recall('place')) } as Place;
  const now = { instant: Date.now(), offset: zoneAt(longitude) };
  const date = dateOf(atMinutesPastNoon(now, EVENING + (minutesPastNoon(now) > MORNING ? DAY_MINUTES : 0)));
  store.commit(workFrom(earthSky({ latitude, longitude, date }), { file: 'real-sky' }));
  stage.look({ ...homeView(), direction: [latitude < 0 ? 0 : 180, 30] });
}

function finder(store: Store, stage: Stage): HTMLElement[] {
  const names = element('datalist', { id: 'sky-names' });
  const input = element('input', {
    type: 'text',
    className: 'find',
    ariaLabel: 'Find',
    placeholder: 'Find a star, planet…',
  });
  input.setAttribute('list', names.id);
  input.addEventListener('focus', () => names.append(...skyNames().map((name) => new Option(name))), { once: true });
  input.onchange = () =>
    attempt(() => {
      if (!input.value.trim()) return;
      const sky = skyOf(store.work);
      const { name, azimuth, elevation } = locate(input.value, sky);
      stage.turnTo([azimuth, elevation]);
      if (elevation < 0 && hasHorizon(sky))
        notify(`${name} is ${Math.ceil(-elevation)}° below the horizon. Try another time.`);
      input.value = '';
    });
  return [input, names];
}

export function mountObserverBar(store: Store, stage: Stage): void {
  const observer = (): Observer => rowOf(store.work, 'observer')!.layer as Observer;
  const clock = (): Clock => clockOf(observer().date);
  /** A refused value must not stay in its box. */
  function change(options: () => Partial<Observer>): void {
    attempt(() => store.adjust(withOptions(store.work, rowOf(store.work, 'observer')!.id, options())));
    show();
  }

  const place = element('input', {
    type: 'text',
    className: 'place',
    ariaLabel: 'Place',
    placeholder: '51.48N 0.00W',
    spellcheck: false,
  });
  place.onchange = () =>
    change(() => {
      const given = readPlace(place.value);
      remember('place', given);
      return { ...given, date: dateOf({ ...clock(), offset: zoneAt(given.longitude) }) };
    });
  const day = element('input', { type: 'date', ariaLabel: 'Date', min: '1900-01-01', max: '2100-12-31' });
  const setDay = (): void =>
    change(() => ({ date: day.value ? day.value + dateOf(clock()).slice(10) : observer().date }));
  // A year that is half typed is out of range.
  day.onchange = () => day.value && day.validity.valid && setDay();
  day.onblur = () => day.value !== wallTimeOf(clock()).slice(0, 10) && setDay();
  const time = element('input', {
    type: 'range',
    ariaLabel: 'Time of day',
    min: '0',
    max: String(DAY_MINUTES - 1),
    step: '1',
  });
  time.oninput = () => change(() => ({ date: dateOf(atMinutesPastNoon(clock(), time.valueAsNumber)) }));
  const reading = element('output');
  const now = textButton('clock', 'Now', () => change(() => ({ date: dateOf({ ...clock(), instant: Date.now() }) })));
  const lines = textButton('constellations', 'Lines', () => {
    const { work } = store;
    const row = rowOf(work, 'constellations');
    attempt(() => store.commit(row ? without(work, row.id) : added(work, { type: 'constellations' } as Layer)));
  });
  [now.ariaLabel, lines.ariaLabel] = ['Now', 'Lines'];
  lines.title = "Draw the constellations' lines";

  const bar = byId('observer');
  bar.append(box('line', place, ...finder(store, stage), lines), box('line', day, time, reading, now));
  const start = textButton('globe', 'Real sky', () => attempt(() => startRealSky(store, stage)), 'quiet');
  start.title = "Start from tonight's real sky";
  byId('stage-tools').prepend(start);

  function show(): void {
    start.hidden = document.body.classList.toggle('observing', Boolean(rowOf(store.work, 'observer')));
    bar.hidden = !start.hidden;
    if (bar.hidden) return;
    const shown = clock();
    const [date, hour] = wallTimeOf(shown).split('T');
    place.value = placeText(observer());
    if (day.value !== date) day.value = date;
    time.valueAsNumber = minutesPastNoon(shown);
    time.style.setProperty('--to', `${(100 * time.valueAsNumber) / DAY_MINUTES}%`);
    reading.textContent =
      time.ariaValueText = `${hour.slice(0, 5)} UTC${shown.offset ? zoneText(shown.offset).replace(/:00$/, '') : ''}`;
    lines.ariaPressed = String(Boolean(rowOf(store.work, 'constellations')));
  }
  store.watch(show);
}
