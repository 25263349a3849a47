/** A fault in a user's WGSL, at an offset into its text. */
export class WgslError extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

export function fail({ at }: { at: number }, message: string): never {
  throw new WgslError(at, message);
}

export interface Token {
  kind: 'name' | 'number' | 'symbol' | 'end';
  text: string;
  at: number;
}

const PATTERNS = {
  // Pasted code often has a byte order mark, or spaces that do not break.
  space: /[\s\u200b\u200e\u200f]+|\/\/.*/y,
  name: /[_\p{XID_Start}]\p{XID_Continue}*/uy,
  number: /0[xX][\da-fA-F]+[iu]?|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\w*/y,
  symbol: /->|\+\+|--|&&|\|\||(<<|>>|[-+*/%&|^<>=!])=?|[(){}[\],.:;~@]/y,
};

const STRAYS: Record<string, string> = {
  '?': 'WGSL has no ?: operator; use select(ifFalse, ifTrue, condition)',
  '#': 'WGSL has no preprocessor; use const',
};

/** Block comments nest. */
function endOfComment(source: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of source.slice(start).matchAll(/\/\*|\*\//g)) {
    if (!(depth += mark === '/*' ? 1 : -1)) return start + index + 2;
  }
  return fail({ at: start }, 'this comment never ends; add */');
}

function tokenAt(source: string, at: number): [kind: string, text: string] {
  if (source.startsWith('/*', at)) return ['space', source.slice(at, endOfComment(source, at))];
  for (const [kind, pattern] of Object.entries(PATTERNS)) {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) return [kind, match[0]];
  }
  const stray = String.fromCodePoint(source.codePointAt(at)!);
  return fail({ at }, STRAYS[stray] ?? `"${stray}" is not a character of WGSL; retype it`);
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    const [kind, text] = tokenAt(source, at);
    if (kind !== 'space') tokens.push({ kind: kind as Token['kind'], text, at });
    at += text.length;
  }
  return [...tokens, { kind: 'end', text: '', at: Math.max(source.trimEnd().length - 1, 0) }];
}
