import { leaves, zip } from './components';
import { splatOf, type Emitter } from './emitter';
import { binary, convert, unify } from './operators';
import type { Scalar, Value } from './values';

interface Frame {
  kind: 'function' | 'loop' | 'branch';
  id: number;
  mask: string;
  exit: string;
  /** For a loop: variables with a lower id last from one turn to the next. */
  firstInTurn?: number;
}

export interface Variable {
  id: number;
  /** How many frames were open at its declaration. */
  depth: number;
  value: Value;
  locals: string[];
  /** The frames under whose masks it has been assigned so far. */
  maskedBy: Set<Frame>;
}

/**
 * Control flow for four lanes at once. A branch that the lanes agree on stays a branch; any other runs under a mask.
 * Variables and frames start out assumed uniform. `varying` collects those that are not, and the variables that are read
 * after a frame that masked them. The caller translates again until it stops growing.
 */
export class Flow {
  private readonly frames: Frame[] = [];
  private ids = 0;

  constructor(
    private readonly out: Emitter,
    private readonly varying: Set<number | string>,
  ) {
    out.mask = out.local(out.constant('bool', 1).code);
  }

  /** Whether some lanes that were running at `depth` may be idle now. */
  divergedSince(depth: number): boolean {
    return this.frames.slice(depth).some((frame) => this.varying.has(frame.id));
  }

  declare(initial: Value): Variable {
    const id = this.ids++;
    const locals: string[] = [];
    const value = zip(this.out, [initial], (leaf) => {
      const [first] = unify(this.out, leaf);
      const { type, rate, code } = first;
      if (rate !== 'uniform') this.varying.add(id);
      if (type !== 'f32' && !this.varying.has(id)) {
        locals.push(this.out.wordLocal(this.out.wordOf(first)));
        const word = `(local.get ${locals.at(-1)})`;
        return { kind: 'scalar', type, rate, code: splatOf(type, word), word };
      }
      locals.push(this.out.local(code));
      return {
        kind: 'scalar',
        type,
        rate: this.varying.has(id) ? 'varying' : 'uniform',
        code: `(local.get ${locals.at(-1)})`,
      };
    });
    return { id, depth: this.frames.length, value, locals, maskedBy: new Set() };
  }

  /** Notes that a variable is read here, perhaps by lanes that were idle when it was assigned. */
  read({ id, maskedBy }: Variable): void {
    for (const frame of maskedBy) if (!this.frames.includes(frame)) this.varying.add(`${id} after ${frame.id}`);
  }

  /** Whether an assignment here must spare the idle lanes. It need not if they never read the variable again. */
  private sparesIdleLanes({ id, depth, maskedBy }: Variable): boolean {
    const last = this.frames.findLastIndex((frame) => this.varying.has(frame.id));
    if (last < depth) return false;
    maskedBy.add(this.frames[last]);
    const comesRound = this.frames.slice(0, last).some(({ firstInTurn = 0 }) => id < firstInTurn);
    return comesRound || this.varying.has(`${id} after ${this.frames[last].id}`);
  }

  /** Assigns to `part`, which is the variable's value or a member of it. */
  assign(variable: Variable, part: Value, value: Value, masked = this.sparesIdleLanes(variable)): void {
    const { out } = this;
    const all = leaves(out, variable.value);
    const sources = leaves(out, value);
    leaves(out, part).forEach((target, i) => {
      const source = convert(out, sources[i], target.type);
      const { code, rate } = source;
      if (masked || rate !== 'uniform') this.varying.add(variable.id);
      const blended = masked ? `(v128.bitselect ${code} ${target.code} (local.get ${out.mask}))` : code;
      out.emit(`(local.set ${variable.locals[all.indexOf(target)]} ${target.word ? out.wordOf(source) : blended})`);
    });
  }

  /** `+=` or `-=`. Idle lanes add 0, which takes one instruction where a blend takes three. */
  accumulate(variable: Variable, part: Value, operator: string, value: Value): void {
    const { out } = this;
    this.read(variable);
    const masked = this.sparesIdleLanes(variable);
    const result = zip(out, [part, value], (sum, leaf) => {
      const term = convert(out, leaf, sum.type);
      const kept = masked ? out.scalar(sum.type, 'varying', `(v128.and ${term.code} (local.get ${out.mask}))`) : term;
      return binary(out, operator, sum, kept);
    });
    this.assign(variable, part, result, false);
  }

  /** A function body or a loop: something that `leave` can exit. */
  block(kind: Frame['kind'], body: () => void, mask = `(local.get ${this.out.mask})`, diverges = false): void {
    const { out } = this;
    const outer = out.mask;
    const frame = { kind, id: this.ids++, mask: out.local(mask), exit: out.label() };
    if (diverges) this.varying.add(frame.id);
    this.frames.push(frame);
    out.mask = frame.mask;
    out.emit(`(block ${frame.exit}`);
    body();
    out.emit(')');
    out.mask = outer;
    this.frames.pop();
  }

  branch(condition: Scalar, body: () => void): void {
    const { out } = this;
    const uniform = condition.rate === 'uniform';
    const running = `(local.get ${out.mask})`;
    const guarded = (): void => {
      out.emit(`(if ${uniform ? out.wordOf(condition) : `(v128.any_true (local.get ${out.mask}))`} (then`);
      body();
      out.emit('))');
    };
    this.block('branch', guarded, uniform ? running : `(v128.and ${running} ${condition.code})`, !uniform);
  }

  /** Loops while `condition` holds in some lane. Call it directly inside a `loop` block. */
  repeat(condition: () => Scalar, body: () => void): void {
    const { out } = this;
    const frame = this.frames.at(-1)!;
    frame.firstInTurn = this.ids;
    out.loop(() => {
      const going = condition();
      if (going.rate === 'uniform') {
        out.emit(`(br_if ${frame.exit} (i32.eqz ${out.wordOf(going)}))`);
      } else {
        this.varying.add(frame.id);
        out.emit(`(local.set ${frame.mask} (v128.and (local.get ${frame.mask}) ${going.code}))`);
      }
      if (this.varying.has(frame.id)) this.exitWhenIdle(frame);
      body();
    });
  }

  /** `break` or `return`. */
  leave(kind: 'function' | 'loop'): void {
    const { out } = this;
    const depth = this.frames.findLastIndex((frame) => frame.kind === kind);
    const target = this.frames[depth];
    if (!this.divergedSince(depth + 1)) return out.emit(`(br ${target.exit})`);
    const leaving = out.local(`(local.get ${out.mask})`);
    for (const frame of this.frames.slice(depth)) {
      this.varying.add(frame.id);
      out.emit(`(local.set ${frame.mask} (v128.andnot (local.get ${frame.mask}) (local.get ${leaving})))`);
    }
    this.exitWhenIdle(target);
  }

  private exitWhenIdle({ exit, mask }: Frame): void {
    this.out.emit(`(br_if ${exit} (i32.eqz (v128.any_true (local.get ${mask}))))`);
  }
}
