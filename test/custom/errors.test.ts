import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, parseSky } from 'warpsky';
import { defineLayer } from 'warpsky/layer';
import { comet } from '../../demo/examples/comet';
import { compile } from '../../src/custom/wasm/compile';
import { kernelOf, programOf } from '../../src/custom/kernel';

const GLOW = 'fn main(ray: Ray) -> vec3f { return vec3f(1); }';
const defining = (spec) => () => defineLayer({ name: 'mine', wgsl: GLOW, ...spec });
const options = { width: { type: 'number', default: 1, range: [0, 2] } };

test.each([
  ['let a = 1.0', 'expected ";" after "1.0"'],
  ['let a = nosie(ray.direction, 1);', '"nosie" is unknown; did you mean "noise"?'],
  ['let a = noise3(ray.direction, 1);', '"noise3" is unknown'],
  ['let a = params.seed;', '"params" is unknown'],
  ['let a = noise(ray.direction.xy, 1);', 'noise\'s argument "p" must be vec3f, not vec2f'],
  ['let a = fbm(ray.direction);', 'fbm takes 5 arguments (p, footprint, octaves, gain, seed), not 1'],
  ['let a: f32 = ray.seed;', '"a" must be f32, not u32; write f32(…) round it'],
  ['let a = ray.time * ray.seed;', '"*" cannot take f32 and u32; convert one'],
  ['let a = max(ray.direction, 0.0);', 'max takes numbers of one type and size, not (vec3f, f32)'],
  ['let a = vec3f(1, 2);', 'vec3f takes 3 numbers, or one, not 2'],
  ['let a = ray.direction.w;', 'vec3f has no member "w"'],
  ['let a = ray.dir;', 'Ray has no member "dir"; did you mean "direction"?'],
  ['let a = ray.point;', 'only a layer that has a size has point'],
  ['let a = options.widht;', 'the layer has no option "widht" of its own; did you mean "width"?'],
  ['let a = options.brightness;', 'the light and the ray take account of it'],
  ['let a = 1; a = 2;', '"a" cannot change; declare it with var'],
  ['let a = 1; let a = 2;', '"a" is already declared'],
  ['const a = ray.time;', '"a" is not known before the layer runs; use let'],
  ['var a = vec3f(); a.xy = vec2f();', 'WGSL assigns one component at a time'],
  ['var a = 0.0; a++;', '"++" takes i32 or u32, not f32'],
  ['let a = array(1, 2)[2];', 'the index must be from 0 to 1'],
  ['var a: array<vec4f, 1000000000>;', 'a value can hold 256 numbers at most'],
  ['let a = 1u - 2u + u32(-1);', '-1 does not fit in u32'],
  ['let a = ray.seed / 0;', 'this divides by zero'],
  ['if ray.time { }', 'a condition must be bool, not f32'],
  ['if ray.time > 1 && ray.time < 2 || true { }', 'WGSL needs brackets to mix "||"'],
  ['if (ray.time > 1) return vec3f();', 'expected "{" after ")"'],
  ['switch ray.seed { case 1 { } }', 'a switch needs one default'],
  ['continue;', 'continue must be in the body of a loop'],
  ['loop { }', 'this loop never ends'],
  ['return vec4f();', 'the result must be vec3f, not vec4f'],
  ['let a = main(ray);', '"main" depends on itself'],
  ['var a = 1; let p = &a;', 'a layer cannot use pointers'],
  ['let a = fwidth(ray.time);', 'use ray.footprint'],
  ['let a = textureLoad(1);', 'a layer has no textures'],
  ['let a = countOneBits(ray.seed);', 'a layer cannot call this built-in function'],
  ['float a = 1.0;', '"float a" is not WGSL; a declaration is "let a = …"'],
  ['let a = true ? 1 : 2;', 'use select(ifFalse, ifTrue, condition)'],
  ['let a = mod(1.0, 2.0);', 'write x - y * floor(x / y)'],
  ['let a = −1;', '"−" is not a character of WGSL'],
])('%s is refused with its line', (line, message) => {
  const define = defining({
    options,
    wgsl: `// A glow.\r\nfn main(ray: Ray) -> vec3f {\r\n\t${line}\r\n  return vec3f(1);\r\n}`,
  });
  expect(define).toThrow(InputError);
  expect(define).toThrow(/^layer "mine": wgsl line 3, column \d+: /);
  expect(define).toThrow(message);
  expect(define).toThrow(`| in: ${line}`);
});

const doubling = Array.from({ length: 40 }, (_, i) => `fn g${i + 1}(x: f32) -> f32 { return g${i}(x) + g${i}(-x); }`);
const squaring = Array.from({ length: 60 }, (_, i) => `const c${i + 1} = c${i} + c${i};`);

