import { firstForm, isSame, memberFor, type Entries, type Schema } from './schema';

/** A value to start from, for an option that is being set for the first time. */
export function startingValue(option: Schema): unknown {
  const schema = firstForm(option);
  const given = schema.default ?? schema.typical ?? schema.const ?? schema.enum?.[0];
  if (given !== undefined) return given;
  if (schema.oneOf) return startingValue(schema.oneOf[0]);
  if (schema.properties) {
    return Object.fromEntries((schema.required ?? []).map((key) => [key, startingValue(schema.properties![key])]));
  }
  if (Array.isArray(schema.items)) return schema.items.map((item) => startingValue({ slider: schema.slider, ...item }));
  if (schema.type === 'array') return [];
  if (schema.type === 'boolean') return false;
  if (schema.type === 'string') return schema.control === 'colour' ? '#ffffff' : '';
  const [low, high] = schema.slider ?? [schema.minimum ?? 0, schema.maximum ?? 0];
  return schema.type === 'integer' ? low : (low + high) / 2;
}

/** Leaves out what the parser would fill in again in a document of this version. */
export function withoutDefaults<Value>(schema: Schema, value: Value, version?: number): Value {
  const { items, properties } = schema;
  if (schema.oneOf) return withoutDefaults(memberFor(schema, value as Entries), value, version);
  if (items && !Array.isArray(items))
    return (value as unknown[]).map((item) => withoutDefaults(items, item, version)) as Value;
  if (!properties) return value;
  const entries = Object.entries(value as Entries)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => [key, withoutDefaults(properties[key], entry, version)] as const);
  const older = (version === 1 && schema.version1) || {};
  const optionOf = (key: string): Schema => (key in older ? { default: older[key] } : properties[key]);
  return Object.fromEntries(entries.filter(([key, entry]) => !isDefault(optionOf(key), entry))) as Value;
}

/** A seed of 0 is parsed to "0". */
export const isDefault = (schema: Schema, value: unknown): boolean =>
  isSame(value, typeof value === 'string' && schema.default !== undefined ? String(schema.default) : schema.default);
