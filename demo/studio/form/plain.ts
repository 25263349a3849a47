// Controls for options that are one flag, choice, colour or text.
import { startingValue } from '../schema/defaults';
import { inWords } from '../schema/labels';
import { iconButton } from '../ui/buttons';
import { element } from '../ui/dom';
import { freshSeed } from '../work/seeds';
import type { Control, Slot } from './control';
import { nameOf, row } from './row';

export function toggle(label: string, change: (on: boolean) => void): HTMLInputElement {
  const input = element('input', { type: 'checkbox', role: 'switch', ariaLabel: label });
  input.onchange = () => change(input.checked);
  return input;
}

export function flagControl(slot: Slot): Control {
  const input = toggle(nameOf(slot), slot.change);
  return row(slot, [input], (value) => (input.checked = Boolean(value)));
}

export function choiceControl(slot: Slot): Control {
  const select = element('select', { onchange: () => slot.change(select.value || undefined) });
  if (slot.optional) select.append(new Option('Automatic', ''));
  select.append(...slot.schema.enum!.map((name) => new Option(inWords(name), name)));
  return row(slot, [select], (value) => (select.value = String(value ?? '')));
}

export function colourControl(slot: Slot): Control {
  const well = element('input', { type: 'color', oninput: () => slot.change(well.value) });
  const hex = element('input', {
    type: 'text',
    className: 'hex',
    ariaLabel: `${nameOf(slot)}, hex`,
    placeholder: 'auto',
    spellcheck: false,
    onchange: () => slot.change(hex.value.trim() || undefined),
  });
  return row(slot, [well, hex], (value) => {
    well.value = String(value ?? startingValue(slot.schema));
    hex.value = String(value ?? '');
  });
}

export function textControl(slot: Slot): Control {
  const input = element('input', { type: 'text', spellcheck: false });
  input.onchange = () => slot.change(input.value || undefined);
  const isSeed = slot.schema.control === 'seed' || slot.key === 'seed';
  const dice = isSeed
    ? [iconButton('shuffle', `New ${nameOf(slot).toLowerCase()}`, () => slot.change(freshSeed()))]
    : [];
  // Clearing a seed or a name is done by emptying its box.
  return row({ ...slot, optional: false }, [input, ...dice], (value) => (input.value = String(value ?? '')));
}
