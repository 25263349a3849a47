import { startingValue } from '../schema/defaults';
import type { Schema } from '../schema/schema';
import { box, clamp, element } from '../ui/dom';
import type { Control, Slot } from './control';
import { nameOf, row } from './row';

interface Scale {
  min: number;
  max: number;
  step: number;
  toPosition(value: number): number;
  toValue(position: number): number;
}

/** Logarithmic where the range spans two orders of magnitude. */
function scaleOf({ slider, minimum = 0, maximum = 1, type }: Schema): Scale {
  const [low, high] = slider ?? [minimum, maximum];
  const round = (value: number): number => clamp(type === 'integer' ? Math.round(value) : value, minimum, maximum);
  if (low > 0 && high >= 100 * low) {
    const toPosition = (value: number): number => (200 * Math.log(Math.max(value, low) / low)) / Math.log(high / low);
    const toValue = (position: number): number =>
      round(Number((low * (high / low) ** (position / 200)).toPrecision(3)));
    return { min: 0, max: 200, step: 1, toPosition, toValue };
  }
  const step = Math.max(Number(`1e${Math.floor(Math.log10((high - low) / 100))}`), type === 'integer' ? 1 : 0);
  // Steps count from the slider's start, so that must be a round number too.
  const min = Number((Math.floor(low / step) * step).toPrecision(10));
  return { min, max: high, step, toPosition: (value) => value, toValue: round };
}

/** Few enough digits to fit a box. A huge number has so many `decimals` before its exponent. */
export function shorten(value: number, decimals = 1): string {
  if (Math.abs(value) >= 1e6) return value.toExponential(decimals).replace(/\.?0*e\+/, 'e');
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(Math.abs(value) < 1 ? 3 : 4)));
}

/** A box for a number, with every digit while it has the focus. Emptying it asks for the default. */
function numberBox(label: string, change: (value: unknown) => void): Control {
  const input = element('input', { type: 'number', step: 'any', ariaLabel: label, placeholder: 'auto' });
  let current: number | undefined;
  const show = (value: unknown): void => {
    current = value as number | undefined;
    input.value = current === undefined ? '' : (document.activeElement === input ? String : shorten)(current);
  };
  input.onchange = () => change(input.validity.badInput ? NaN : input.value ? input.valueAsNumber : undefined);
  input.onblur = () => show(current);
  input.onfocus = () => {
    show(current);
    input.select();
  };
  return { element: input, show };
}

/** A slider over the useful range, and a box that takes the whole range. */
export function numberControl(slot: Slot): Control {
  const { schema, change } = slot;
  const { min, max, step, toPosition, toValue } = scaleOf(schema);
  const slider = element('input', { type: 'range', min: String(min), max: String(max), step: String(step) });
  slider.oninput = () => change(toValue(slider.valueAsNumber));
  const exact = numberBox(`${nameOf(slot)}, exact`, change);
  const unit = schema.unit && element('span', { className: 'unit' }, schema.unit);
  const share = (position: number): number => (100 * (position - min)) / (max - min);
  return row(slot, [slider, box('number', exact.element, unit)], (value) => {
    const shown = (value ?? startingValue(schema)) as number;
    // Where several positions round to one value, moving the thumb back would trap the arrow keys.
    if (!slider.ariaValueText || toValue(slider.valueAsNumber) !== shown) slider.valueAsNumber = toPosition(shown);
    slider.ariaValueText = value === undefined ? 'automatic' : `${shorten(shown)} ${schema.unit ?? ''}`.trim();
    const ends = [share(clamp(0, min, max)), share(slider.valueAsNumber)];
    slider.style.setProperty('--from', `${Math.min(...ends)}%`);
    slider.style.setProperty('--to', `${Math.max(...ends)}%`);
    exact.show(value);
  });
}
