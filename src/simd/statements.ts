import type * as ast from 'wgsl_reflect';
import { leaves, open, zip } from './components';
import type { Emitter } from './emitter';
import { access, construct, evaluate, lookUp, type Context, type Scope } from './expressions';
import type { Flow, Variable } from './flow';
import { convert, operate, unary, unify } from './operators';
import { composite, type Reference, type Scalar, type Shape, type Value } from './values';

export interface Program {
  functions: Map<string, ast.Function>;
  /** WGSL's built-in functions that are themselves written in WGSL. */
  builtins: Map<string, ast.Function>;
  globals: Scope;
  shape(type: ast.Type): Shape;
}

/** In instructions: a function that is longer is scheduled by itself. */
const SHORTEST_BLOCK = 10;

/** Translates statements. Every call is inlined, so each copy is specialised to which of its arguments vary. */
export class Translator implements Context {
  private readonly results: (Variable | undefined)[] = [];

  constructor(
    readonly out: Emitter,
    readonly flow: Flow,
    private readonly program: Program,
  ) {}

  shape(type: ast.Type): Shape {
    return this.program.shape(type);
  }

  call(name: string, values: Value[]): Value {
    const { functions, builtins } = this.program;
    const own = functions.get(name);
    if (own) {
      const start = this.out.lines.length;
      const result = this.inline(own, values);
      if (this.out.lines.length - start > SHORTEST_BLOCK && result.kind !== 'reference')
        this.out.endBlock(leaves(this.out, result));
      return result;
    }
    const builtin = builtins.get(`builtin_${name}`);
    if (!builtin) throw new Error(`${name}() is not supported on the CPU; add it to wgsl/cpu/builtins.wgsl`);
    const perComponent = builtin.args.every((argument) => argument.type.name === 'f32');
    return perComponent
      ? zip(this.out, values, (...parts) => this.inline(builtin, unify(this.out, ...parts)) as Scalar)
      : this.inline(builtin, values);
  }

  private inline({ name, args, body, returnType }: ast.Function, values: Value[]): Value {
    const { out, flow } = this;
    if (args.length !== values.length) throw new Error(`${name}() takes ${args.length} arguments`);
    const scope: Scope = new Map(this.program.globals);
    args.forEach((argument, i) => scope.set(argument.name, this.typed(values[i], argument.type)));
    // A function whose only `return` is its last statement needs no result variable, and so keeps a linear result linear.
    const last = body.at(-1) as ast.Return | undefined;
    if (last?.astNodeType === 'return' && last.value && !returns(body.slice(0, -1))) {
      for (const statement of body.slice(0, -1)) this.statement(statement, scope);
      return this.typed(evaluate(this, scope, last.value), returnType);
    }
    const result = returnType ? flow.declare(construct(out, this.shape(returnType), [])) : undefined;
    this.results.push(result);
    flow.block('function', () => this.statements(body, scope));
    this.results.pop();
    if (result) flow.read(result);
    return result?.value ?? composite([]);
  }

  /** Gives an abstract integer its declared type, or i32. */
  private typed(value: Value, type: ast.Type | null): Value {
    if (value.kind !== 'scalar' || value.type !== 'int') return value;
    return type ? construct(this.out, this.shape(type), [value]) : unify(this.out, value)[0];
  }

  private statements(body: ast.Statement[], outer: Scope): void {
    const scope = new Map(outer);
    for (const statement of body) this.statement(statement, scope);
  }

  private statement(node: ast.Statement, scope: Scope): void {
    const { out, flow } = this;
    const valueOf = (expression: ast.Expression): Value => evaluate(this, scope, expression);
    switch (node.astNodeType) {
      case 'const':
        return; // The parser has already substituted it.
      case 'let': {
        const { name, value, type } = node as ast.Let;
        scope.set(name, this.typed(valueOf(value!), type));
        return;
      }
      case 'var': {
        const { name, value, type } = node as ast.Var;
        scope.set(name, flow.declare(value ? this.typed(valueOf(value), type) : construct(out, this.shape(type!), [])));
        return;
      }
      case 'assign': {
        const { operator, variable, value } = node as ast.Assign;
        const right = valueOf(value);
        const binding = lookUp(scope, variable as ast.VariableExpr);
        if ((operator === '+=' || operator === '-=') && !('kind' in binding)) {
          const part = access(this, scope, binding.value, variable.postfix);
          return flow.accumulate(binding, part, operator[0], right);
        }
        return this.assign(
          scope,
          variable,
          operator === '=' ? right : operate(out, operator.slice(0, -1), valueOf(variable), right),
        );
      }
      case 'increment': {
        const { operator, variable } = node as ast.Increment;
        return this.assign(scope, variable, operate(out, operator[0], valueOf(variable), out.constant('int', 1)));
      }
      case 'call': {
        const { name, args } = node as ast.Call;
        this.call(name, args.map(valueOf));
        return;
      }
      case 'if': {
        const { elseif, else: otherwise } = node as ast.If;
        return this.conditional(scope, [node as ast.If, ...(elseif ?? [])], otherwise);
      }
      case 'for':
      case 'while':
      case 'loop':
        return this.loop(new Map(scope), node as ast.For);
      case 'continuing':
        return this.statements((node as ast.Continuing).body, scope);
      case 'break': {
        const { condition } = node as ast.Break;
        if (!condition) return flow.leave('loop');
        return flow.branch(open(out, valueOf(condition)) as Scalar, () => flow.leave('loop'));
      }
      case 'return': {
        const { value } = node as ast.Return;
        const result = this.results.at(-1);
        if (result) flow.assign(result, result.value, valueOf(value));
        return flow.leave('function');
      }
    }
    throw new Error(`"${node.astNodeType}" statements are not supported on the CPU (line ${node.line})`);
  }

  private assign(scope: Scope, target: ast.Expression, value: Value): void {
    const { out, flow } = this;
    const binding = lookUp(scope, target as ast.VariableExpr);
    if (!('kind' in binding)) return flow.assign(binding, access(this, scope, binding.value, target.postfix), value);
    const place = access(this, scope, binding, target.postfix) as Reference;
    if (place.type.kind !== 'scalar') throw new Error('buffers are written one scalar at a time');
    out.store(place, convert(out, leaves(out, value)[0], place.type.type), flow.divergedSince(0));
  }

  private conditional(
    scope: Scope,
    [first, ...rest]: (ast.If | ast.ElseIf)[],
    otherwise: ast.Statement[] | null,
  ): void {
    if (!first) return this.statements(otherwise ?? [], scope);
    const condition = open(this.out, evaluate(this, scope, first.condition)) as Scalar;
    this.flow.branch(condition, () => this.statements(first.body, scope));
    if (rest.length || otherwise)
      this.flow.branch(unary(this.out, '!', condition), () => this.conditional(scope, rest, otherwise));
  }

  private loop(scope: Scope, { init, condition, increment, body }: ast.For): void {
    this.flow.block('loop', () => {
      if (init) this.statement(init, scope);
      this.flow.repeat(
        () => (condition ? (evaluate(this, scope, condition) as Scalar) : this.out.constant('bool', 1)),
        () => {
          this.statements(body, scope);
          if (increment) this.statement(increment, scope);
        },
      );
    });
  }
}

function returns(body: ast.Node[]): boolean {
  return body.some((node) => {
    const { body: inner, elseif, else: otherwise } = node as ast.If;
    return node.astNodeType === 'return' || returns([...(inner ?? []), ...(elseif ?? []), ...(otherwise ?? [])]);
  });
}
