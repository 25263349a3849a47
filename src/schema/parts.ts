// The building blocks of every schema. Each option carries its help, unit and range, from which come the errors, the
// JSON Schema, the reference pages and the studio's controls.
import * as v from 'valibot';
import { cssColour } from '../text/css-colour';
import { toAngles } from '../math/directions';
import { seedText, type Seed } from '../math/hash';
import { normalize, type Vec2, type Vec3 } from '../math/vector';
import { texelCount, unquoted } from '../text/spelling';
import { notOneOf, unknownKey } from './messages';
import { reading } from './tidy';

/** An option that may be left out, and then has its default. */
export type Option<Output, Input = Output> = v.OptionalSchema<v.GenericSchema<Input, Output>, () => Input>;

export interface Hints {
  unit?: string;
  /** The useful part of the allowed range. */
  slider?: Vec2;
  /** Where an editor starts an option that has no default. */
  typical?: number | string | Vec2 | Vec3;
  /** For experts: an editor may tuck it away. */
  advanced?: boolean;
  /** `none` is for data that only a program writes. */
  control?: 'colour' | 'palette' | 'direction' | 'vector' | 'complex' | 'seed' | 'catalogue' | 'picture';
}

export function described<Input, Output>(
  schema: v.GenericSchema<Input, Output>,
  help: string,
  hints: Hints = {},
): v.GenericSchema<Input, Output> {
  return v.pipe(schema, v.description(help), v.metadata({ ...hints }));
}

export function option<Input, Output>(
  schema: v.GenericSchema<Input, Output>,
  fallback: NoInfer<Input>,
  help: string,
  hints?: Hints,
): Option<Output, Input> {
  return v.optional(described(schema, help, hints), () => fallback);
}

export function between(low: number, high: number): v.GenericSchema<number> {
  const message = (issue: v.BaseIssue<unknown>): string =>
    `must be a number from ${low} to ${high}, not ${issue.received}`;
  return v.pipe(v.number(message), v.minValue(low, message), v.maxValue(high, message));
}

