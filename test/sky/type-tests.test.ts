// No code outside a layer's folder tests its type: it asks for a trait, or calls a function from that folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import { layerTypes } from '../../src/layers';
import { repository } from '../support/paths';

const NAMES = Object.keys(layerTypes);
const EQUALITIES = ['===', '!==', '==', '!='];
const SEARCHES = ['includes', 'indexOf', 'has', 'startsWith', 'endsWith'];

function nodesOf(value, found = []) {
  if (!value || typeof value !== 'object') return found;
  if (typeof value.type === 'string') found.push(value);
  for (const child of Object.values(value)) nodesOf(child, found);
  return found;
}

/** Without `!`, `as`, `?.` or brackets round it. */
const bare = (node) => (node?.expression?.type ? bare(node.expression) : node);

const isType = (node) => /^type$|Type$/.test(bare(node)?.name ?? bare(node)?.property?.name ?? '');

/** The pairs of expressions that a node compares. */
function comparedIn(node) {
  if (node.type === 'BinaryExpression' && EQUALITIES.includes(node.operator)) return [[node.left, node.right]];
  if (node.type === 'SwitchStatement') return node.cases.map((each) => [node.discriminant, each.test]);
  const callee = node.type === 'CallExpression' && bare(node.callee);
  return SEARCHES.includes(callee?.property?.name) ? [[callee.object, node.arguments[0]]] : [];
}

/** Each layer's name that the source compares a `type` with: outright, in a list, or through a constant of the same file. */
function typeTestsIn(source, lang = 'ts') {
  const nodes = nodesOf(parseAst(source, { lang }));
  const constants = new Map(
    nodes.flatMap(({ type, id, init }) => (type === 'VariableDeclarator' ? [[id.name, init]] : [])),
  );
  function textsOf(given, depth = 0) {
    const node = bare(given);
    if (!node || depth > 4) return [];
    if (node.type === 'Literal') return [node.value];
    if (node.type === 'TemplateLiteral') return [node.quasis[0].value.cooked];
    const parts = {
      Identifier: [constants.get(node.name)],
      ArrayExpression: node.elements,
      NewExpression: node.arguments,
    };
    return (parts[node.type] ?? []).flatMap((part) => textsOf(part, depth + 1));
  }
  return nodes
    .flatMap(comparedIn)
    .flatMap(([a, b]) => (isType(a) ? [b] : isType(b) ? [a] : []))
    .flatMap((other) => textsOf(other).map((name) => ({ name, line: source.slice(0, other.start).split('\n').length })))
    .filter(({ name }) => NAMES.includes(name));
}

test.each([
  ["layer.type === 'sun'", ['sun']],
  ["'sun' !== layers[0]?.type", ['sun']],
  ['layers.filter(({ type }) => type! === `air`)', ['air']],
  ["switch (layer.type) { case 'band': case 'stars': default: }", ['band', 'stars']],
  ["['air', 'aurora'].includes(layer.type)", ['air', 'aurora']],
  ["const SOLID = new Set(['planet'] as const); SOLID.has(layer.type)", ['planet']],
  ["const SUN = 'sun'; layer.type === SUN", ['sun']],
  ["layers.push({ type: 'sun' }); kind === 'sun'; domain.type === 'rect'; a.type === b.type", []],
])('the scan of `%s` finds %j', (source, names) => {
  expect(typeTestsIn(source).map(({ name }) => name)).toEqual(names);
});

test.each(['src', 'demo', 'bench', 'tools'])(
  "nothing in %s tests a layer's type outside that layer's folder",
  (root) => {
    const paths = readdirSync(join(repository, root), { recursive: true, encoding: 'utf8' })
      .map((name) => normalizePath(`${root}/${name}`))
      .filter((path) => /\.tsx?$/.test(path) && !/^src\/(generated|cpu\/assembly)\/|\.d\.ts$/.test(path));
    expect(paths.length).toBeGreaterThan(10);
    const found = paths.flatMap((path) => {
      const source = readFileSync(join(repository, path), 'utf8');
      // Most files name no layer, and need not be parsed.
      if (!NAMES.some((name) => source.includes(`'${name}'`) || source.includes(`\`${name}\``))) return [];
      return typeTestsIn(source, path.split('.').at(-1))
        .filter(({ name }) => !path.startsWith(`src/layers/${name}/`))
        .map(({ name, line }) => `${path}:${line} tests for ${name}`);
    });
    expect(found).toEqual([]);
  },
);
