import { startingValue } from '../schema/defaults';
import { labelOf, symbolOf } from '../schema/labels';
import { isSame, memberFor, tagKey, tagOf, type Entries, type Schema } from '../schema/schema';
import { box, element } from '../ui/dom';
import type { Builder, Control, Slot } from './control';
import { choiceControl, toggle } from './plain';
import { group, nameOf } from './row';

/** The method's own c, α and λ, and whatever holds them. */
function isFeatured([key, schema]: [string, Schema]): boolean {
  if (schema.advanced) return false;
  const inner = (schema.oneOf ?? [schema]).flatMap(({ properties = {} }) => Object.entries(properties));
  return key === 'c' || key === 'terms' || symbolOf(schema) !== undefined || inner.some(isFeatured);
}

/** What an artist reaches for first comes first; the schema's order settles the rest. */
function rank(entry: [string, Schema]): number {
  return ['kind', 'src', 'layout'].includes(entry[0]) ? 0 : isFeatured(entry) ? 1 : entry[0] === 'seed' ? 3 : 2;
}

function entriesControl(slot: Slot, build: Builder): Control {
  const { properties = {}, required = [] } = slot.schema;
  const [basic, advanced] = [box('rows'), element('details', {}, element('summary', {}, 'Advanced'))];
  let current: Entries = {};
  const controls = Object.entries(properties)
    .filter(([key, schema]) => !('const' in schema) && !slot.omit?.includes(key))
    .toSorted((a, b) => rank(a) - rank(b))
    .map(([key, schema]) => {
      const label = labelOf(key, schema);
      const control = build({
        key,
        schema,
        label,
        name: slot.label && slot.key !== 'field' ? `${nameOf(slot)} ${label.toLowerCase()}` : label,
        optional: !('default' in schema) && !required.includes(key),
        pictures: slot.pictures,
        change: (value) => slot.change({ ...current, [key]: value }),
      });
      (schema.advanced ? advanced : basic).append(control.element);
      return [key, control] as const;
    });
  if (advanced.childElementCount > 1) basic.append(advanced);
  return {
    element: basic,
    show(value) {
      current = value as Entries;
      const idle = slot.idle?.() ?? [];
      for (const [key, control] of controls) {
        control.element.hidden = idle.includes(key);
        control.show(current[key]);
      }
    },
  };
}

/** Keeps the options that two members of a union define alike. */
function convert(value: Entries, from: Schema, to: Schema): Entries {
  const shared = Object.entries(value).filter(([key]) => isSame(from.properties![key], to.properties![key]));
  return { ...(startingValue(to) as Entries), ...Object.fromEntries(shared) };
}

function unionControl(slot: Slot, build: Builder): Control {
  const members = slot.schema.oneOf!;
  const key = tagKey(members[0]);
  const schema = { enum: members.map(tagOf), description: slot.schema.description };
  let shown: { member: Schema; control: Control } | undefined;
  let current: Entries = {};
  const label = labelOf(key, {});
  const picker = choiceControl({
    key,
    schema,
    label,
    name: slot.label ? `${nameOf(slot)} ${key}` : label,
    change: (tag) => slot.change(convert(current, shown!.member, memberFor(slot.schema, { [key]: tag }))),
  });
  picker.element.hidden = members.length < 2;
  const body = box('rows', picker.element);
  return {
    element: body,
    show(value) {
      current = value as Entries;
      const member = memberFor(slot.schema, current);
      if (member !== shown?.member) {
        shown?.control.element.remove();
        shown = { member, control: entriesControl({ ...slot, schema: member }, build) };
        body.append(shown.control.element);
      }
      picker.show(current[key]);
      shown.control.show(current);
    },
  };
}

/** An object, or one of several kinds of object. An optional one has a switch. */
export function objectControl(slot: Slot, build: Builder): Control {
  const body = (slot.schema.oneOf ? unionControl : entriesControl)(slot, build);
  if (!slot.label || slot.key === 'field') return body;
  const power = slot.optional
    ? toggle(nameOf(slot), (on) => slot.change(on ? startingValue(slot.schema) : undefined))
    : undefined;
  return {
    element: group(slot, body.element, power),
    show(value) {
      body.element.hidden = value === undefined;
      if (power) power.checked = value !== undefined;
      if (value !== undefined) body.show(value);
    },
  };
}
