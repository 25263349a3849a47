// Compiles a user's kernel at run time. The translator is the build's, and what binaryen does there is done here in brief.
import { CONSTANTS_SECTION } from '../../cpu/constants';
import { cpuBuiltins } from '../../generated/shaders/custom/cpuBuiltins';
import { PARAMETERS, translate } from '../../simd/translate';
import { encode, END, unsigned } from './encode';
import { parseInstructions } from './instructions';
import { numbered, withoutDeadLocals, withValuesInPlace } from './locals';

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 };
const TYPE = { function: 0x60, i32: 0x7f, v128: 0x7b };
const KIND = { function: 0, memory: 2 };
const ONE_PAGE_OR_MORE = [0, 1];

const sized = (bytes: number[]): number[] => [...unsigned(bytes.length), ...bytes];
const nameOf = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
/** A section that lists one thing. */
const sectionOf = (id: number, entry: number[]): number[] => [id, ...sized([1, ...entry])];
const countOf = (numbers: Map<string, number>): number => new Set(numbers.values()).size;

/** A module that imports `env.memory` and exports `run`. */
export function compile(source: string): Uint8Array<ArrayBuffer> {
  const { body: text, locals, wordLocals, constants } = translate(source, cpuBuiltins);
  // The column is the one local that is read before it is set.
  const body = withValuesInPlace(withoutDeadLocals(parseInstructions(`(local.set $x (i32.const 0)) ${text}`)));
  const [words, vectors] = [wordLocals, locals].map((names) => numbered(body, new Set(names)));
  const [firstWord, firstVector] = [PARAMETERS.length, PARAMETERS.length + countOf(words)];
  const indexOf = (local: string): number =>
    vectors.has(local)
      ? firstVector + vectors.get(local)!
      : words.has(local)
        ? firstWord + words.get(local)!
        : PARAMETERS.indexOf(local);
  const declarations = [2, ...unsigned(countOf(words)), TYPE.i32, ...unsigned(countOf(vectors)), TYPE.v128];
  return Uint8Array.from([
    ...HEADER,
    ...sectionOf(SECTION.type, [TYPE.function, ...sized(PARAMETERS.map(() => TYPE.i32)), 0]),
    ...sectionOf(SECTION.import, [...nameOf('env'), ...nameOf('memory'), KIND.memory, ...ONE_PAGE_OR_MORE]),
    ...sectionOf(SECTION.function, [0]),
    ...sectionOf(SECTION.export, [...nameOf('run'), KIND.function, 0]),
    ...sectionOf(SECTION.code, sized([...declarations, ...encode(body, indexOf), END])),
    SECTION.custom,
    ...sized([...nameOf(CONSTANTS_SECTION), ...constants]),
  ]);
}
