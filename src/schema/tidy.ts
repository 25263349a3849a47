// Rewrites input as people type it into the clean spelling that a schema checks. It leaves alone what it cannot read.
import type * as v from 'valibot';
import { InputError } from '../errors';
import { nameAmong, unquoted } from '../text/spelling';
import { pathTo, quote } from './messages';

/** What is needed of valibot's schemas. A pipe has the properties of its first schema. */
interface Shape {
  type: string;
  read?: (value: unknown) => unknown;
  wrapped?: Shape;
  literal?: unknown;
  entries?: Record<string, Shape>;
  item?: Shape;
  items?: Shape[];
  /** A variant's tag. */
  key?: string;
  options?: unknown[];
}

/** Gives a schema its own way of reading what was typed. */
export const reading = <Schema extends v.GenericSchema>(schema: Schema, read: Shape['read']): Schema => ({
  ...schema,
  read,
});

function tidyObject(entries: Record<string, Shape>, input: Record<string, unknown>, path: string): typeof input {
  const names = Object.keys(entries);
  // An option may be a getter of the input's class.
  const keys = new Set(names.filter((name) => name in input));
  for (const key in input) keys.add(key);
  const tidied = new Map<string, unknown>();
  const spellings = new Map<string, string>();
  for (const key of keys) {
    const [name, value] = [nameAmong(names, key), input[key]];
    const rival = name && spellings.get(name);
    if (!name) tidied.set(key, value);
    else if (value === undefined) tidied.set(name, tidied.get(name));
    else if (rival)
      throw new InputError(`${pathTo(path, name)}: given as both ${quote(rival)} and ${quote(key)}; keep one`);
    else {
      spellings.set(name, key);
      tidied.set(name, tidyValue(entries[name], value, pathTo(path, name)));
    }
  }
  return Object.fromEntries(tidied);
}

function tidyVariant(key: string, members: Shape[], input: Record<string, unknown>, path: string): unknown {
  const tags = members.map(({ entries }) => entries![key].literal);
  const tagged = tags.includes(input[key])
    ? input
    : tidyObject({ [key]: { type: 'picklist', options: tags } }, input, path);
  const member = members[tags.indexOf(tagged[key])];
  return member ? tidyObject(member.entries!, input, path) : tagged;
}

function tidyValue(shape: Shape | undefined, value: unknown, path: string): unknown {
  if (!shape) return value;
  const { type, read, wrapped, literal, entries, item, items, key, options } = shape;
  if (read) return read(value);
  if (wrapped) return tidyValue(wrapped, value, path);
  if (typeof value === 'string') {
    if (type === 'number' || typeof literal === 'number') return unquoted(value);
    if (type === 'boolean') return JSON.parse(nameAmong(['true', 'false'], value) ?? 'null') ?? value;
    const names = type === 'picklist' ? options! : literal ? [literal] : [];
    return nameAmong(names as string[], value) ?? value;
  }
  if (Array.isArray(value)) {
    return item || items ? value.map((each, i) => tidyValue(item ?? items![i], each, pathTo(path, i))) : value;
  }
  if (!value || typeof value !== 'object') return value;
  const input = value as Record<string, unknown>;
  if (key) return tidyVariant(key, options as Shape[], input, path);
  return entries ? tidyObject(entries, input, path) : value;
}

export const tidy = (schema: v.GenericSchema, input: unknown): unknown => tidyValue(schema, input, '');
