import { isDefault } from '../schema/defaults';
import { iconButton } from '../ui/buttons';
import { box, element, uniqueId } from '../ui/dom';
import type { Control, Slot } from './control';

export const nameOf = ({ name, label }: Slot): string => name ?? label;

/** Puts an option back to its default, or to automatic. It shows only when there is something to put back. */
export function resetButton(slot: Slot): Control {
  const { schema, optional, change } = slot;
  const clearing = schema.control === 'picture' ? `Clear ${nameOf(slot)}` : `Make ${nameOf(slot)} automatic`;
  const label = optional ? clearing : `Reset ${nameOf(slot)}`;
  const button = iconButton(optional ? 'close' : 'reset', label, () => {
    // The button is about to go, and the keyboard must not lose its place.
    button.closest('.row, .group')?.querySelector<HTMLElement>('input, select, .picture')?.focus();
    change(undefined);
  });
  button.classList.add('reset');
  button.classList.toggle('clears', Boolean(optional));
  const canReset = optional || 'default' in schema;
  return { element: button, show: (value) => (button.hidden = !canReset || isDefault(schema, value)) };
}

/** A label, its inputs and a reset button. */
export function row(slot: Slot, content: HTMLElement[], show: (value: unknown) => void): Control {
  const reset = resetButton(slot);
  const [input] = content;
  input.id = uniqueId();
  input.ariaLabel = nameOf(slot);
  const line = box(
    'row',
    element('label', { htmlFor: input.id }, slot.label),
    box('inputs', ...content),
    reset.element,
  );
  const { description } = slot.schema;
  if (description) {
    line.dataset.help = description;
    input.setAttribute('aria-description', description);
  }
  return {
    element: line,
    show(value) {
      line.classList.toggle('automatic', value === undefined);
      reset.show(value);
      show(value);
    },
  };
}

/** A heading over several rows. */
export function group(slot: Slot, body: HTMLElement, ...actions: (HTMLElement | undefined)[]): HTMLElement {
  const heading = box('heading', element('span', {}, slot.label), ...actions, slot.action);
  const section = element('div', { className: 'group', role: 'group', ariaLabel: nameOf(slot) }, heading, body);
  if (slot.schema.description) section.dataset.help = slot.schema.description;
  return section;
}
