// Checks expressions and the names of types.
import { suggestionFor } from '../../schema/messages';
import { bitcast, BUILTINS, remedyFor } from './builtins';
import { construct, inferred, withinLimit } from './constructors';
import { binary, unary } from './operators';
import type { Output } from './output';
import { MEDIUM, RAY, type Signature } from './prelude';
import type { Expression, Name } from './syntax';
import { fail } from './tokens';
import { array, concrete, elementOf, isInteger, matrix, scalar, sizeOf, U32, vector } from './types';
import type { ScalarName, Type } from './types';
import { codeOf, constantOf, converted, literal, settled, type Constant, type Value } from './values';

export type Binding =
  | { kind: 'let' | 'var' | 'const' | 'parameter'; value: Omit<Value, 'at'> }
  | { kind: 'type'; type: Type }
  | { kind: 'function'; signature: Signature }
  | { kind: 'options'; options: Map<string, Omit<Value, 'at'>> };

export interface Scope {
  out: Output;
  /** Whether the layer has a size. */
  isBounded: boolean;
  find(name: Name): Binding | undefined;
  /** Those that it can find. */
  names(): string[];
}

function unknown(scope: Scope, node: Name): never {
  const { name } = node;
  const close = suggestionFor(name, [...scope.names(), ...Object.keys(BUILTINS)]);
  return fail(node, `"${name}" is unknown; ${remedyFor(name) ?? close ?? 'declare it before this line'}`);
}

function builtInType(scope: Scope, node: Name): Type | undefined {
  const { at, name, template } = node;
  if (/^(bool|[iuf]32)$/.test(name)) return scalar(name as ScalarName);
  if (name === 'array') {
    const count = template.length === 2 ? evaluate(scope, template[1]) : undefined;
    if (!count || !isInteger(count.type.name as ScalarName) || !(Number(count.constant) > 0))
      return fail(node, 'an array needs a type and a constant length, as in array<f32, 4>');
    return withinLimit(at, array(count.constant as number, typeOf(scope, template[0])));
  }
  const [, length, suffix] = /^vec([234])([fiu]?)$/.exec(name) ?? [];
  const [, columns, rows] = /^mat([234])x([234])f?$/.exec(name) ?? [];
  if (!length && !columns) return undefined;
  const item = template.length === 1 ? typeOf(scope, template[0]) : undefined;
  if (columns) return (item?.name ?? 'f32') === 'f32' ? matrix(+columns, +rows) : fail(node, 'a matrix holds f32');
  if (suffix) return vector(+length, scalar(`${suffix}32` as ScalarName));
  return item?.kind === 'scalar'
    ? vector(+length, item)
    : fail(node, `${name} needs its type of number, as in ${name}f`);
}

export function typeOf(scope: Scope, node: Expression): Type {
  if (node.kind !== 'name') return fail(node, 'expected a type');
  const binding = scope.find(node);
  if (!binding) return builtInType(scope, node) ?? unknown(scope, node);
  return binding.kind === 'type' ? binding.type : fail(node, `"${node.name}" is not a type here`);
}

function checkCount({ at, name }: Name, args: Value[], count: number, list = ''): void {
  if (args.length !== count)
    fail({ at }, `${name} takes ${count} argument${count === 1 ? '' : 's'}${list}, not ${args.length}`);
}

/** Nothing, for a function that returns nothing. */
export function call(scope: Scope, callee: Name, nodes: Expression[]): Value | undefined {
  const { out } = scope;
  const { at, name, template } = callee;
  const [binding, args] = [scope.find(callee), nodes.map((node) => evaluate(scope, node))];
  if (binding?.kind === 'function') {
    const { code, parameters, result, size, cost } = binding.signature;
    checkCount(callee, args, parameters.length, ` (${parameters.map(([each]) => each).join(', ')})`);
    const codes = parameters.map(([each, type], i) => codeOf(converted(args[i], type, `${name}'s argument "${each}"`)));
    out.spend(at, size, cost);
    return result && { at, type: result, code: `${code}(${codes.join(', ')})` };
  }
  if (binding && binding.kind !== 'type')
    fail(callee, `"${name}" is a value here, so it cannot be called; rename the value`);
  if (!binding && Object.hasOwn(BUILTINS, name)) {
    const [count, check] = BUILTINS[name];
    checkCount(callee, args, count, name === 'atan' ? ' (atan2 takes two)' : '');
    return check({ out, at, name, args });
  }
  if (!binding && name === 'bitcast') {
    checkCount(callee, args, 1);
    return bitcast(out, at, typeOf(scope, template[0] ?? fail(callee, 'write bitcast<type>(…)')), args[0]);
  }
  const infers = !binding && !template.length && /^(array|vec[234])$/.test(name);
  return construct(out, at, infers ? inferred(at, name, args) : typeOf(scope, callee), args);
}