test.each([
  [
    { wgsl: 'fn main(direction: vec3f) -> vec3f { return direction; }' },
    'line 1, column 4: main must be "fn main(ray: Ray) -> vec3f"',
  ],
  [{ wgsl: 'fn main(ray: Ray) -> vec4f { return vec4f(); }' }, 'main must be'],
  [{ wgsl: 'fn glow(ray: Ray) -> vec3f { return vec3f(); }' }, 'there is no function main'],
  [{ wgsl: '' }, 'there is no function main'],
  [{ wgsl: 'fn main(ray: Ray) -> vec3f { if true { return vec3f(); } }' }, 'main can reach its end without a result'],
  [{ wgsl: `fn other() {\n${GLOW}` }, 'line 1, column 12: this { is never closed'],
  [{ wgsl: `var<private> a: f32; ${GLOW}` }, 'outside a function a layer can have only const'],
  [{ wgsl: `@fragment ${GLOW}` }, 'a layer needs no attributes or bindings'],
  [{ wgsl: `fn g0(x: f32) -> f32 { return x; } ${doubling.join('\n')} ${GLOW}` }, 'the layer is too long'],
  [{ wgsl: `const c0 = sin(1); ${squaring.join('\n')} ${GLOW}` }, 'this expression is too long'],
  [{ wgsl: `const a = ${'('.repeat(9000)}1; ${GLOW}` }, 'nested too deeply'],
  [{ wgsl: `const a = ${'1 + '.repeat(40000)}1; ${GLOW}` }, 'wgsl: is nested too deeply'],
  [{ wgsl: undefined }, 'wgsl: must be the text of the WGSL'],
  [{ name: 'nebula' }, 'name: "nebula" is a built-in layer; try "my-nebula"'],
  [{ name: 'blackhole' }, '"black-hole" is a built-in layer'],
  [{ name: 'My Comet' }, 'name: must be lower-case words joined by hyphens'],
  [{ size: 400 }, 'size: must be a number from 0.01 to 180'],
  [{ shader: '' }, 'shader: unknown key'],
  [{ options: { seed: options.width } }, 'options.seed: the layer has an option "seed" already'],
  [{ size: 9, options: { Size: options.width } }, 'the layer has an option "size" already'],
  [{ options: { direction: options.width } }, 'options.direction.type: must be "direction"'],
  [{ options: { 'a b': options.width } }, 'options["a b"]: must be a name that WGSL can use'],
  [{ options: { a: { type: 'number', default: 1 } } }, 'options.a.range: is missing'],
  [{ options: { a: { ...options.width, default: 3 } } }, 'options.a.default: must lie in the range, from 0 to 2'],
  [{ options: { a: { type: 'float' } } }, 'options.a.type: "float" is unknown; use one of number, integer'],
  [{ options: { a: { type: 'color', default: 'redish' } } }, 'options.a.default: must be a CSS colour'],
  [{ options: { a: { type: 'choice', choices: ['x'], default: 'y' } } }, 'options.a.default: must be one of x'],
])('a wrong definition is refused: %#', (spec, message) => {
  expect(defining(spec)).toThrow(InputError);
  expect(defining(spec)).toThrow(message);
});

test.each([
  [{ curve: 3 }, 'layers[0].curve: must be a number from -1 to 1, not 3'],
  [{ curv: 0 }, 'layers[0].curv: unknown key; did you mean "curve"?'],
  [{ dust: 'redish' }, 'layers[0].dust: must be a CSS colour'],
  [{ wgsl: GLOW }, 'layers[0].wgsl: unknown key'],
  [{ type: 'commet' }, 'did you mean "comet"?'],
  [{ type: 'meteor' }, /"meteor" is unknown; .*defineLayer file: import it, or pass --define\)$/],
])('a document with %j is refused as any other is', (layer, message) => {
  expect(() => parseSky({ version: 2, layers: [{ type: comet.name, ...layer }] })).toThrow(message);
});

test('the comet with any one slip is refused by line, or compiles', () => {
  const words = comet.wgsl.split(/(?<=\W)(?=\w)|(?<=\S)(?=[^\w\s.])/);
  const slips = fc.sample(fc.noBias(fc.tuple(fc.nat(words.length - 1), fc.constantFrom('', ...words))), {
    seed: 1,
    numRuns: 400,
  });
  let compiled = 0;
  for (const [at, word] of slips) {
    let program;
    try {
      program = programOf({ ...comet, wgsl: words.with(at, word).join('') });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^wgsl line \d+, column \d+: .* \| in: /);
    }
    if (program && compiled++ < 5) expect(WebAssembly.validate(compile(kernelOf('slip', program).code))).toBe(true);
  }
  expect(compiled).toBeGreaterThan(15);
});
