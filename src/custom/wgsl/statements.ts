// Checks a function's statements, and rewrites them in those that the CPU's compiler has: it lacks `continue`, `switch`,
// and assignment through an index that varies.
import { evaluate, call, indexInto, itemOf, member, typeOf, type Binding, type Scope } from './expressions';
import { binary } from './operators';
import type { Expression, Loop, Statement, Switch, Variable } from './syntax';
import { fail } from './tokens';
import { commonElement, concrete, I32, isInteger, sizeOf, type ScalarName, type Type } from './types';
import { codeOf, constantOf, converted, inElement, settled, zeroOf, type Value } from './values';

/** For the estimate of a loop's cost, where its count is not a constant. */
const USUAL_TURNS = 32;

/** One of the kernel's loops. A `switch` is a loop that runs once, and so is a turn of a loop that has a `continue`. */
interface Frame {
  kind: 'loop' | 'turn' | 'switch';
  /** A variable that is set when a jump from an inner frame is on its way to this one's end. */
  flag?: string;
  /** The outer frames that jumps from inside it are bound for. */
  passing: Set<Frame>;
  isLeft?: boolean;
}

interface Checked {
  code: string;
  /** Whether the next statement can be reached. */
  goesOn: boolean;
}

const simple = (code: string): Checked => ({ code, goesOn: true });

/** Whether there is such a jump that belongs to the statement round these. */
const hasJump = (body: Statement[], kind: 'break' | 'continue'): boolean =>
  body.some((each) => {
    if (each.kind === 'if') return hasJump([...each.body, ...each.otherwise], kind);
    if (each.kind === 'switch') return kind === 'continue' && each.cases.some((own) => hasJump(own.body, kind));
    return each.kind === 'block' ? hasJump(each.body, kind) : each.kind === kind;
  });

/** The value of a `const`, or the first of a variable. */
export function initialValue(scope: Scope, { kind, at, name, type, value }: Variable): Value {
  const declared = type && typeOf(scope, type);
  if (!value) return constantOf(at, declared!, zeroOf(declared!));
  const given = evaluate(scope, value);
  if (kind === 'const' && !given.isConst) fail({ at }, `"${name}" is not known before the layer runs; use let`);
  return declared ? converted(given, declared, `"${name}"`) : kind === 'const' ? given : settled(given);
}

export class Block {
  readonly scope: Scope;
  private readonly bindings = new Map<string, Binding>();

  constructor(
    outer: Scope,
    private readonly result: Type | undefined,
    private readonly frames: Frame[] = [],
  ) {
    this.scope = {
      ...outer,
      find: (node) => this.bindings.get(node.name) ?? outer.find(node),
      names: () => [...this.bindings.keys(), ...outer.names()],
    };
  }

  /** Gives the name that it has in the kernel. */
  declare(kind: 'let' | 'var' | 'parameter', node: { at: number; name: string }, type: Type): string {
    const code = this.scope.out.freshName();
    this.bind(node, { kind, value: { type, code } });
    return code;
  }

  statements(body: Statement[]): Checked {
    const checked = body.map((each) => this.statement(each));
    const end = checked.findIndex(({ goesOn }) => !goesOn);
    const reached = end < 0 ? checked : checked.slice(0, end + 1);
    return { code: reached.map(({ code }) => code).join('\n'), goesOn: end < 0 };
  }

  private bind({ at, name }: { at: number; name: string }, binding: Binding): void {
    if (this.bindings.has(name)) fail({ at }, `"${name}" is already declared; choose another name`);
    this.bindings.set(name, binding);
  }

  private inner(...frames: Frame[]): Block {
    return new Block(this.scope, this.result, [...this.frames, ...frames]);
  }

  private condition(node: Expression): string {
    const value = evaluate(this.scope, node);
    if (value.type.name === 'bool') return codeOf(value);
    const remedy = value.type.name.endsWith('<bool>') ? 'use any(…) or all(…)' : 'compare it with something';
    return fail(node, `a condition must be bool, not ${concrete(value.type).name}; ${remedy}`);
  }

