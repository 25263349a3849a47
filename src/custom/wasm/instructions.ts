/** A folded instruction of WebAssembly's text format. A block's operands are its instructions. */
export interface Instruction {
  name: string;
  /** Labels, locals, offsets and numbers. */
  immediates: string[];
  operands: Instruction[];
}

export function parseInstructions(text: string): Instruction[] {
  const open: Instruction[] = [{ name: '', immediates: [], operands: [] }];
  for (const [word] of text.matchAll(/\(?[^\s()]+|\)/g)) {
    const parent = open.at(-1)!;
    if (word === ')') open.pop();
    else if (word[0] !== '(') parent.immediates.push(word);
    else {
      open.push({ name: word.slice(1), immediates: [], operands: [] });
      parent.operands.push(open.at(-1)!);
    }
  }
  return open[0].operands;
}

/** Operands come before the instruction that takes them. */
export function visit(instructions: Instruction[], see: (instruction: Instruction) => void): void {
  for (const instruction of instructions) {
    visit(instruction.operands, see);
    see(instruction);
  }
}

export const isBlock = ({ name }: Instruction): boolean => name === 'block' || name === 'loop' || name === 'then';
