import json from 'warpsky/schema.json';

/** The part of JSON Schema that warpsky uses, with its hints for editors. */
export interface Schema {
  type?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema | Schema[];
  minItems?: number;
  maxItems?: number;
  oneOf?: Schema[];
  anyOf?: Schema[];
  unit?: string;
  slider?: [number, number];
  typical?: unknown;
  advanced?: boolean;
  control?: string;
  /** Of a layer: its defaults in a version 1 document, where they are not the schema's. */
  version1?: Entries;
}

export type Entries = Record<string, unknown>;

export const skySchema = json as unknown as Schema;

/** The key whose constant tells a union's members apart. */
export const tagKey = ({ properties = {} }: Schema): string =>
  Object.keys(properties).find((key) => 'const' in properties[key])!;

export const tagOf = (member: Schema): string => member.properties![tagKey(member)].const as string;

export const memberFor = (union: Schema, value: Entries): Schema =>
  union.oneOf!.find((member) => value[tagKey(member)] === tagOf(member))!;

export const layerUnion = skySchema.properties!.layers.items as Schema;

export const layerSchema = (type: string): Schema => memberFor(layerUnion, { type });

/** The parser turns every value into a union's first form: a seed into text, a direction into angles. */
export const firstForm = ({ anyOf, ...schema }: Schema): Schema => (anyOf ? { ...anyOf[0], ...schema } : schema);

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