  private statement(node: Statement): Checked {
    const { scope } = this;
    switch (node.kind) {
      case 'const':
        this.bind(node, { kind: 'const', value: initialValue(scope, node) });
        return simple('');
      case 'let':
      case 'var': {
        const value = initialValue(scope, node);
        return simple(`${node.kind} ${this.declare(node.kind, node, value.type)} = ${codeOf(value)};`);
      }
      case 'assign':
        return simple(this.assignment(node));
      case 'evaluate':
        // With no pointers or shared variables, a call has no effect but its result.
        if (node.value.kind === 'call') call(scope, node.value.callee, node.value.args);
        else evaluate(scope, node.value);
        return simple('');
      case 'block':
        return this.inner().statements(node.body);
      case 'if': {
        const condition = this.condition(node.condition);
        return branches(condition, this.inner().statements(node.body), this.inner().statements(node.otherwise));
      }
      case 'loop':
        return this.inner().loop(node);
      case 'switch':
        return this.switch(node);
      case 'break':
      case 'continue':
        return { code: this.jump(node.at, node.kind), goesOn: false };
      case 'return': {
        const { result } = this;
        if (!result !== !node.value)
          fail(node, result ? `return a ${result.name}` : 'the function has no "->" and type');
        const value = result && converted(evaluate(scope, node.value!), result, 'the result');
        return { code: `return ${value ? codeOf(value) : ''};`, goesOn: false };
      }
    }
  }

  private assignment({ at, target, operator, value, isStep }: Statement & { kind: 'assign' }): string {
    const { scope } = this;
    const lines: string[] = [];
    const kept = (given: Value): Value => {
      const code = scope.out.freshName();
      lines.push(`let ${code} = ${codeOf(given)};`);
      return { at, type: given.type, code };
    };
    /** Each place that it may be, with the conditions under which it is that one. */
    function placesOf(node: Expression): [Value, string[]][] {
      if (node.kind === 'member') {
        return placesOf(node.base).map(([base, conditions]) => {
          if (base.type.kind === 'vector' && node.name.length > 1)
            fail(node, 'WGSL assigns one component at a time, or the whole vector');
          return [member(scope, base, node), conditions];
        });
      }
      if (node.kind === 'index') {
        const bases = placesOf(node.base);
        const given = indexInto(scope, bases[0][0], node.index);
        if (given.constant !== undefined)
          return bases.map(([base, conditions]) => [itemOf(base, at, given), conditions]);
        const { code } = kept(given);
        return bases.flatMap(([base, conditions]) =>
          Array.from({ length: (base.type as { count: number }).count }, (_, i): [Value, string[]] => [
            itemOf(base, at, constantOf(at, I32, i)),
            [...conditions, `(${code} == ${i}u)`],
          ]),
        );
      }
      if (node.kind === 'name' && scope.find(node)?.kind === 'var') return [[evaluate(scope, node), []]];
      if (node.kind !== 'name') return fail(node, 'only a variable can be assigned to');
      const isLet = scope.find(node)?.kind === 'let';
      if (!scope.find(node)) evaluate(scope, node);
      return fail(node, `"${node.name}" cannot change; ${isLet ? 'declare it with var' : 'copy it into a var'}`);
    }
    const places = placesOf(target);
    const [[first, conditions]] = places;
    if (isStep && !isInteger(first.type.name as ScalarName))
      fail({ at }, `"${operator}${operator}" takes i32 or u32, not ${first.type.name}; write ${operator}= 1`);
    const right = evaluate(scope, value);
    const given = operator ? binary(scope.out, at, operator, evaluate(scope, target), right) : right;
    const result = converted(given, first.type, 'the new value');
    if (!conditions.length) return `${first.code} = ${codeOf(result)};`;
    const { code } = kept(result);
    scope.out.spend(at, 3 * places.length * sizeOf(first.type));
    const choices = places.map(([place, own]) => `if (${own.join(' && ')}) { ${place.code} = ${code}; }`);
    return [...lines, ...choices].join('\n');
  }

  private jump(at: number, kind: 'break' | 'continue'): string {
    const { frames } = this;
    const depth = frames.findLastIndex((frame) => (frame.kind === 'turn') === (kind === 'continue'));
    if (depth < 0 || (kind === 'continue' && frames.slice(depth).some((frame) => frame.kind === 'loop')))
      fail({ at }, `${kind} must be in the body of a loop${kind === 'break' ? ' or a switch' : ''}`);
    const [target, ...crossed] = frames.slice(depth);
    target.isLeft = true;
    if (!crossed.length) return 'break;';
    for (const frame of crossed) frame.passing.add(target);
    return `${(target.flag ??= this.scope.out.freshName())} = true;\nbreak;`;
  }

