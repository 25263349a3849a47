import { tokenize, type Declaration, type Token } from './syntax';

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const DIGITS = '0123456789';
/** Without types, a struct's member of such a name cannot be told from a swizzle or from a built-in result's. */
const BUILT_IN_MEMBER = /^([xyzw]{1,4}|[rgba]{1,4}|fract|whole|exp|old_value|exchanged)$/;

/** Hands out names of one or two characters, and the same name for the same key. */
function namer<Key>(first: string, second: string): (key: Key) => string {
  const names = new Map<Key, string>();
  return (key) => {
    if (!names.has(key)) {
      const round = Math.floor(names.size / first.length);
      if (round > second.length) throw new Error('the shaders have more names than two characters can spell');
      names.set(key, first[names.size % first.length] + (second[round - 1] ?? ''));
    }
    return names.get(key)!;
  };
}

/** 1.0 as 1. and 0.5 as .5 */
function shortNumber(text: string): string {
  if (text.endsWith('.0')) return text.slice(0, -1);
  return text.startsWith('0.') && text.length > 2 ? text.slice(1) : text;
}

/** With a space only where two tokens would otherwise read as something else. */
const joined = (texts: string[]): string =>
  texts.map((text, i) => (i && tokenize(texts[i - 1] + text)[0]?.text !== texts[i - 1] ? ` ${text}` : text)).join('');

/** The number, if a declaration is no more than a name for one. */
function literalOf({ tokens }: Declaration): string | undefined {
  const text = tokens.map((token) => token.text).join('');
  return /^const\w+=(-?[\d.]+(?:e-?\d+)?u?);$/.exec(text)?.[1];
}

/**
 * A module's declarations, minified. Named numbers are put where they are used, which leaves their own declarations
 * empty. Locals start in lower case and the rest in upper, so none can hide another. `prefix` sets the rest apart from
 * the names of an engine's shader, and `keeps` tells those that the engine must know.
 */
export function shorten(module: Declaration[], prefix = '', keeps = (_name: string): boolean => false): string[] {
  // Members draw on the same names, because in MSL and HLSL a member hides a type that is spelt like it.
  const nextName = namer<string>(UPPER, LOWER + DIGITS + UPPER);
  const globalName = (key: string): string => prefix + nextName(key);
  const kept = new Set(module.filter(({ isPublic, name }) => isPublic || keeps(name)).map(({ name }) => name));
  const literals = new Map(module.map((each) => [each.name, kept.has(each.name) ? undefined : literalOf(each)]));
  return module.map(({ name, tokens }) => {
    if (literals.get(name)) return '';
    const localName = namer<object>(LOWER, UPPER);
    const shortText = ({ text, kind, binding, isMember }: Token): string => {
      if (binding && !binding.isGlobal) return localName(binding);
      if (binding && literals.get(text)) return shortNumber(literals.get(text)!);
      if (binding) return kept.has(text) ? text : globalName(text);
      if (isMember) return BUILT_IN_MEMBER.test(text) ? text : globalName(`.${text}`);
      return kind === 'number' ? shortNumber(text) : text;
    };
    return joined(tokens.map(shortText)).replace(/,(?=[)}])/g, '');
  });
}
