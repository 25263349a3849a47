import { ADDRESS } from '../cpu/memory';
import type { Rate, Reference, Scalar, ScalarType } from './values';

export const LANES = [0, 1, 2, 3];
const LANE_NUMBERS = '(v128.const i32x4 0 1 2 3)';

export const splatOf = (type: ScalarType, word: string): string =>
  `(i32x4.splat ${type === 'bool' ? `(i32.sub (i32.const 0) ${word})` : word})`;

/** Splatted constants, from the address `$constants`. V8 loads one faster than it builds a `v128.const`. */
export class ConstantPool {
  readonly words: number[] = [];

  offsetOf(bits: number): number {
    if (!this.words.includes(bits)) this.words.push(bits);
    return 16 * this.words.indexOf(bits);
  }
}

/** Collects the text of one WebAssembly function. */
export class Emitter {
  /** Runs once a row: constants, uniforms and whatever follows from them alone. V8 does not hoist loads itself. */
  readonly prologue: string[] = [];
  readonly lines: string[] = [];
  readonly locals: string[] = [];
  readonly wordLocals: string[] = [];
  /** The local that holds the lanes now running. */
  mask = '';
  private labels = 0;
  /** The prologue's locals, by the code that they hold. */
  private readonly hoisted = new Map<string, string>();
  /** The results of arithmetic, which V8 is free to move, until a loop has had them stored. */
  private readonly unsettled = new Set<string>();
  private readonly invariant = new Set(['$y', '$constants']);

  constructor(private readonly pool: ConstantPool) {}

  emit(line: string): void {
    this.lines.push(line);
  }

  label(): string {
    return `$label${this.labels++}`;
  }

  /** A local that may be assigned again. */
  local(code: string, into = this.lines): string {
    const name = `$t${this.locals.length}`;
    this.locals.push(name);
    into.push(`(local.set ${name} ${code})`);
    if (code.startsWith('(f32x4.') || code.startsWith('(i32x4.trunc')) this.unsettled.add(name);
    return name;
  }

  wordLocal(code: string, into = this.lines): string {
    const name = `$w${this.wordLocals.length}`;
    this.wordLocals.push(name);
    into.push(`(local.set ${name} ${code})`);
    return name;
  }

  scalar(type: ScalarType, rate: Rate, code: string, hoist?: boolean): Scalar {
    return { kind: 'scalar', type, rate, code: this.kept('local', code, hoist) };
  }

  /** A value that is worked out in an integer register. If nothing reads it as a vector, that part is optimised away. */
  fromWord(type: ScalarType, rate: Rate, code: string, hoist?: boolean): Scalar {
    const word = this.kept('wordLocal', code, hoist);
    const splat = this.scalar(type, rate, splatOf(type, word));
    if (rate === 'uniform') return { ...splat, word };
    return { ...this.scalar(type, rate, `(i32x4.add ${splat.code} ${this.kept('local', LANE_NUMBERS)})`), word };
  }

  wordOf({ type, code, word }: Scalar): string {
    const lane = `(i32x4.extract_lane 0 ${code})`;
    return word ?? this.kept('wordLocal', type === 'bool' ? `(i32.ne ${lane} (i32.const 0))` : lane);
  }

  /** The present value of something that can change. */
  copy(value: Scalar): Scalar {
    const { type, rate, code, word } = value;
    return word ? this.fromWord(type, rate, word) : this.scalar(type, rate, code);
  }

  private kept(declare: 'local' | 'wordLocal', code: string, hoist = this.isInvariant(code)): string {
    if (!hoist) return `(local.get ${this[declare](code)})`;
    if (!this.hoisted.has(code)) {
      this.hoisted.set(code, this[declare](code, this.prologue));
      this.invariant.add(this.hoisted.get(code)!);
    }
    return `(local.get ${this.hoisted.get(code)})`;
  }

  private isInvariant(code: string): boolean {
    return (code.match(/\$\w+/g) ?? []).every((name) => this.invariant.has(name));
  }

  /**
   * Makes `values` be computed by here. Node 20's V8 schedules a block breadth first, and so spills most of a long
   * expression. A branch that is never taken, but would need the values, ends the block.
   */
  endBlock(values: Scalar[]): void {
    const fresh = values.filter(({ rate }) => rate === 'varying');
    if (!fresh.length) return;
    const all = fresh.map(({ code }) => code).reduce((a, b) => `(v128.or ${a} ${b})`);
    this.emit(`(if (i32.eqz (local.get $width)) (then (v128.store (i32.const ${ADDRESS.sink}) ${all})))`);
  }

