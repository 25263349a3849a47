// The real sky's own controls: where, when, in what weather, and what to look at.
import { earthSky } from 'warpsky/earth';
import { isConstellations } from '../../../src/layers/constellations';
import { isObserver, type ObserverLayer } from '../../../src/layers/observer';
import { homeView, type Stage } from '../sky/stage';
import { textButton } from '../ui/buttons';
import { box, element } from '../ui/dom';
import { attempt, showError } from '../ui/notice';
import { added, withOptions, without } from '../work/edits';
import { recall, remember } from '../work/preferences';
import type { Store } from '../work/store';
import { checked, workFrom, type Layer, type Row, type Work } from '../work/work';
import {
  atMinutesPastNoon,
  clockOf,
  dateOf,
  DAY_MINUTES,
  minutesPastNoon,
  NightSlider,
  wallTimeOf,
  zoneAt,
  zoneText,
  type Clock,
} from './clock';
import { finder } from './finder';
import { browserPlace, placeText, readPlace, type Place } from './place';
import { withCloudsKeepingTime } from './weather';
import { weatherControls } from './weather-controls';

const GREENWICH: Place = { latitude: 51.48, longitude: 0 };
/** Ten in the evening and six in the morning, in minutes past noon. */
const [EVENING, MORNING] = [600, 1080];

export const observerRow = ({ rows }: Work): Row | undefined => rows.find(({ layer }) => isObserver(layer));
const linesRow = ({ rows }: Work): Row | undefined => rows.find(({ layer }) => isConstellations(layer));

/** Tonight's, at the place that was typed last. */
export function startRealSky(store: Store, stage: Stage): void {
  const { latitude, longitude } = { ...GREENWICH, ...Object(recall('place')) } as Place;
  const now = { instant: Date.now(), offset: zoneAt(longitude) };
  const date = dateOf(atMinutesPastNoon(now, EVENING + (minutesPastNoon(now) > MORNING ? DAY_MINUTES : 0)));
  store.commit(workFrom(earthSky({ latitude, longitude, date }), { file: 'real-sky' }));
  stage.look({ ...homeView(), direction: [latitude < 0 ? 0 : 180, 30] });
}

/** A hidden layer of lines is shown again, with the options that it had. */
function withLinesToggled(work: Work): Work {
  const row = linesRow(work);
  if (!row) return added(work, { type: 'constellations' } as Layer);
  return row.layer.hidden ? withOptions(work, row.id, { hidden: false }) : without(work, row.id);
}

export function earthControls(store: Store, stage: Stage): HTMLElement {
  const observer = (): ObserverLayer => observerRow(store.work)!.layer as ObserverLayer;
  const clock = (): Clock => clockOf(observer().date);
  /** A refused value must not stay in its box. */
  function change(options: () => Partial<ObserverLayer>): void {
    const { work } = store;
    attempt(() =>
      store.adjust(withCloudsKeepingTime(work, checked(withOptions(work, observerRow(work)!.id, options())))),
    );
    show();
  }

  const place = element('input', {
    type: 'text',
    ariaLabel: 'Place',
    placeholder: '51.48N 0.00W',
    spellcheck: false,
  });
  function movedTo(given: Place): Partial<ObserverLayer> {
    remember('place', given);
    return { ...given, date: dateOf({ ...clock(), offset: zoneAt(given.longitude) }) };
  }
  place.onchange = () => change(() => movedTo(readPlace(place.value)));
  async function goHere(): Promise<void> {
    const { id } = store.work;
    here.ariaBusy = 'true';
    const given = await browserPlace().finally(() => (here.ariaBusy = null));
    // The browser may ask first, and the user may be at another sky by the time that it answers.
    if (!observerRow(store.work) || store.work.id !== id) return;
    store.endGesture();
    change(() => movedTo(given));
    store.endGesture();
  }
  const here = textButton('observer', 'Here', () => void goHere().catch(showError));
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
  const slider = new NightSlider();
  time.oninput = () => change(() => ({ date: dateOf(slider.slide(clock(), time.valueAsNumber)) }));
  const reading = element('output');
  const now = textButton('clock', 'Now', () => change(() => ({ date: dateOf({ ...clock(), instant: Date.now() }) })));
  const lines = textButton('constellations', 'Lines', () => attempt(() => store.commit(withLinesToggled(store.work))));
  [here.ariaLabel, now.ariaLabel, lines.ariaLabel] = ['Here', 'Now', 'Lines'];
  here.title = "Take the browser's location";
  lines.title = "Draw the constellations' lines";

  const controls = box(
    'controls',
    box('line', place, here),
    box('line', ...finder(store, stage), lines),
    box('line weather', ...weatherControls(store)),
    box('line when', day, reading, now),
    time,
  );

  function show(): void {
    if (!observerRow(store.work)) return;
    const shown = clock();
    const [date, hour] = wallTimeOf(shown).split('T');
    place.value = placeText(observer());
    if (day.value !== date) day.value = date;
    time.valueAsNumber = minutesPastNoon(shown);
    time.style.setProperty('--to', `${(100 * time.valueAsNumber) / DAY_MINUTES}%`);
    reading.textContent =
      time.ariaValueText = `${hour.slice(0, 5)} UTC${shown.offset ? zoneText(shown.offset).replace(/:00$/, '') : ''}`;
    lines.ariaPressed = String(linesRow(store.work)?.layer.hidden === false);
  }
  store.watch(show);
  return controls;
}
