// Shaders ship as lists of declarations that they share, and each takes from them what it refers to.
import type { Shader } from '../job/kernel';

export const ENTRY_POINT = /^\s*@(compute|vertex|fragment)/;

export const nameIn = (declaration: string): string =>
  /(?:fn|struct|const|override|var(?:<.*?>)?) ?(\w+)/.exec(declaration)![1];

/** A whole module, in which everything is declared before its use. */
export function wgslOf({ sources }: Pick<Shader, 'sources'>): string {
  const declarations = sources.flatMap((source) => source.split('\n'));
  const waiting = new Map(declarations.map((text) => [nameIn(text), text]));
  let code = '';
  function visit(name: string): void {
    const text = waiting.get(name);
    if (!waiting.delete(name)) return;
    for (const word of text!.match(/\w+/g)!) visit(word);
    code += `${text}\n`;
  }
  for (const text of declarations) if (ENTRY_POINT.test(text)) visit(nameIn(text));
  return code;
}
