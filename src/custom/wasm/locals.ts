// The translator gives every value a local. Engines optimise arithmetic well, but keep each load, and allow 50,000 locals.
import { isBlock, visit, type Instruction } from './instructions';

/** So that walks of the tree stay within the stack. */
const DEEPEST = 100;

function readsOf(instructions: Instruction[]): string[] {
  const names: string[] = [];
  visit(instructions, ({ name, immediates }) => name === 'local.get' && names.push(immediates[0]));
  return names;
}

/** Those whose values reach a store or a branch. */
function liveLocals(body: Instruction[]): Set<string> {
  const [sources, live] = [new Map<string, string[]>(), new Set<string>()];
  const gather = ({ name, immediates: [local], operands }: Instruction): void => {
    if (name === 'local.set') sources.set(local, [...(sources.get(local) ?? []), ...readsOf(operands)]);
    else if (name === 'local.get') live.add(local);
    else operands.forEach(gather);
  };
  body.forEach(gather);
  for (const local of live) for (const source of sources.get(local) ?? []) live.add(source);
  return live;
}

export function withoutDeadLocals(body: Instruction[]): Instruction[] {
  const live = liveLocals(body);
  const kept = (instructions: Instruction[]): Instruction[] =>
    instructions
      .filter(({ name, immediates }) => name !== 'local.set' || live.has(immediates[0]))
      .map((each) => (isBlock(each) || each.name === 'if' ? { ...each, operands: kept(each.operands) } : each));
  return kept(body);
}

/** Works out a value that is used once where it is used, if nothing changes in between. Fewer are then live at a time. */
export function withValuesInPlace(body: Instruction[]): Instruction[] {
  const counts = new Map<string, number>();
  const keyOf = ({ name, immediates }: Instruction): string => name + immediates[0];
  visit(body, (each) => each.name.startsWith('local.') && counts.set(keyOf(each), (counts.get(keyOf(each)) ?? 0) + 1));
  const depths = new Map<Instruction, number>();

  function rewritten(instructions: Instruction[]): Instruction[] {
    const [result, waiting] = [[] as Instruction[], new Map<string, Instruction>()];
    function filled(instruction: Instruction): Instruction {
      if (isBlock(instruction)) return { ...instruction, operands: rewritten(instruction.operands) };
      const [local] = instruction.immediates;
      const set = instruction.name === 'local.get' && waiting.get(local);
      if (set && waiting.delete(local)) return set.operands[0];
      const copy = { ...instruction, operands: instruction.operands.map(filled) };
      depths.set(copy, 1 + Math.max(0, ...copy.operands.map((operand) => depths.get(operand) ?? 0)));
      return copy;
    }
    for (const given of instructions) {
      const instruction = filled(given);
      const [local] = instruction.immediates;
      const isValue =
        instruction.name === 'local.set' && counts.get(`local.set${local}`) === 1 && !counts.has(`local.tee${local}`);
      if (isValue && counts.get(`local.get${local}`) === 1 && depths.get(instruction)! < DEEPEST) {
        waiting.set(local, instruction);
        continue;
      }
      if (!isValue) {
        for (const set of waiting.values()) result.push(set);
        waiting.clear();
      }
      result.push(instruction);
    }
    return [...result, ...waiting.values()];
  }
  return rewritten(body);
}

/**
 * Numbers those of the body's locals that are among `names`, from 0. Two share a number if they are never live together.
 * Each must be set before it is read.
 */
export function numbered(body: Instruction[], names: Set<string>): Map<string, number> {
  const spans = new Map<string, { start: number; end: number }>();
  let clock = 0;
  /** Adds the locals that it meets to `named`. */
  function trace(instructions: Instruction[], named: Set<string>): void {
    for (const { name, immediates, operands } of instructions) {
      const [start, inside] = [clock, name === 'loop' ? new Set<string>() : named];
      trace(operands, inside);
      const [local] = immediates;
      if (name.startsWith('local.') && names.has(local)) {
        spans.set(local, { start: spans.get(local)?.start ?? clock, end: clock++ });
        named.add(local);
      }
      if (inside === named) continue;
      // What a loop takes from outside is needed again on its next turn.
      for (const each of inside) {
        if (spans.get(each)!.start >= start) continue;
        spans.get(each)!.end = clock;
        named.add(each);
      }
      clock++;
    }
  }
  trace(body, new Set());
  const [numbers, busyUntil] = [new Map<string, number>(), [] as number[]];
  for (const [local, { start, end }] of spans) {
    const free = busyUntil.findIndex((until) => until < start);
    numbers.set(local, free < 0 ? busyUntil.length : free);
    busyUntil[numbers.get(local)!] = end;
  }
  return numbers;
}
