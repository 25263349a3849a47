// naga is Firefox's shader compiler. compilers.external.ts goes on to compile what it writes.
import { translate } from 'naga-wasm';
import { describe, expect, test } from 'vitest';
import { linkAll } from '../../tools/wgsl/link';
import { withConstants } from '../../tools/wgsl/syntax';
import { shaders, toHlsl, toMsl, variantsOf } from './shipped';

/** What naga leaves, without an error, where it has lost an expression: nothing, or a name that it never declared. */
function holesIn(code) {
  const declared = new Set([...code.matchAll(/\b(_e\d+)(\[\d+\])* = /g)].map(([, name]) => name));
  const undeclared = (code.match(/\b_e\d+\b/g) ?? []).filter((name) => !declared.has(name));
  return [...(code.match(/[!(=,&|]\s*\(\)|\bif \(\)/g) ?? []), ...undeclared];
}

const toSpirv = (source) =>
  translate({ from: 'wgsl', to: 'spirv', source, options: { flags: { debug: false, labelVaryings: false } } });

/** naga numbers a typed constant before all else, so one that has a name would shift every other number. */
function withCountsInPlace(source) {
  const counts = new Map([...source.matchAll(/^const (\w+) = (\d+u);/gm)].map(([, name, value]) => [name, value]));
  return source.replace(/^const \w+ = \d+u;/gm, '').replace(/\w+/g, (word) => counts.get(word) ?? word);
}

const written = await linkAll();

test('the package ships every shader that is written', () => {
  expect(shaders.map(({ name }) => name).toSorted()).toEqual([...written.keys()].toSorted());
});

describe.each(shaders)('$name', (shader) => {
  test('translates to whole MSL and HLSL, under every specialisation', () => {
    for (const source of variantsOf(shader)) {
      expect(holesIn(toMsl(source))).toEqual([]);
      expect(holesIn(toHlsl(source))).toEqual([]);
    }
  });

  test('compiles to the same instructions as before it was shortened', () => {
    const source = withCountsInPlace(written.get(shader.name));
    const [short, long] = [shader.code, source].map((code) => toSpirv(withConstants(code)));
    expect(short.join()).toBe(long.join());
  });
});

test('a `break if` on the result of a call leaves a hole that these tests see', () => {
  const source = `
    fn isDone(n: u32) -> bool { return n > 3; }
    @compute @workgroup_size(1) fn main() {
      var n = 0u;
      loop { let done = isDone(n); continuing { n++; break if !done; } }
    }`;
  expect(holesIn(toHlsl(source))).not.toEqual([]);
});
