// The hour and the day of an invented world.
import { hoursLater, worldOf } from '../../../src/compose/motion';
import type { CheckedChange } from '../../../src/layers/standpoint';
import type { WorldLayer } from '../../../src/layers/world';
import { box, element } from '../ui/dom';
import type { Store } from '../work/store';
import { skyOf } from '../work/work';
import { playButton, slider } from './controls';
import { timeAfter, withObserverAt } from './edits';

const PACES: Record<string, (world: WorldLayer, seconds: number) => CheckedChange> = {
  'A day in a minute': (world, seconds) => timeAfter(world, (world.dayLength * seconds) / 60),
  'A day in ten seconds': (world, seconds) => timeAfter(world, (world.dayLength * seconds) / 10),
  'Days pass at this hour': ({ day }, seconds) => ({ day: Number((day + 2 * seconds).toFixed(4)) }),
};
/** The slider's, so that a day of 24 hours moves by the minute. */
const STEPS_IN_A_DAY = 1440;

function clockText(hour: number): string {
  const minutes = Math.floor(60 * hour + 0.01);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

export function worldControls(store: Store): HTMLElement {
  const world = (): WorldLayer => worldOf(skyOf(store.work))!;
  const now = (): { hour: number; day: number } => hoursLater(world(), 0);
  const newYear = (): number => Math.floor(world().yearLength * Math.floor(Math.floor(now().day) / world().yearLength));
  const change = (time: CheckedChange): void => store.adjust(withObserverAt(store.work, { ...now(), ...time }));

  const hour = slider('Time of day', [0, STEPS_IN_A_DAY - 1, 1], (step) =>
    change({ hour: Number(((world().dayLength * step) / STEPS_IN_A_DAY).toFixed(4)) }),
  );
  const day = slider('Day of year', [0, 1, 1], (days) => change({ day: newYear() + days }));
  const pace = element('select', { ariaLabel: 'Pace' }, ...Object.keys(PACES).map((name) => new Option(name)));
  const play = playButton(store, (seconds) => withObserverAt(store.work, PACES[pace.value](world(), seconds)));

  const controls = box('controls', box('line run', play, pace), hour.element, day.element);
  store.watch(() => {
    if (!world()) return;
    const [{ dayLength, yearLength }, time] = [world(), now()];
    hour.show((STEPS_IN_A_DAY * time.hour) / dayLength, clockText(time.hour));
    day.show(Math.floor(time.day) - newYear(), `Day ${Math.floor(time.day)}`, Math.max(Math.ceil(yearLength) - 1, 1));
  });
  return controls;
}
