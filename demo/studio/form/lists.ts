import { startingValue } from '../schema/defaults';
import { partNames, symbolOf } from '../schema/labels';
import type { Schema } from '../schema/schema';
import { iconButton } from '../ui/buttons';
import { box, element } from '../ui/dom';
import type { Builder, Control, Slot } from './control';
import { numberControl } from './number';
import { group, nameOf, resetButton, row } from './row';

/** A fixed run of numbers: a direction, a complex number, a term's powers. */
export function tupleControl(slot: Slot): Control {
  const { schema } = slot;
  const items = schema.items as Schema[];
  const start = startingValue(schema) as number[];
  let current = start;
  const setter = (i: number) => (part: unknown) => slot.change(current.with(i, (part ?? start[i]) as number));
  const names = partNames(slot.key, schema);
  const showAll = (parts: Control[], value: unknown): void => {
    current = (value as number[] | undefined) ?? start;
    parts.forEach((part, i) => part.show(value === undefined ? undefined : current[i]));
  };

  // Whole numbers can be valid only together, so they are typed as one.
  if (items.every(({ type }) => type === 'integer')) {
    const input = element('input', { type: 'text', spellcheck: false });
    input.onchange = () => slot.change((input.value.match(/-?[\d.]+/g) ?? []).map(Number));
    return row(slot, [input], (value) => (input.value = ((value ?? []) as number[]).join(', ')));
  }

  const parts = items.map((item, i) =>
    numberControl({
      key: names[i],
      label: names[i],
      name: `${nameOf(slot)} ${names[i].toLowerCase()}`,
      schema: { slider: schema.slider, unit: schema.unit, description: schema.description, typical: start[i], ...item },
      change: setter(i),
    }),
  );
  const reset = resetButton(slot);
  return {
    element: group(slot, box('rows', ...parts.map((part) => part.element)), reset.element),
    show(value) {
      reset.show(value);
      showAll(parts, value);
    },
  };
}

/** Takes a whole palette as text, in any of CSS's notations. */
function paletteBox(slot: Slot): HTMLInputElement {
  const ariaLabel = `${nameOf(slot)}, as text`;
  const input = element('input', { type: 'text', className: 'palette-text', ariaLabel, spellcheck: false });
  input.onchange = () => slot.change(input.value.match(/[^\s,(]+(\([^)]*\))?/g) ?? undefined);
  return input;
}

/** A list that can grow and shrink: a palette, the warp's coefficients, a map's terms. */
export function listControl(slot: Slot, build: Builder): Control {
  const { schema, change } = slot;
  const { minItems = 0, maxItems = Infinity, slider, description } = schema;
  const item: Schema = { slider, description, ...(schema.items as Schema) };
  const isPalette = schema.control === 'palette';
  const noun = isPalette ? 'Colour' : (symbolOf(schema) ?? slot.label.replace(/s$/, ''));
  const body = box(isPalette ? 'swatches' : 'items');
  const controls: Control[] = [];
  let current: unknown[] = [];

  const add = iconButton('plus', `Add to ${nameOf(slot)}`, () =>
    change([...current, current.at(-1) ?? startingValue(item)]),
  );
  const removeAt = (i: number): void => {
    change(current.toSpliced(i, 1));
    add.focus();
  };
  const removeLast = iconButton('minus', `Remove the last of ${nameOf(slot)}`, () => removeAt(current.length - 1));

  function itemControl(i: number): Control {
    const label = `${noun} ${i + 1}`;
    const set = (value: unknown): void => change(current.with(i, value ?? startingValue(item)));
    if (isPalette) {
      const well = element('input', { type: 'color', ariaLabel: label, oninput: () => set(well.value) });
      return { element: well, show: (value) => (well.value = value as string) };
    }
    const action = iconButton('minus', `Remove ${label}`, () => removeAt(i));
    return build({ key: slot.key, schema: item, label, action, change: set });
  }

  const typed = isPalette ? paletteBox(slot) : undefined;
  return {
    element: group(slot, typed ? box('rows', body, typed) : body, removeLast, add),
    show(value) {
      current = (value ?? []) as unknown[];
      if (typed) typed.value = current.join(', ');
      for (const gone of controls.splice(current.length)) gone.element.remove();
      current.forEach((entry, i) => {
        if (!controls[i]) body.append((controls[i] = itemControl(i)).element);
        controls[i].show(entry);
      });
      add.disabled = current.length >= maxItems;
      removeLast.disabled = current.length <= minItems;
      // Several items have a heading each, with a button of its own.
      removeLast.hidden = isPalette ? false : current.length !== 1;
    },
  };
}
