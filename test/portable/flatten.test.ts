// Adreno 6xx drivers keep a struct's members at 16 bits, so the GLSL that engines get has none.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as babylon from '../../src/generated/engines/babylon';
import { hazeGlsl } from '../../src/generated/engines/haze-glsl';
import { libraries } from '../../src/generated/engines/three-nodes';
import * as three from '../../src/generated/engines/three-webgl';
import { flattenStructs } from '../../tools/wgsl/flatten';

const tight = (glsl) => glsl.replace(/\s+/g, ' ').replace(/ ?(\W) ?/g, '$1');
const STRUCTS = 'struct Inner { float a; vec3 b; }; struct Outer { Inner inner; int n; };';

describe('the shipped GLSL', () => {
  const shipped = [
    ['warpsky/haze', hazeGlsl],
    ...Object.entries(three).map(([name, code]) => [`WebGLRenderer's ${name}`, code]),
    ...Object.entries(libraries).map(([name, { glsl }]) => [`WebGPURenderer's ${name}`, glsl]),
    ...Object.entries(babylon).flatMap(([name, code]) =>
      name.endsWith('Glsl') ? [[`Babylon.js's ${name}`, code]] : [],
    ),
  ];

  test.each(shipped)('has no struct in %s', (_, code) => {
    expect(code).toContain(';');
    expect(code).not.toMatch(/\bstruct\b/);
  });

  test('is all in the files that are searched, and comes from WGSL that has structs', () => {
    const source = new URL('../../src/', import.meta.url);
    const withGlsl = readdirSync(source, { recursive: true, encoding: 'utf8' })
      .map((path) => path.replaceAll('\\', '/'))
      .filter((path) => path.endsWith('.ts') && /\bvec[34] \w+ ?=/.test(readFileSync(new URL(path, source), 'utf8')));
    expect(withGlsl.toSorted()).toEqual(
      ['babylon', 'haze-glsl', 'three-nodes', 'three-webgl'].map((name) => `generated/engines/${name}.ts`),
    );
    expect(libraries.colour.wgsl).toMatch(/\bstruct\b/);
  });
});

describe('flattenStructs', () => {
  test('gives each member a parameter, and returns through `out` parameters', () => {
    const glsl = `${STRUCTS}
      Inner innerOf(Outer o, inout Inner also) { also.b.x = 1.0; return o.inner; }`;
    expect(tight(flattenStructs(glsl))).toBe(
      tight(`void innerOf(float om0, vec3 om1, int om2, inout float alsom3, inout vec3 alsom4, out float _rm5, out vec3 _rm6) {
        alsom4.x = 1.0;
        { _rm5 = om0; _rm6 = om1; return; }
      }`),
    );
  });

  test('keeps precedence when it selects from a constructor', () => {
    const glsl = `${STRUCTS} float f(vec3 v) { return 2.0 * Inner(1.0, v + v).b.x; }`;
    expect(tight(flattenStructs(glsl))).toBe(tight('float f(vec3 v) { return 2.0 * (v + v).x; }'));
  });

  test('respects scopes, swizzles that are spelt like a variable, and names that are taken', () => {
    const glsl = `${STRUCTS}
      float f(Inner x, vec2 xm0) { { float x = xm0.x; if (x > 0.0) { return x; } } return x.a; }`;
    expect(tight(flattenStructs(glsl))).toBe(
      tight(`float f(float xm1, vec3 xm2, vec2 xm0) { { float x = xm0.x; if (x > 0.0) { return x; } } return xm1; }`),
    );
  });

  test.each([
    ['an array of structs', 'void f() { Inner list[2]; }', /in an array/],
    ['an array type', 'void f() { Inner[2] list; }', /in an array/],
    ['a member that is an array of structs', 'struct Many { Inner list[2]; };', /in an array/],
    ['a uniform', 'uniform Inner given;', /by name/],
    ['a uniform block', 'uniform Block { Inner given; };', /uniform block/],
    ['a variable declared with its struct', 'struct Pair { int a; } pair;', /cannot flatten/],
    ['a comparison', 'bool f(Inner p, Inner q) { return p == q; }', /whole struct/],
    ['a choice', 'float f(Inner p, Inner q) { return (p.a > 0.0 ? p : q).a; }', /whole struct/],
    ['a call within an expression', 'Inner g(Inner p) { return p; } float f(Inner p) { return g(p).a; }', /initialise/],
    ['a swap in place', 'void f(Inner p) { p = Inner(p.b.x, vec3(p.a)); }', /overwritten/],
    ['an effect that could be dropped', 'float f(float x) { return Inner(1.0, vec3(x++)).a; }', /neither assign/],
    ["a loop's variable", 'void f(Inner p) { for (Inner q = p; ; ) {} }', /head of a loop/],
  ])('refuses %s', (_, code, reason) => {
    expect(() => flattenStructs(STRUCTS + code)).toThrow(reason);
  });
});
