// Checks what `defineLayer` is given, all but its WGSL.
import * as v from 'valibot';
import type { LayerSpec, OptionSpec } from '../document/custom-spec';
import { InputError } from '../errors';
import { pathTo, quote } from '../schema/messages';
import { anyColour, bearing, between, list, object, pair, tagged, text, wholeBetween } from '../schema/parts';
import { validate } from '../schema/validate';
import { nameAmong } from '../text/spelling';
import { RESERVED } from './reserved';

/** As many as wgsl/custom/kernel.wgsl has room for. */
const MOST_OPTIONS = 32;
/** Options travel as f32, which has every whole number up to here. */
const LARGEST_INTEGER = 2 ** 24;
const COMMON = ['type', 'name', 'seed', 'hidden', 'brightness', 'drawn'];
const PLACE = ['direction', 'size', 'rotation'];

const help = v.optional(text(1000));
const kind = <const Type extends string, const Entries extends v.ObjectEntries>(
  type: Type,
  entries: Entries,
): ReturnType<typeof object<{ type: v.LiteralSchema<Type, undefined> }>> =>
  object({ type: v.literal(type), help, ...entries }) as never;
const ranged = (value: v.GenericSchema<number>): v.ObjectEntries => ({
  default: value,
  range: pair(value, value, '[lowest, highest]'),
});

const optionSchema = tagged('type', [
  kind('number', ranged(between(-1e30, 1e30))),
  kind('integer', ranged(wholeBetween(-LARGEST_INTEGER, LARGEST_INTEGER))),
  kind('flag', { default: v.boolean('must be true or false') }),
  kind('colour', { default: anyColour() }),
  kind('direction', { default: bearing() }),
  kind('choice', { choices: list(text(100), [1, 64]), default: v.optional(text(100)) }),
]);

const specSchema = object({
  name: v.pipe(
    text(40),
    v.regex(/^[a-z][a-z\d]*(-[a-z\d]+)*$/, 'must be lower-case words joined by hyphens, such as "dust-ring"'),
  ),
  help,
  size: v.optional(between(0.01, 180)),
  options: v.optional(
    v.custom<object>((value) => Object(value) === value && !Array.isArray(value), 'must be an object, by name'),
  ),
  wgsl: v.pipe(v.string('must be the text of the WGSL'), v.maxLength(200_000, 'is too long; shorten it')),
});

function checkOption(name: string, given: unknown, taken: string[]): OptionSpec {
  const path = pathTo('options', name);
  const refuse = (message: string): never => {
    throw new InputError(path + message);
  };
  if (!/^[a-zA-Z]\w{0,39}$/.test(name) || name in Object.prototype)
    refuse(': must be a name that WGSL can use, such as "tailLength"');
  // Documents are read without regard to case and separators.
  const rival = nameAmong(taken, name);
  if (rival) refuse(`: the layer has an option ${quote(rival)} already; choose another name`);
  const schema = object({ options: object({ [name]: optionSchema }) });
  const option = validate(schema, { options: { [name]: given } }, path).options[name] as OptionSpec;
  // Editors give a layer handles by these two.
  if (name === 'direction' && option.type !== 'direction') refuse('.type: must be "direction"; or choose another name');
  if (name === 'size' && !('range' in option)) refuse('.type: must be "number"; or choose another name');
  if ('range' in option && option.range[0] >= option.range[1]) refuse('.range: must rise, as [0, 1] does');
  if ('range' in option && !(option.range[0] <= option.default && option.default <= option.range[1]))
    refuse(`.default: must lie in the range, from ${option.range[0]} to ${option.range[1]}`);
  if ('choices' in option && option.default !== undefined && !option.choices.includes(option.default))
    refuse(`.default: must be one of ${option.choices.join(', ')}`);
  return option;
}

/** A copy, in its clean spelling. */
export function checkSpec(given: unknown): LayerSpec {
  const { options = {}, ...spec } = validate(specSchema, given, 'definition');
  const builtIn = nameAmong(RESERVED, spec.name);
  if (builtIn) throw new InputError(`name: ${quote(builtIn)} is a built-in layer; try "my-${builtIn}"`);
  const names = Object.keys(options);
  if (names.length > MOST_OPTIONS)
    throw new InputError(`options: ${names.length} are too many; use ${MOST_OPTIONS} at most`);
  const common = spec.size ? [...COMMON, ...PLACE] : COMMON;
  const entries = Object.entries(options).map(([name, option], i) => [
    name,
    checkOption(name, option, [...common, ...names.slice(0, i)]),
  ]);
  return { ...spec, options: Object.fromEntries(entries) };
}
