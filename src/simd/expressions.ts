import type * as ast from 'wgsl_reflect';
import { ADDRESS } from '../cpu/memory';
import { INSTRUCTIONS } from './builtins';
import { leaves, open, zip } from './components';
import type { Emitter } from './emitter';
import type { Flow, Variable } from './flow';
import { binary, convert, operate, select, unary } from './operators';
import { build, composite, rateOf, shapeOf, type Composite, type Scalar, type Shape, type Value } from './values';

export type Scope = Map<string, Value | Variable>;

export interface Context {
  out: Emitter;
  flow: Flow;
  shape(type: ast.Type): Shape;
  call(name: string, values: Value[]): Value;
}

export function evaluate(context: Context, scope: Scope, node: ast.Expression): Value {
  const { out } = context;
  const binding = node.astNodeType === 'varExpr' ? lookUp(scope, node as ast.VariableExpr) : undefined;
  const value = access(
    context,
    scope,
    binding ? ('kind' in binding ? binding : binding.value) : primary(context, scope, node),
    node.postfix,
  );
  // Variables and writable buffers can change later, so their present value is copied.
  if (binding && !('kind' in binding)) {
    context.flow.read(binding);
    return zip(out, [value], (leaf) => out.copy(leaf));
  }
  return value.kind === 'reference' && (value.words || (value.writable && node.postfix))
    ? zip(out, [value], (leaf) => leaf)
    : value;
}

export function lookUp(scope: Scope, { name }: ast.VariableExpr): Value | Variable {
  const binding = scope.get(name);
  if (!binding) throw new Error(`unknown name ${name}`);
  return binding;
}

/** Follows a chain of members, swizzles and indices. */
export function access(context: Context, scope: Scope, value: Value, step: ast.Expression | null): Value {
  if (!step) return value;
  const { out } = context;
  const next =
    'index' in step
      ? element(out, value, evaluate(context, scope, (step as ast.ArrayIndex).index) as Scalar)
      : member(open(out, value) as Composite, (step as ast.StringExpr).value);
  return access(context, scope, next, step.postfix);
}

function member({ items, names }: Composite, name: string): Value {
  const indices = names ? [names.indexOf(name)] : Array.from(name, (letter) => 'xyzwrgba'.indexOf(letter) % 4);
  if (indices.some((index) => !items[index])) throw new Error(`no member ${name}`);
  return indices.length === 1 ? items[indices[0]] : composite(indices.map((index) => items[index]));
}

function element(out: Emitter, value: Value, at: Value): Value {
  const index = open(out, at) as Scalar;
  if (value.kind === 'reference' && value.type.kind === 'list') {
    const { item, stride } = value.type;
    if (index.constant !== undefined) return { ...value, type: item, offset: value.offset + index.constant * stride };
    // The index's start may be below 0 by as much as is added, and must still give an address. No buffer lies below the tile.
    const isSplit = index.sum && index.sum[1] * stride <= ADDRESS.tile;
    const [start, added] = isSplit ? index.sum! : [convert(out, index, 'u32'), 0];
    const words = stride === 4 ? start : binary(out, '*', start, out.constant('u32', stride / 4));
    return {
      ...value,
      type: item,
      offset: value.offset + added * stride,
      words: value.words ? binary(out, '+', value.words, words) : words,
    };
  }
  const { items } = value as Composite;
  if (index.constant !== undefined) return items[index.constant];
  return items.reduce((chosen, item, i) => {
    const matches = binary(out, '==', index, out.constant('int', i));
    return zip(out, [chosen, item], (no, yes) => select(out, no, yes, matches));
  });
}

function primary(context: Context, scope: Scope, node: ast.Expression): Value {
  const { out } = context;
  const inner = (child: ast.Expression): Value => evaluate(context, scope, child);
  switch (node.astNodeType) {
    case 'literalExpr': {
      const { typeInfo, data } = (node as ast.LiteralExpr).value as ast.VectorData;
      let next = 0;
      return build(shapeOf(typeInfo), (type) => out.constant(type, data[next++]));
    }
    case 'constExpr':
      return inner((node as ast.ConstExpr).initializer);
    case 'unaryOp': {
      const { operator, right } = node as ast.UnaryOperator;
      return zip(out, [inner(right)], (leaf) => unary(out, operator, leaf));
    }
    case 'binaryOp': {
      const { operator, left, right } = node as ast.BinaryOperator;
      return operate(out, operator, inner(left), inner(right));
    }
    case 'bitcastExpr': {
      const { type, value } = node as ast.BitcastExpr;
      const target = build(context.shape(type!), (scalarType) => out.constant(scalarType, 0));
      return zip(out, [target, inner(value)], (to, from) => ({
        kind: 'scalar',
        type: to.type,
        rate: rateOf(from),
        code: from.code,
      }));
    }
    case 'createExpr': {
      const { type, args } = node as ast.CreateExpr;
      const values = (args ?? []).map(inner);
      return type!.name === 'array' && values.length ? composite(values) : construct(out, context.shape(type!), values);
    }
    case 'callExpr': {
      const { name, args } = node as ast.CallExpr;
      const values = (args ?? []).map(inner);
      return Object.hasOwn(INSTRUCTIONS, name) ? INSTRUCTIONS[name](out, values) : context.call(name, values);
    }
    default:
      throw new Error(`${node.astNodeType} is not supported`);
  }
}

export function construct(out: Emitter, shape: Shape, values: Value[]): Value {
  const parts = values.flatMap((value) => leaves(out, value));
  let next = 0;
  return build(shape, (type) =>
    parts.length ? convert(out, parts[next++ % parts.length], type) : out.constant(type, 0),
  );
}
