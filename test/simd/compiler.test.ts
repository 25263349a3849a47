import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hash } from '../../src/math/hash';
import { useDevice } from '../support/gpu';
import { probeBoth } from './support';

const gpu = useDevice();
const words = Uint32Array.from([
  0,
  1,
  0x7fffffff,
  0xffffffff,
  ...fc.sample(fc.noBias(fc.nat(2 ** 32 - 1)), { seed: 1, numRuns: 1020 }),
]);
const floatsOf = (bits) => new Float32Array(bits.buffer);

test('the integer hash agrees exactly in WGSL, WebAssembly and TypeScript', async () => {
  const { gpu: wgsl, wasm } = await probeBoth(
    gpu.device,
    'import package::math::hash::hash; fn probe(word: u32) -> u32 { return hash(word); }',
    words,
  );
  expect(wgsl).toEqual(words.map(hash));
  expect(wasm).toEqual(words.map(hash));
});

// Programs whose lanes part ways in every manner that the compiler must mask. `u` is the same in all lanes. `c` is
// not part of the result, so there are places after which no lane reads it.
const value = fc.constantFrom(
  'a',
  'b',
  'u',
  'c',
  'v.x',
  'v.y',
  '3u',
  '(a >> 3u)',
  '(b % 7u)',
  '(a << (b & 7u))',
  'table[a & 1023u]',
  'v[b & 1u]',
);
const condition = fc
  .tuple(value, fc.constantFrom('1u', '2u', '6u'))
  .map(([operand, mask]) => `(${operand} & ${mask}) != 0u`);
const assignment = fc
  .tuple(fc.constantFrom('a', 'b', 'u', 'c', 'c', 'v.y'), fc.constantFrom('=', '+=', '-=', '^=', '*='), value, value)
  .map(([to, how, x, y]) => `${to} ${how} ${x} + ${y};`);

function block(depth, inLoop) {
  const exits = [...(inLoop ? [fc.constant('break;')] : []), value.map((result) => `return ${result} + b;`)];
  const simple = [
    assignment,
    assignment,
    fc.constant('v = v.yx;'),
    fc.tuple(condition, fc.oneof(...exits)).map(([test, exit]) => `if (${test}) { ${exit} }`),
  ];
  const nested = !depth
    ? []
    : [
        fc
          .tuple(condition, block(depth - 1, inLoop), block(depth - 1, inLoop))
          .map(([test, yes, no]) => `if (${test}) { ${yes} } else { ${no} }`),
        fc
          .tuple(value, block(depth - 1, true))
          .map(([limit, body]) => `for (var i = 0u; i < (${limit} & 3u); i++) { a += i; ${body} }`),
        fc
          .tuple(value, block(depth - 1, true))
          .map(
            ([limit, body]) =>
              `if (ON) { var i = 0u; loop { a += i; ${body} i++; continuing { break if i > (${limit} & 3u); } } }`,
          ),
      ];
  return fc
    .array(fc.oneof(...simple, ...nested, ...nested), { minLength: 1, maxLength: 3 })
    .map((statements) => statements.join('\n'));
}

test('random divergent programs give the same words as WebAssembly and on the GPU', async () => {
  const program = fc.tuple(block(3, false), block(2, false)).map(
    ([inner, outer]) => `
      override ON = true;
      fn inner(word: u32, start: u32) -> u32 { var a = word; var b = 5u; var c = 9u; var u = start; var v = vec2u(a, u); ${inner} return a ^ b ^ u ^ v.y; }
      fn probe(word: u32) -> u32 {
        var a = word; var b = word >> 9u; var c = 2u; var u = table[7]; var v = vec2u(1u, 2u);
        if ((word & 64u) != 0u) { b = inner(a, u); }
        ${outer}
        return a + b + u + v.x;
      }`,
  );
  const property = fc.asyncProperty(program, async (source) => {
    const result = await probeBoth(gpu.device, source, words);
    expect(Array.from(result.wasm)).toEqual(Array.from(result.gpu));
  });
  await fc.assert(property, { seed: 7, numRuns: 40, endOnFailure: true });
});

test.each([
  ['after its branch', 'var c = 1u; if (odd) { c = 7u; } return c;', (word) => (word & 1 ? 7 : 1)],
  [
    'on the next turn of a loop',
    'var c = 0u; var sum = 0u; for (var i = 0u; i < 3u; i++) { sum += c; if (odd) { c += 5u; } } return sum;',
    (word) => (word & 1 ? 15 : 0),
  ],
  [
    'after a loop that they left early',
    'var c = 1u; for (var i = 0u; i < (word & 3u); i++) { c *= 2u; } return c;',
    (word) => 2 ** (word & 3),
  ],
])('idle lanes keep a variable that they read %s', async (_, body, expected) => {
  const source = `fn probe(word: u32) -> u32 { let odd = (word & 1u) != 0u; ${body} }`;
  expect((await probeBoth(gpu.device, source, words)).wasm).toEqual(words.map(expected));
});

