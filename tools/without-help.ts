// An option's help and hints serve the JSON Schema, which is made from the source. An app need not download them.
import type { Plugin } from 'rolldown';
import { Visitor } from 'rolldown/utils';

/** Which argument is the help, for each function of src/schema/parts.ts that takes one. Only hints follow it. */
const HELP_AT = new Map([
  ['described', 1],
  ['option', 2],
  ['number', 2],
  ['integer', 2],
  ['flag', 1],
  ['choice', 1],
  ['colour', 1],
  ['direction', 1],
]);
/** The same for those that layers have, which are not in src/schema/parts.ts. */
const LAYERS_HELP_AT = new Map([
  ['byKind', 2],
  ['drawn', 0],
]);

/** What `described` adds to a schema is for the JSON Schema too. */
const ANNOTATED = /v\.pipe\((\w+), v\.description\(help\), v\.metadata\(\{.*?\}\)\)(?=;| as )/g;

export const withoutAnnotations: Plugin = {
  name: 'without-annotations',
  transform: {
    filter: { code: 'v.metadata' },
    handler: (code) => code.replace(ANNOTATED, '$1').replace(/^\s*v\.metadata\(.*\),$/gm, ''),
  },
};

export const withoutHelp: Plugin = {
  name: 'without-help',
  transform: {
    filter: { code: ['schema/parts', 'LayerType<', 'Hints'] },
    handler(code, id) {
      const imported = new Set(/schema.parts\.ts$/.test(id) ? HELP_AT.keys() : []);
      const cuts: [start: number, end: number][] = [];
      new Visitor({
        ImportDeclaration({ source, specifiers }) {
          if (source.value.endsWith('schema/parts')) for (const { local } of specifiers) imported.add(local.name);
        },
        Property({ key, value }) {
          const isHelp = key.type === 'Identifier' && key.name === 'help' && value.type === 'Literal';
          if (isHelp && code.includes('LayerType<')) cuts.push([key.start, value.end + 1]);
        },
        CallExpression({ callee, arguments: given, end }) {
          const name = callee.type === 'Identifier' ? callee.name : '';
          const at = (imported.has(name) ? HELP_AT : LAYERS_HELP_AT).get(name);
          if (name === 'described' && imported.has(name)) cuts.push([callee.start, callee.end]);
          if (at !== undefined && given[at]) cuts.push([given[at - 1]?.end ?? given[at].start, end - 1]);
        },
      }).visit(this.parse(code, { lang: 'ts' }));
      const fromLast = cuts.toSorted(([a], [b]) => b - a);
      return fromLast.reduce((text, [start, end]) => text.slice(0, start) + text.slice(end), code);
    },
  },
};
