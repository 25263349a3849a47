// Each kind of option, as a document has it and as the kernel does.
import type * as v from 'valibot';
import type { OptionSpec } from '../document/custom-spec';
import { linearColour } from '../math/colour';
import { toVector } from '../math/directions';
import type { Vec2 } from '../math/vector';
import { colour, direction, flag, integer, number, oneOf, option } from '../schema/parts';
import { BOOL, F32, I32, vector } from './wgsl/types';
import type { Value } from './wgsl/values';

export function schemaOf(spec: OptionSpec): v.GenericSchema {
  const { help = '' } = spec;
  switch (spec.type) {
    case 'number':
    case 'integer':
      return { number, integer }[spec.type](spec.default, spec.range as Vec2, help);
    case 'flag':
      return flag(spec.default, help);
    case 'colour':
      return colour(spec.default, help);
    case 'direction':
      return direction(spec.default as Vec2, help);
    case 'choice':
      return option(oneOf(spec.choices), spec.default ?? spec.choices[0], help);
  }
}

/** What goes in its slot of the kernel's `params.options`. */
export function slotOf(spec: OptionSpec, value: unknown): number[] {
  if (spec.type === 'colour') return linearColour(value as string);
  if (spec.type === 'direction') return toVector(value as Vec2);
  return [spec.type === 'choice' ? spec.choices.indexOf(value as string) : Number(value)];
}

/** The WGSL that reads it from there. */
export function readerOf({ type }: OptionSpec, index: number): Omit<Value, 'at'> {
  const slot = `params.options[${index}]`;
  if (type === 'colour' || type === 'direction') return { type: vector(3, F32), code: `${slot}.xyz` };
  if (type === 'flag') return { type: BOOL, code: `(${slot}.x != 0.0)` };
  return type === 'number' ? { type: F32, code: `${slot}.x` } : { type: I32, code: `i32(${slot}.x)` };
}