  /**
   * Emits a loop, and makes what it takes from outside be computed before it. V8 would move arithmetic that only the loop
   * uses into it, and do it on every turn. A store is the one use that it cannot move.
   */
  loop(body: () => void): void {
    const [label, start, before] = [this.label(), this.lines.length, this.locals.length];
    this.emit(`(loop ${label}`);
    body();
    this.emit(`(br ${label}))`);
    const read = this.lines.slice(start).flatMap((line) => line.match(/\$t\d+/g) ?? []);
    const taken = [...new Set(read)].filter(
      (name) => this.unsettled.has(name) && (this.invariant.has(name) || Number(name.slice(2)) < before),
    );
    for (const name of taken) this.unsettled.delete(name);
    for (const name of taken) {
      const line = `(v128.store (i32.const ${ADDRESS.sink}) (local.get ${name}))`;
      if (this.invariant.has(name)) this.prologue.push(line);
      else this.lines.splice(start, 0, line);
    }
  }

  constant(type: ScalarType, value: number): Scalar {
    const float = new Uint32Array(Float32Array.of(value).buffer)[0];
    const bits = type === 'f32' ? float : (type === 'bool' ? -value : value) >>> 0;
    const code =
      bits === 0
        ? '(v128.const i32x4 0 0 0 0)'
        : `(v128.load offset=${this.pool.offsetOf(bits)} (local.get $constants))`;
    const word = type === 'f32' ? undefined : `(i32.const ${type === 'bool' ? value : bits})`;
    return { ...this.scalar(type, 'uniform', code), constant: value, word };
  }

  load(place: Reference, type: ScalarType): Scalar {
    const { words, offset, writable } = place;
    if (!words || words.rate === 'uniform') {
      const [from, hoist] = [`offset=${offset} ${this.address(place, 0)}`, !words && !writable];
      const splat = this.scalar(type, 'uniform', `(v128.load32_splat ${from})`, hoist);
      return type === 'f32' ? splat : { ...splat, word: this.kept('wordLocal', `(i32.load ${from})`, hoist) };
    }
    if (words.rate === 'linear')
      return this.scalar(type, 'varying', `(v128.load offset=${offset} ${this.address(place, 0)})`);
    // Idle lanes may hold any index, so they read word 0.
    const safe = {
      ...place,
      words: this.scalar('u32', 'varying', `(v128.and ${words.code} (local.get ${this.mask}))`),
    };
    let code = `(v128.load32_splat offset=${offset} ${this.address(safe, 0)})`;
    for (const lane of LANES.slice(1))
      code = `(v128.load32_lane offset=${offset} ${lane} ${this.address(safe, lane)} ${code})`;
    return this.scalar(type, 'varying', code);
  }

  /** Stores take no branch: V8 would copy the value's whole computation into each arm. */
  store(place: Reference, value: Scalar, masked: boolean): void {
    const mask = `(local.get ${this.mask})`;
    const { offset } = place;
    if (place.words?.rate === 'linear') {
      const blended = `(v128.bitselect ${value.code} (v128.load offset=${offset} ${this.address(place, 0)}) ${mask})`;
      return this.emit(`(v128.store offset=${offset} ${this.address(place, 0)} ${masked ? blended : value.code})`);
    }
    for (const lane of place.words?.rate === 'uniform' && value.rate === 'uniform' && !masked ? [0] : LANES) {
      const orSink = `(select ${this.address(place, lane)} (i32.const ${ADDRESS.sink}) (i32x4.extract_lane ${lane} ${mask}))`;
      this.emit(
        `(v128.store32_lane offset=${offset} ${lane} ${masked ? orSink : this.address(place, lane)} ${value.code})`,
      );
    }
  }

  private address({ base, words }: Reference, lane: number): string {
    if (!words) return base;
    const index = words.rate === 'varying' ? `(i32x4.extract_lane ${lane} ${words.code})` : this.wordOf(words);
    return `(i32.add ${base} (i32.shl ${index} (i32.const 2)))`;
  }
}