  /** `head` is the loop's keyword, with any condition. */
  private framed({ flag, passing }: Frame, head: string, body: string): string {
    const onwards = [...passing].map((target) => `\nif (${target.flag}) { break; }`);
    return `${flag ? `var ${flag} = false;\n` : ''}${head} {\n${body}\n}${onwards.join('')}`;
  }

  private once(frame: Frame, { code, goesOn }: Checked): string {
    return this.framed(frame, 'loop', goesOn ? `${code}\nbreak;` : code);
  }

  private turnsOf(condition?: Expression): number {
    const limit =
      condition?.kind === 'binary' && /^<=?$/.test(condition.operator) && evaluate(this.scope, condition.right);
    return limit && isInteger(limit.type.name as ScalarName)
      ? Math.max(Number(limit.constant ?? USUAL_TURNS), 1)
      : USUAL_TURNS;
  }

  /** This block is the scope of the loop's head. */
  loop(node: Loop): Checked {
    const { work } = this.scope.out;
    const start = node.start ? this.statement(node.start).code : '';
    const before = work.cost;
    const head = node.condition ? `while (${this.condition(node.condition)})` : 'loop';
    const frame: Frame = { kind: 'loop', passing: new Set() };
    const turn: Frame | undefined = hasJump(node.body, 'continue') ? { kind: 'turn', passing: new Set() } : undefined;
    const inside = turn ? this.inner(frame, turn) : this.inner(frame);
    const body = inside.statements(node.body);
    // `continuing` sees the body's names, unless a `continue` may have skipped them.
    const last = (turn || node.update ? this.inner(frame) : inside.inner()).statements(
      node.update ? [node.update] : (node.continuing ?? []),
    );
    const isEndless = (!node.condition || head === 'while (true)') && !frame.isLeft;
    if (isEndless && !/\breturn\b/.test(body.code)) fail(node, 'this loop never ends; add a condition or a break');
    work.cost += (work.cost - before) * (this.turnsOf(node.condition) - 1);
    const code = `${turn ? this.once(turn, body) : body.code}\n${turn || body.goesOn ? last.code : ''}`;
    return { code: `${start}\n${this.framed(frame, head, code)}`, goesOn: !isEndless };
  }

  private switch(node: Switch): Checked {
    const { scope } = this;
    const given = evaluate(scope, node.selector);
    const labels = node.cases.map((each) =>
      each.labels.flatMap((own) => (own === 'default' ? [] : evaluate(scope, own))),
    );
    const element = commonElement([given, ...labels.flat()].map(({ type }) => type));
    if (!isInteger(element) || given.type.kind !== 'scalar')
      fail(node.selector, 'a switch and its cases must be all i32 or all u32');
    const selector = settled(inElement(given, element!));
    const seen = new Set<unknown>();
    for (const label of labels.flat()) {
      if (typeof label.constant !== 'number') fail(label, 'a case must be a constant whole number');
      if (seen.has(label.constant)) fail(label, `there is already a case ${label.constant}`);
      seen.add(label.constant);
    }
    const defaults = node.cases.flatMap((each, i) => each.labels.flatMap((own) => (own === 'default' ? i : [])));
    if (defaults.length !== 1) fail(node, 'a switch needs one default; add "default {}"');
    const frame: Frame | undefined = node.cases.some(({ body }) => hasJump(body, 'break'))
      ? { kind: 'switch', passing: new Set() }
      : undefined;
    const bodies = node.cases.map(({ body }) => (frame ? this.inner(frame) : this.inner()).statements(body));
    const name = scope.out.freshName();
    const matches = (own: Value[]): string =>
      own.map((label) => `(${name} == ${codeOf(converted(label, selector.type, 'a case'))})`).join(' || ');
    const chain = bodies.reduceRight(
      (rest, body, i) => (i === defaults[0] ? rest : branches(matches(labels[i]), body, rest)),
      bodies[defaults[0]],
    );
    const code = `let ${name} = ${codeOf(selector)};\n${frame ? this.once(frame, chain) : chain.code}`;
    return { code, goesOn: chain.goesOn || Boolean(frame?.isLeft) };
  }
}

function branches(condition: string, yes: Checked, no: Checked): Checked {
  const otherwise = no.code.trim() && ` else {\n${no.code}\n}`;
  return { code: `if (${condition}) {\n${yes.code}\n}${otherwise}`, goesOn: yes.goesOn || no.goesOn };
}
