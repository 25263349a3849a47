// The WGSL that both back ends are given in place of a user's own: fully typed, fully bracketed, and under new names.
import { fail } from './tokens';
import { sizeOf, type Type } from './types';
import { codeOf, type Value } from './values';

/** The CPU inlines every call, and engines refuse a function that is far longer than this. */
const MOST_OPERATIONS = 60_000;
const LONGEST_EXPRESSION = 200_000;

/** Roughly, in arithmetic operations. */
export interface Work {
  /** Of the code, with its calls inlined. */
  size: number;
  /** Of one run, with its loops. */
  cost: number;
}

export class Output {
  /** Each comes after those that it uses. */
  readonly declarations: string[] = [];
  /** The members of the prelude's structs that the code names, as `Ray.time`. */
  readonly uses = new Set<string>();
  /** Of the function that is being checked. */
  work: Work = { size: 0, cost: 0 };
  private names = 0;
  private readonly helpers = new Map<string, string>();

  /** No name in wgsl/ looks like these. */
  freshName(): string {
    return `own${this.names++}`;
  }

  spend(at: number, size: number, cost = size): void {
    this.work.cost += cost;
    if ((this.work.size += size) > MOST_OPERATIONS)
      fail({ at }, 'the layer is too long once its calls are written out; put repeated calls in a loop');
  }

  /** A value that the kernel works out from `operands`. */
  computed(at: number, type: Type, code: string, operands: Value[], operations = sizeOf(type)): Value {
    this.spend(at, operations);
    if (code.length > LONGEST_EXPRESSION) fail({ at }, 'this expression is too long; keep its parts in variables');
    return { at, type, code, isConst: operands.every(({ isConst }) => isConst) };
  }

  /** The operands' code. A GPU would work out a call of constants as it compiles, and refuse some that the CPU runs. */
  codesOf(operands: Value[]): string[] {
    const [first, ...rest] = operands;
    const isConst = operands.every((operand) => operand.isConst);
    return [isConst ? this.through([first], first.type, ([value]) => value) : codeOf(first), ...rest.map(codeOf)];
  }

  /** A call of a function that is written for the purpose, and lets `body` name an operand more than once. */
  through(operands: Value[], result: Type, body: (names: string[]) => string): string {
    const names = operands.map((_, i) => `operand${i}`);
    const parameters = operands.map(({ type }, i) => `${names[i]}: ${type.code}`);
    const text = `(${parameters.join(', ')}) -> ${result.code} { return ${body(names)}; }`;
    if (!this.helpers.has(text)) {
      this.helpers.set(text, this.freshName());
      this.declarations.push(`fn ${this.helpers.get(text)}${text}`);
    }
    return `${this.helpers.get(text)}(${operands.map(codeOf).join(', ')})`;
  }

  /** Calls a function of scalars for each component. Scalars among the operands are repeated. */
  perComponent(name: string, operands: Value[], result: Type): string {
    if (result.kind !== 'vector') return `${name}(${operands.map(codeOf).join(', ')})`;
    return this.through(operands, result, (names) => {
      const callAt = (axis: string): string =>
        `${name}(${names.map((each, i) => (operands[i].type.kind === 'scalar' ? each : `${each}.${axis}`)).join(', ')})`;
      return `${result.code}(${Array.from('xyzw'.slice(0, result.count), callAt).join(', ')})`;
    });
  }
}
