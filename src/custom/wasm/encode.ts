// WebAssembly's binary format, for the instructions that src/simd writes.
import { isBlock, type Instruction } from './instructions';

const SIMD_PREFIX = 0xfd;
const NO_RESULT = 0x40;
export const END = 0x0b;

const ORDERINGS = 'eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u';

/** Runs of opcodes in order, by family and first code. */
const RUNS: [family: string, first: number, names: string][] = [
  ['', 0x02, 'block loop if'],
  ['', 0x0c, 'br br_if'],
  ['', 0x1b, 'select'],
  ['local.', 0x20, 'get set tee'],
  ['i32.', 0x28, 'load'],
  ['i32.', 0x41, 'const'],
  ['i32.', 0x45, `eqz ${ORDERINGS}`],
  ['i32.', 0x6a, 'add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u'],
  ['v128.', 0, 'load'],
  ['v128.', 9, 'load32_splat load64_splat store const'],
  ['v128.', 77, 'not and andnot or xor bitselect any_true load8_lane load16_lane load32_lane'],
  ['v128.', 90, 'store32_lane'],
  ['i32x4.', 17, 'splat'],
  ['i32x4.', 27, 'extract_lane replace_lane'],
  ['i32x4.', 55, ORDERINGS],
  ['i32x4.', 160, 'abs neg'],
  ['i32x4.', 171, 'shl shr_s shr_u add'],
  ['i32x4.', 177, 'sub'],
  ['i32x4.', 181, 'mul min_s min_u max_s max_u'],
  ['i32x4.', 248, 'trunc_sat_f32x4_s trunc_sat_f32x4_u'],
  ['f32x4.', 65, 'eq ne lt gt le ge'],
  ['f32x4.', 103, 'ceil floor trunc nearest'],
  ['f32x4.', 224, 'abs neg'],
  ['f32x4.', 227, 'sqrt add sub mul div min max pmin pmax'],
  ['f32x4.', 250, 'convert_i32x4_s convert_i32x4_u'],
];

/** LEB128. */
export const unsigned = (value: number): number[] =>
  value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
const signed = (value: number): number[] =>
  value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];

const OPCODES = new Map(
  RUNS.flatMap(([family, first, names]) =>
    names
      .split(' ')
      .map((name, i) => [family + name, /128|x4/.test(family) ? [SIMD_PREFIX, ...unsigned(first + i)] : [first + i]]),
  ),
);

/** An alignment is only a hint, and every access is of whole words. */
function memoryArguments(immediates: string[]): number[] {
  const offset = immediates.find((each) => each.startsWith('offset='))?.slice('offset='.length) ?? 0;
  return [2, ...unsigned(Number(offset)), ...immediates.filter((each) => !each.startsWith('offset=')).map(Number)];
}

export function encode(body: Instruction[], indexOf: (local: string) => number): number[] {
  const [bytes, labels] = [[] as number[], [] as string[]];
  function argumentsOf({ name, immediates }: Instruction): number[] {
    const [first, ...rest] = immediates;
    if (name.startsWith('local.')) return unsigned(indexOf(first));
    if (name.startsWith('br')) return unsigned(labels.length - 1 - labels.lastIndexOf(first));
    if (name === 'i32.const') return signed(Number(first) | 0);
    if (name === 'v128.const') return [...new Uint8Array(Int32Array.from(rest, Number).buffer)];
    return /load|store/.test(name) ? memoryArguments(immediates) : immediates.map(Number);
  }
  function write(instruction: Instruction): void {
    const { name, immediates, operands } = instruction;
    if (isBlock(instruction)) {
      bytes.push(...OPCODES.get(name === 'then' ? 'if' : name)!, NO_RESULT);
      labels.push(immediates[0]);
      operands.forEach(write);
      labels.pop();
      bytes.push(END);
      return;
    }
    operands.forEach(write);
    // Its `then` has written the opcode, after the condition.
    if (name !== 'if') bytes.push(...OPCODES.get(name)!, ...argumentsOf(instruction));
  }
  body.forEach(write);
  return bytes;
}
