// A linked WGSL module as the wesl parser reads it: declarations made of tokens, each of which knows what it names.
import { bindIdents, parseSrcModule, RecordResolver, refDecl, visitAst, WeslStream } from 'wesl';
import type { AbstractElem, DeclIdent, GlobalDeclarationElem } from 'wesl';

export interface Token {
  text: string;
  kind: string;
  /** What it declares or refers to. Nothing for WGSL's own names. */
  binding?: DeclIdent;
  /** Whether it is a struct's member or a swizzle. */
  isMember?: boolean;
}

export interface Declaration {
  name: string;
  /** Whether a pipeline asks for it by name, as it does for an entry point or an override. */
  isPublic: boolean;
  source: string;
  tokens: Token[];
}

export function tokenize(source: string): (Token & { start: number })[] {
  const stream = new WeslStream(source, false);
  const tokens = [];
  for (let token = stream.nextToken(); token; token = stream.nextToken()) {
    tokens.push({ text: token.text, kind: token.kind, start: token.start });
  }
  return tokens;
}

export function declarationsOf(source: string): Declaration[] {
  const rootAst = parseSrcModule({ src: source, modulePath: 'package::linked', debugFilePath: 'linked.wgsl' });
  const { bindings } = bindIdents({ rootAst, resolver: new RecordResolver({}) });
  const tokens = tokenize(source);
  const byStart = new Map(tokens.map((token) => [token.start, token]));
  const annotate = (element: AbstractElem): void => {
    const at = (part: { start: number }): Token => byStart.get(part.start)!;
    if (element.kind === 'decl') at(element).binding = element.ident;
    if (element.kind === 'ref') at(element).binding = refDecl(element.ident, bindings);
    if (element.kind === 'type') at(element).binding = refDecl(element.name, bindings);
    if (element.kind === 'member') at(element.name).isMember = true;
    if (element.kind === 'component-member-expression') at(element.access).isMember = true;
  };
  return rootAst.moduleElem.decls.map((element) => {
    visitAst(element, annotate);
    const { start, end } = element as GlobalDeclarationElem;
    const own = tokens.filter((token) => token.start >= start && token.start < end);
    return {
      name: own.find(({ binding }) => binding?.declElem === element)!.text,
      isPublic: element.kind === 'override' || (element.kind === 'fn' && Boolean(element.attributes?.length)),
      source: source.slice(start, end),
      tokens: own,
    };
  });
}

function typeOfLiteral(literal: string): string {
  if (literal === 'true' || literal === 'false') return 'bool';
  return literal.endsWith('u') ? 'u32' : 'f32';
}

/** The module with each `override` made a constant: one of `values`, as a pipeline takes them, or else its default. */
export function withConstants(source: string, values: Record<string, number> = {}): string {
  const fixed = declarationsOf(source).map(({ name, tokens, source: own }) => {
    const [keyword, ...rest] = tokens.map(({ text }) => text);
    if (keyword !== 'override') return own;
    if (!(name in values)) return `const ${rest.join(' ')}`;
    return `const ${name} = ${typeOfLiteral(rest.at(-2)!)}(${values[name]});`;
  });
  return fixed.join('\n');
}
