// Checks a user's WGSL, and writes the code that both back ends run in its place. So they refuse the same programs, with
// the same words, and the user's names meet none of ours.
import { withinLimit } from './constructors';
import { typeOf, type Binding, type Scope } from './expressions';
import { Output, type Work } from './output';
import { parse } from './parse';
import { FUNCTIONS, MEDIUM, RAY, type Signature } from './prelude';
import { Block, initialValue } from './statements';
import type { Declaration, Routine } from './syntax';
import { fail } from './tokens';
import { scalar, type Type } from './types';
import { codeOf, constantOf, zeroOf, type Value } from './values';

export interface Program extends Work {
  /** It declares `mediumAlong`, for wgsl/custom/kernel.wgsl. */
  code: string;
  /** Whether `main` gives a transmittance. */
  absorbs: boolean;
  uses: ReadonlySet<string>;
}

const SIGNATURES = '"fn main(ray: Ray) -> vec3f", or "-> Medium" for a layer that absorbs';

function checkFunction(scope: Scope, node: Routine): Signature {
  const { out } = scope;
  const outer = out.work;
  const work = (out.work = { size: 0, cost: 0 });
  const result = node.result && typeOf(scope, node.result);
  const parameters = node.parameters.map(({ name, type }): [string, Type] => [name, typeOf(scope, type)]);
  const block = new Block(scope, result);
  const head = parameters.map(([, type], i) => `${block.declare('parameter', node.parameters[i], type)}: ${type.code}`);
  const body = block.statements(node.body);
  const code = out.freshName();
  if (result) {
    if (body.goesOn) fail(node, `${node.name} can reach its end without a result; add a return`);
    // Once jumps are rewritten, a GPU's compiler may or may not see that the end is out of reach, and minds either way.
    const zero = codeOf(constantOf(node.at, result, zeroOf(result)));
    const whole = /(^|\n)return .*$/.test(body.code) ? body.code : `if (true) {\n${body.code}\n}\nreturn ${zero};`;
    out.declarations.push(`fn ${code}(${head.join(', ')}) -> ${result.code} {\n${whole}\n}`);
  }
  out.work = outer;
  return { code, parameters, result, ...work };
}

function checkDeclaration(scope: Scope, node: Declaration): Binding {
  const { out } = scope;
  if (node.kind === 'fn') return { kind: 'function', signature: checkFunction(scope, node) };
  if (node.kind === 'alias') return { kind: 'type', type: typeOf(scope, node.type) };
  if (node.kind !== 'struct') return { kind: 'const', value: initialValue(scope, node) };
  const members = node.members.map(({ at, name, type }, i) => {
    if (node.members.findIndex((other) => other.name === name) < i) fail({ at }, `"${name}" is already a member`);
    return { name, code: out.freshName(), type: typeOf(scope, type) };
  });
  if (!members.length) fail(node, 'a struct needs a member');
  const code = out.freshName();
  out.declarations.push(`struct ${code} { ${members.map((each) => `${each.code}: ${each.type.code}`).join(', ')} }`);
  return { kind: 'type', type: withinLimit(node.at, { kind: 'struct', name: node.name, code, members }) };
}

/** The user's own declarations hide these, so a release may add to them. */
const preludeWith = (options: Map<string, Omit<Value, 'at'>>): Map<string, Binding> =>
  new Map<string, Binding>([
    ['Ray', { kind: 'type', type: RAY }],
    ['Medium', { kind: 'type', type: MEDIUM }],
    ['PI', { kind: 'const', value: constantOf(0, scalar('float'), Math.PI) }],
    ['options', { kind: 'options', options }],
    ...Object.entries(FUNCTIONS).map(([name, signature]): [string, Binding] => [name, { kind: 'function', signature }]),
  ]);

/** Throws a `WgslError`. */
export function checkProgram(source: string, options: Map<string, Omit<Value, 'at'>>, isBounded: boolean): Program {
  const [out, prelude] = [new Output(), preludeWith(options)];
  const declared = new Map<string, Declaration>();
  for (const node of parse(source)) {
    if (declared.has(node.name)) fail(node, `"${node.name}" is already declared; choose another name`);
    declared.set(node.name, node);
  }
  // They may come in any order, so each is checked when it is first named. It is undefined meanwhile.
  const checked = new Map<string, Binding | undefined>();
  function find({ at, name }: { at: number; name: string }): Binding | undefined {
    if (!declared.has(name)) return prelude.get(name);
    if (!checked.has(name)) checked.set(name, undefined).set(name, checkDeclaration(scope, declared.get(name)!));
    return checked.get(name) ?? fail({ at }, `"${name}" depends on itself, which WGSL forbids; use a loop`);
  }
  const scope: Scope = { out, isBounded, find, names: () => [...declared.keys(), ...prelude.keys()] };

  const entry = declared.get('main');
  if (entry?.kind !== 'fn') {
    const nearest = [...declared.values()].findLast(({ kind }) => kind === 'fn');
    return fail(nearest ?? { at: 0 }, `there is no function main; write ${SIGNATURES}`);
  }
  const [takes, gives] = [
    entry.parameters.map(({ type }) => typeOf(scope, type)),
    entry.result && typeOf(scope, entry.result),
  ];
  if (takes.length !== 1 || takes[0] !== RAY || (gives !== MEDIUM && gives?.code !== 'vec3f'))
    fail(entry, `main must be ${SIGNATURES}`);
  for (const node of declared.values()) find(node);
  const { code, size, cost } = (find(entry) as { signature: Signature }).signature;
  const absorbs = gives === MEDIUM;
  const medium = absorbs ? `${code}(ray)` : `Medium(${code}(ray), vec3f(1.0))`;
  out.declarations.push(`fn mediumAlong(ray: Ray) -> Medium { return ${medium}; }`);
  return { code: out.declarations.join('\n'), absorbs, uses: out.uses, size, cost };
}