const known = (names: string[], name: string): string =>
  suggestionFor(name, names) ?? (names.length ? `use one of ${names.join(', ')}` : 'it has none');

function partOf(base: Value, at: number, type: Type, suffix: string, pick: (parts: Constant[]) => Constant): Value {
  if (base.constant !== undefined) return constantOf(at, type, pick(base.constant as Constant[]));
  return { at, type, code: base.code + suffix, isConst: base.isConst };
}

export function member(scope: Scope, base: Value, { at, name }: { at: number; name: string }): Value {
  const { type } = base;
  if (type.kind === 'struct') {
    const names = type.members.map((each) => each.name);
    const place = names.indexOf(name);
    if (place < 0) fail({ at }, `${type.name} has no member "${name}"; ${known(names, name)}`);
    if (type === RAY && name.startsWith('point') && !scope.isBounded)
      fail({ at }, `only a layer that has a size has ${name}; give defineLayer a size, or use direction`);
    if (type === RAY || type === MEDIUM) scope.out.uses.add(`${type.name}.${name}`);
    return partOf(base, at, type.members[place].type, `.${type.members[place].code}`, (parts) => parts[place]);
  }
  const axes = /^[rgba]+$/.test(name) ? 'rgba' : 'xyzw';
  const places = Array.from(name, (letter) => axes.indexOf(letter));
  if (type.kind !== 'vector' || places.length > 4 || places.some((place) => place < 0 || place >= type.count))
    return fail({ at }, `${concrete(type).name} has no member "${name}"`);
  if (places.length === 1) return partOf(base, at, type.item, `.${name}`, (parts) => parts[places[0]]);
  return partOf(base, at, vector(places.length, type.item), `.${name}`, (parts) => places.map((place) => parts[place]));
}

/** One that is not constant stays within the items, since WGSL lets each GPU treat such a slip in its own way. */
export function indexInto(scope: Scope, { at, type }: Value, node: Expression): Value {
  if (!('count' in type)) return fail({ at }, `${concrete(type).name} has no items to index`);
  const index = evaluate(scope, node);
  if (index.type.kind !== 'scalar' || !isInteger(elementOf(index.type)))
    fail(index, `an index must be i32 or u32, not ${concrete(index.type).name}; write i32(…) round it`);
  const last = type.count - 1;
  if (typeof index.constant === 'number')
    return index.constant >= 0 && index.constant <= last ? index : fail(index, `the index must be from 0 to ${last}`);
  const from = index.type.name === 'u32' ? index.code : `u32(max(${index.code}, 0i))`;
  return scope.out.computed(index.at, U32, `min(${from}, ${last}u)`, [index], 2 * sizeOf(type));
}

export function itemOf(base: Value, at: number, index: Value): Value {
  const { constant } = index;
  const { item } = base.type as { item: Type };
  if (typeof constant === 'number') return partOf(base, at, item, `[${constant}]`, (parts) => parts[constant]);
  const code = `${codeOf(settled(base))}[${index.code}]`;
  return { at, type: concrete(item), code, isConst: base.isConst && index.isConst };
}

export function evaluate(scope: Scope, node: Expression): Value {
  const { out } = scope;
  const { at } = node;
  switch (node.kind) {
    case 'literal':
      return literal(at, node.text);
    case 'name': {
      const binding = scope.find(node);
      if (binding && 'value' in binding) return { ...binding.value, at };
      if (binding?.kind === 'options') fail(node, 'options is not a value; name one of them, as in options.name');
      if (!binding && !Object.hasOwn(BUILTINS, node.name) && !builtInType(scope, node)) unknown(scope, node);
      return fail(node, `"${node.name}" is not a value; call it, as in ${node.name}(…)`);
    }
    case 'call':
      return call(scope, node.callee, node.args) ?? fail(node, `${node.callee.name} returns nothing; give it a result`);
    case 'unary':
      return unary(out, at, node.operator, evaluate(scope, node.operand));
    case 'binary':
      return binary(out, at, node.operator, evaluate(scope, node.left), evaluate(scope, node.right));
    case 'index': {
      const base = evaluate(scope, node.base);
      return itemOf(base, at, indexInto(scope, base, node.index));
    }
    case 'member': {
      const binding = node.base.kind === 'name' ? scope.find(node.base) : undefined;
      if (binding?.kind !== 'options') return member(scope, evaluate(scope, node.base), node);
      const option = binding.options.get(node.name);
      if (option) return { ...option, at };
      const isCommon = (scope.isBounded ? /^(brightness|seed|direction|size|rotation)$/ : /^(brightness|seed)$/).test(
        node.name,
      );
      const remedy = isCommon
        ? 'the light and the ray take account of it'
        : known([...binding.options.keys()], node.name);
      return fail(node, `the layer has no option "${node.name}" of its own; ${remedy}`);
    }
  }
}
