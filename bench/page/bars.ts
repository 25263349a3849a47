import { element } from './dom';

export interface Bar {
  label: string;
  /** Milliseconds, and as they are written. */
  time: number;
  timeText: string;
  /** A class that colours it. A baseline has none. */
  tone?: 'ours' | 'cpu';
  notes?: HTMLElement[];
}

/** Bars on one linear scale, so that their lengths are in the ratio of their times. */
export function barChart(bars: Bar[]): HTMLElement[] {
  const longest = Math.max(...bars.map(({ time }) => time));
  return bars.map(({ label, time, timeText, tone = '', notes = [] }) => {
    const bar = element('div', `bar ${tone}`);
    bar.style.width = `${(100 * time) / longest}%`;
    const cells = [element('span', 'label', label), bar, element('span', 'time', timeText)];
    return element('div', 'measurement', ...cells, element('div', 'details', ...notes));
  });
}