test.each([
  ['exp(x)', Math.exp, [-30, 30], 4e-6],
  ['log(x)', Math.log, [1e-4, 900], 1e-6],
  ['pow(x, 2.4)', (x) => x ** 2.4, [0.01, 50], 4e-6],
  ['turn(x, 1.0).x', (x) => Math.cos(2 * Math.PI * x), [-3, 3], 3e-7],
  ['turn(x, 1.0).y', (x) => Math.sin(2 * Math.PI * x), [-3, 3], 3e-7],
  ['angleOf(x, -0.5)', (x) => Math.atan2(x, -0.5), [-4, 4], 3e-7],
  ['angleOf(0.5, x)', (x) => Math.atan2(0.5, x), [-4, 4], 3e-7],
])('%s is accurate', async (expression, exact, [low, high], tolerance) => {
  const inputs = Float32Array.from(words, (word) => low + ((high - low) * word) / 2 ** 32);
  const source = `import package::math::angles::{turn, angleOf};
    fn probe(word: u32) -> u32 { let x = bitcast<f32>(word); return bitcast<u32>(${expression}); }`;
  const result = await probeBoth(gpu.device, source, new Uint32Array(inputs.buffer));
  // A GPU's own exp, log and pow are its own business; our trigonometry has to hold there too.
  for (const bits of /turn|angleOf/.test(expression) ? [result.wasm, result.gpu] : [result.wasm]) {
    floatsOf(bits).forEach((found, i) =>
      expect(Math.abs(found - exact(inputs[i]))).toBeLessThan(tolerance * Math.max(Math.abs(exact(inputs[i])), 1)),
    );
  }
});

test('3D noise has zero mean, and no lattice shows in its correlations', async () => {
  const source = `import package::math::noise::noise3;
    fn probe(word: u32) -> u32 { return bitcast<u32>(noise3(vec3f(vec3u(word, word >> 5u, word >> 10u) & vec3u(31u)) * 2.0 - 20.6, 12345u)); }`;
  const result = await probeBoth(
    gpu.device,
    source,
    Uint32Array.from({ length: 32 ** 3 }, (_, i) => i),
  );
  const noise = floatsOf(result.wasm);
  floatsOf(result.gpu).forEach((found, i) => expect(Math.abs(found - noise[i])).toBeLessThan(1e-5));
  const covariance = (lag) =>
    noise.reduce((sum, value, i) => sum + value * noise[(i + lag) % noise.length], 0) / noise.length;
  expect(Math.abs(noise.reduce((a, b) => a + b) / noise.length)).toBeLessThan(0.01);
  // Samples two cells apart share no corner, so they should be independent.
  for (const lag of [1, 2, 4, 31, 32, 33, 64, 1024, 1025, 1056, 1057])
    expect(Math.abs(covariance(lag) / covariance(0)), `lag ${lag}`).toBeLessThan(0.03);
});

test('a search on the star grid is wide enough, at the poles and across the seam too', async () => {
  // Gives how much of the allowed spread a step of the whole reach uses, in a direction that the word picks.
  const source = `import package::math::hash::{hash, unitFloat};
    import package::layers::parts::grid::{gridAround, gridSpread};
    fn anywhere(word: u32) -> vec3f { return vec3f(unitFloat(hash(word)), unitFloat(hash(word + 1u)), unitFloat(hash(word + 2u))) - 0.5; }
    fn probe(word: u32) -> u32 {
      let near = normalize(anywhere(word) * vec3f(1.0, exp2(f32(word & 7u)), 1.0));
      let reach = exp2(-f32((word >> 3u) & 7u));
      let apart = abs(gridAround(near + reach * normalize(anywhere(word + 3u))) - gridAround(near));
      return bitcast<u32>(min(apart, 1.0 - apart) / gridSpread(near, length(near.xz), reach));
    }`;
  const many = Uint32Array.from({ length: 2 ** 16 }, (_, i) => hash(i));
  for (const bits of Object.values(await probeBoth(gpu.device, source, many))) {
    const most = floatsOf(bits).reduce((a, b) => Math.max(a, b));
    expect(most).toBeLessThanOrEqual(1.0001);
    expect(most).toBeGreaterThan(0.98);
  }
});

test("a cached layer's values keep 11 bits over 60 stops, and zero stays zero", async () => {
  const values = Float32Array.from(words, (word, i) => (i ? 2 ** ((60 * word) / 2 ** 32 - 29) : 0));
  for (const part of ['x', 'y']) {
    const source = `import package::stack::stored::{store2, load2};
      fn probe(word: u32) -> u32 { var pair = vec2f(1e12); pair.${part} = bitcast<f32>(word); return bitcast<u32>(load2(store2(pair)).${part}); }`;
    const result = await probeBoth(gpu.device, source, new Uint32Array(values.buffer));
    floatsOf(result.gpu).forEach((found, i) =>
      expect(Math.abs(found - values[i])).toBeLessThanOrEqual(values[i] / 2048),
    );
  }
});

test('WGSL outside the subset is refused by name', async () => {
  await expect(
    probeBoth(gpu.device, 'fn probe(word: u32) -> u32 { return u32(sin(f32(word))); }', words),
  ).rejects.toThrow(/sin\(\) is not supported/);
});
