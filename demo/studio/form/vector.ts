import type { Vec3 } from '../../../src/math/vector';
import { measureIn, vectorIn } from '../../../src/text/measures';
import { startingValue } from '../schema/defaults';
import { box, element } from '../ui/dom';
import { attempt } from '../ui/notice';
import type { Control, Slot } from './control';
import { shorten } from './number';
import { toggle } from './plain';
import { group, nameOf, resetButton } from './row';

/** x, y and z, which are far too large for sliders. A box takes a unit after its number, or all three numbers at once. */
export function vectorControl(slot: Slot): Control {
  const { schema, change } = slot;
  const quantity = schema.unit === 'm' ? 'length' : 'speed';
  let current: Vec3 | undefined;

  function read(text: string, axis: number): Vec3 {
    const [one, three] = [measureIn(text.trim() || '0', quantity), vectorIn(text, quantity)];
    if (typeof one === 'number') return current!.with(axis, one) as Vec3;
    if (typeof three !== 'string') return three;
    throw new Error(`${slot.key}: ${/[,;]|\d\s+[-\d]/.test(text) ? three : one}`);
  }
  const inputs = [...'xyz'].map((name, axis) => {
    const input = element('input', { type: 'text', ariaLabel: `${nameOf(slot)} ${name}`, spellcheck: false });
    input.onchange = () => {
      let next: Vec3 | undefined;
      attempt(() => (next = read(input.value, axis)));
      if (next) change(next);
      showParts();
    };
    input.onblur = showParts;
    input.onfocus = () => {
      showParts();
      input.select();
    };
    return input;
  });
  /** The box that has the focus shows every digit. */
  function showParts(): void {
    current?.forEach(
      (part, i) => (inputs[i].value = document.activeElement === inputs[i] ? String(part) : shorten(part, 2)),
    );
  }

  const body = box('vector', ...inputs.map((input, i) => element('label', {}, 'xyz'[i], input)));
  const power = slot.optional
    ? toggle(nameOf(slot), (on) => change(on ? startingValue(schema) : undefined))
    : undefined;
  const reset = resetButton(slot);
  return {
    element: group(
      { ...slot, name: nameOf(slot), label: `${slot.label}, in ${schema.unit}` },
      body,
      power ?? reset.element,
    ),
    show(value) {
      current = value as Vec3 | undefined;
      body.hidden = !current;
      if (power) power.checked = Boolean(current);
      reset.show(value);
      showParts();
    },
  };
}