export function wholeBetween(low: number, high: number): v.GenericSchema<number> {
  const message = (issue: v.BaseIssue<unknown>): string =>
    `must be a whole number from ${low} to ${high}, not ${issue.received}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(low, message), v.maxValue(high, message));
}

/** An image's extent, which may be typed as `4k`. */
export const texels = (low: number, high: number): v.GenericSchema<number> =>
  reading(wholeBetween(low, high), texelCount);

export const number = (fallback: number, [low, high]: Vec2, help: string, hints?: Hints): Option<number> =>
  option(between(low, high), fallback, help, hints);

export const integer = (fallback: number, [low, high]: Vec2, help: string, hints?: Hints): Option<number> =>
  option(wholeBetween(low, high), fallback, help, hints);

export const flag = (fallback: boolean, help: string): Option<boolean> =>
  option(v.boolean('must be true or false'), fallback, help);

export const oneOf = <const Name extends string>(names: readonly Name[]): v.GenericSchema<Name> =>
  v.picklist(names, (issue) => notOneOf(issue.input, names));

/** One of `names`; the first is the default. */
export const choice = <const Name extends string>(names: readonly Name[], help: string, hints?: Hints): Option<Name> =>
  option(oneOf(names), names[0], help, hints);

export const pair = (
  first: v.GenericSchema<number>,
  second: v.GenericSchema<number>,
  form: string,
): v.GenericSchema<Vec2> => v.strictTuple([first, second], `must be two numbers, ${form}`);

export const complex = (limit: number): v.GenericSchema<Vec2> =>
  pair(between(-limit, limit), between(-limit, limit), '[real, imaginary]');

export function list<Input, Output>(
  item: v.GenericSchema<Input, Output>,
  [fewest, most]: Vec2,
): v.GenericSchema<Input[], Output[]> {
  const message = `must be a list of ${fewest} to ${most} items`;
  return v.pipe(v.array(item, message), v.minLength(fewest, message), v.maxLength(most, message));
}

const LONGEST_COLOUR = 200;

/** Any CSS colour, which becomes `#rrggbb`. */
export function anyColour(): v.GenericSchema<string> {
  const message = (issue: v.BaseIssue<unknown>): string =>
    `must be a CSS colour such as "#ffcc88", "teal" or "hsl(30 100% 75%)", not ${issue.received}`;
  return v.pipe(
    reading(
      v.string(message),
      (value) => (typeof value === 'string' && value.length < LONGEST_COLOUR && cssColour(value)) || value,
    ),
    v.check((value) => /^#[\da-f]{6}$/.test(value), message),
    v.metadata({ control: 'colour' }),
  );
}

export const colour = (fallback: string, help: string): Option<string> => option(anyColour(), fallback, help);

export function text(longest: number): v.GenericSchema<string> {
  return v.pipe(v.string('must be text'), v.maxLength(longest, `must be at most ${longest} characters long`));
}

/** What an app, or the command, is asked for. */
export const pictureName = (): v.GenericSchema<string> =>
  v.pipe(
    v.string('must be the name of a picture, such as "nebula.png"'),
    v.minLength(1, 'must name a picture, such as "nebula.png"'),
    v.maxLength(1000, 'must be at most 1000 characters long: a document names a picture, and never holds one'),
  );

export function seed(): v.GenericSchema<Seed, string> {
  const message = 'must be a number or text of at most 1000 characters';
  return v.pipe(v.union([text(1000), v.pipe(v.number(), v.finite(message))], message), v.transform(seedText));
}

/** [azimuth, elevation] in degrees, or a vector that becomes them. */
export function bearing(): v.GenericSchema<Vec2 | Vec3, Vec2> {
  const part = between(-1e9, 1e9);
  const angles = pair(between(-360, 360), between(-90, 90), '[azimuth, elevation]');
  const either = v.union(
    [angles, v.strictTuple([part, part, part])],
    'must be [azimuth, elevation] in degrees, within ±360 and ±90, or a vector [x, y, z]',
  );
  return v.pipe(
    reading(either, partsOfVector),
    v.check(
      (value) => value.length === 2 || Math.hypot(...value) > 0,
      'the zero vector points nowhere; try [0, 0, -1]',
    ),
    v.transform((value): Vec2 => (value.length === 2 ? value : toAngles(value))),
  );
}

/** An engine's vector or a typed array as a list. Anything else stays as it is. */
export function partsOfVector(value: unknown): unknown {
  const given = Object(value);
  if (Array.isArray(given) || ArrayBuffer.isView(given)) return Array.from(given as number[], unquoted);
  return 'x' in given ? [given.x, given.y, given.z] : value;
}

/** [x, y, z], or an engine's own vector. */
export type VectorInput = ArrayLike<number> | Record<'x' | 'y' | 'z', number>;

/** [azimuth, elevation] in degrees, a vector [x, y, z], or an engine's own vector. */
export type AnyDirection = Readonly<Vec2 | Vec3> | Float32Array | Float64Array | Record<'x' | 'y' | 'z', number>;

/** Of length 1. */
export const unitOf = (given: VectorInput): Vec3 =>
  normalize('x' in given ? [given.x, given.y, given.z] : [given[0], given[1], given[2]]);

/** [x, y, z]. */
export function vector(limit: number): v.GenericSchema<VectorInput, Vec3> {
  const part = between(-limit, limit);
  const parts = v.strictTuple([part, part, part], 'must be three numbers, [x, y, z]');
  return reading(parts, partsOfVector) as v.GenericSchema as v.GenericSchema<VectorInput, Vec3>;
}

export const direction = (fallback: Vec2, help: string): Option<Vec2, Vec2 | Vec3> =>
  option(bearing(), fallback, help, { unit: '°', control: 'direction' });

/** An object that refuses unknown keys and suggests the nearest known one. */
export function object<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, (issue: v.StrictObjectIssue): string => {
    if (issue.expected === 'never') return unknownKey(String(issue.input), Object.keys(entries));
    return issue.expected === 'Object' ? `must be an object, not ${issue.received}` : 'is missing; add it';
  });
}

type Tagged<Key extends string> = v.StrictObjectSchema<
  Record<Key, v.LiteralSchema<string, undefined>>,
  v.ErrorMessage<v.StrictObjectIssue>
>;

/** One of several objects, told apart by the literal under `key`. `remedy` ends the error for an unknown one. */
export function tagged<const Key extends string, const Options extends v.VariantOptions<Key>>(
  key: Key,
  options: Options,
  names = (options as unknown as Tagged<Key>[]).map((schema) => schema.entries[key].literal),
  remedy = '',
): v.GenericSchema<v.InferInput<Options[number]>, v.InferOutput<Options[number]>> {
  return v.variant(key, options, (issue) =>
    issue.path ? notOneOf(issue.input, names) + (issue.input ? remedy : '') : `must be an object with a "${key}"`,
  );
}
