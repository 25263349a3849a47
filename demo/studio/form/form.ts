import { firstForm, type Schema } from '../schema/schema';
import { element } from '../ui/dom';
import { catalogueControl } from './catalogue';
import type { Control, Slot } from './control';
import { listControl, tupleControl } from './lists';
import { numberControl } from './number';
import { objectControl } from './objects';
import { pictureControl } from './picture';
import { choiceControl, colourControl, flagControl, textControl } from './plain';
import { vectorControl } from './vector';

export function createControl(given: Slot): Control {
  if (given.schema.control === 'picture') return pictureControl(given);
  const schema = firstForm(given.schema);
  const slot = { ...given, schema };
  if (schema.oneOf || schema.properties) return objectControl(slot, createControl);
  if (schema.control === 'vector') return vectorControl(slot);
  if (Array.isArray(schema.items)) return tupleControl(slot);
  if (schema.items) return listControl(slot, createControl);
  if (schema.enum) return choiceControl(slot);
  if (schema.type === 'boolean') return flagControl(slot);
  if (schema.control === 'catalogue') return catalogueControl(slot);
  if (schema.type === 'string') return schema.control === 'colour' ? colourControl(slot) : textControl(slot);
  return numberControl(slot);
}

/** Controls for every option of an object, made from its schema alone. */
export const createForm = (
  schema: Schema,
  omit: string[],
  change: Slot['change'],
  idle?: Slot['idle'],
  pictures?: Slot['pictures'],
): Control => createControl({ key: '', label: '', schema, omit, change, idle, pictures });

/** A line that explains whichever option of `area` has the pointer or the focus. */
export function helpLine(area: HTMLElement): { element: HTMLElement; setIdle(text: string): void } {
  const line = element('p', { className: 'help' });
  let idle = '';
  const explain = ({ target }: Event): void => {
    line.textContent = (target as Element).closest<HTMLElement>('[data-help]')?.dataset.help ?? idle;
  };
  area.addEventListener('pointerover', explain);
  area.addEventListener('focusin', explain);
  return { element: line, setIdle: (text) => (line.textContent = idle = text) };
}
