// A layer's WGSL means on both back ends what it means to the GPU's own compiler, which is the oracle here.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors';
import { onDevice } from '../simd/support';
import { useDevice } from '../support/gpu';
import { asLayer, asTyped, checked, complaintAbout } from './support';

const gpu = useDevice();
const words = Uint32Array.from([
  0,
  1,
  0x80000000,
  0xffffffff,
  ...fc.sample(fc.noBias(fc.nat(2 ** 32 - 1)), { seed: 1, numRuns: 252 }),
]);
const floatsOf = (bits) => new Float32Array(bits.buffer);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

async function expectAsTyped(source: string) {
  const [expected, { gpu: onGpu, cpu }] = [
    await onDevice(gpu.device, asTyped(source), words),
    await asLayer(gpu.device, source, words),
  ];
  expect(
    [onGpu, cpu].map((results) => results.filter((word, i) => word !== expected[i]).length),
    source,
  ).toEqual([0, 0]);
}

const probe = (body: string, before = '') => `${before}\nfn probe(word: u32) -> u32 { ${body} }`;

test.each(
  Object.entries({
    'continue and ++': probe(
      'var n = 0u; for (var i = 0u; i < 9; i++) { if ((word >> i) & 1) == 0 { continue; } n += i; } return n;',
    ),
    switch: probe(
      'var n = 7; switch word % 6 { case 0, 2: { n--; } case 1 { return 40; } case 3, default { if word > 99 { break; } n = 3; } } return u32(n);',
    ),
    'continuing and break if': probe(
      'var i = 0u; loop { let step = 1 + word % 3; continuing { i += step; break if i > 9; } } return i;',
    ),
    'typed let and abstract literals': probe(
      'let a: f32 = 1 / 2; let b: vec2f = vec2(1, 3) / 2; let c: u32 = 5; const d = 7 / 2.0; return u32(a + b.y * d * 2) + c + word;',
    ),
    'const arrays': probe(
      'return u32(SIZES[word % N] * 2) + u32(TINTS[word & 1].y) + u32(array(4, 5)[word % 2]);',
      'const SIZES = array<f32, N>(1.5, 2, 8); const N = 3; const TINTS = array(vec3f(1, 2, 3), vec3f(4));',
    ),
    'assignment through an index': probe(
      'var a: array<vec2<u32>, 3>; var v = vec4u(); for (var i = 0; i < 5; i++) { a[(word >> u32(i)) % 3][i & 1] += word; v[word & 3]++; } return a[0].x + 3 * a[1].y + 5 * a[2].x + v.z;',
    ),
    'structs, in any order': probe(
      'var p = make(word); p.inner.n[1] *= 3; let q = p; p.k = 0; return q.inner.n[1] + q.k + Pair().k;',
      'fn make(n: Count) -> Pair { return Pair(Inner(array(1, n)), n >> 3); } struct Pair { inner: Inner, k: u32, } struct Inner { n: array<u32, 2> } alias Count = u32;',
    ),
    'arrays of structs': probe(
      'var all = array(Dot(1, true), Dot(2, false)); all[word & 1].n = 9; let d = all[(word >> 1) & 1]; return d.n + u32(d.on);',
      'struct Dot { n: u32, on: bool }',
    ),
    matrices: probe(
      'let x = f32(word & 7); var m = mat2x3f(1, x, 3, 4, 5, 6); m[1].x = 2; let n = transpose(m) * m + mat2x2(1, 0, 0, 1) * x; return u32(dot(n * vec2f(1, 2), vec3f(1, 2, x) * m) + n[word & 1][1]);',
    ),
    shadowing: probe(
      'let a = word; var b = 1u; { let a = a + 1; b = a; { var b = 5u; b++; } } let min = 3u; return a * b + min + hash(noise);',
      'const noise = 2u; fn hash(params: u32) -> u32 { let tile = params; return tile + 1; }',
    ),
    'signed division': probe(
      'let a = i32(word); let b = i32(word % 5) - 2; return u32(a / b) + u32(a / -1) + u32(sign(a)) + u32(abs(a) % 7) + abs(word) + u32(clamp(a, -3, 9));',
    ),
    'returns on every path': probe(
      'if word > 9 { switch word & 1 { case 0 { if word > 99 { return 1; } break; } default { return 2; } } return 3; } else { loop { return 4; } }',
    ),
    'nested arrays, passed and returned': probe(
      'var grid = flipped(array(array(word, 2), array(3u, 4))); grid[word & 1][(word >> 1) & 1] = 9; let old = grid; grid[0] = grid[1]; return old[0][1] + 3 * grid[0][0] + 5 * old[1][1];',
      'alias Grid = array<array<u32, 2>, 2>; fn flipped(g: Grid) -> Grid { if g[0][0] > 99 { return Grid(g[1], g[0]); } return g; }',
    ),
    'ways to write numbers': probe(
      'let all = array(1e-7, 1.5E+21, .5, 2., 3f, -1e-30, 3.4e38, 0.1 + 0.2, 16777217, TAU / 7); return bitcast<u32>(all[word % 10]) + 4294967295u + u32(-2147483648 - i32(word));',
      'const TAU: f32 = 2 * 3.14159265;',
    ),
    bools: probe(
      'var seen: vec2<bool>; var done = false; var n = 0u; while !done { seen[n & 1] = isOdd(word >> n) != seen.x; n++; done |= all(seen) || n > 9; } return n + select(0u, 16u, seen.y);',
      'fn isOdd(n: u32) -> bool { if n == 0 { return false; } return bool(n & 1); }',
    ),
    'floats that no integer holds': probe('let x = f32(i32(word)) * 4; return u32(x) ^ u32(i32(x));'),
    'a local const and a function with no result': probe(
      'const n = 3; const half = vec2(n) / 2.0; var a: array<f32, n + 1>; a[n] = half.y; nothing(a[0]); for (;;) { break; } return u32(a[3] * 2) + word;',
      'fn nothing(x: f32) { if x > 0 { return; } }',
    ),
    bitcasts: probe(
      'return bitcast<u32>(f32(word & 255)) ^ bitcast<vec2<u32>>(vec2i(-1, i32(word))).y ^ bitcast<u32>(-2147483647i - 1);',
    ),
    'comments and templates': probe(
      '/* a /* nested */ one */ var v: array<vec2<u32>,1>= array(vec2(word, 0x1Fu)); _ = v; // the end\n return select(v[0].x, v[0].y, any(v[0] < vec2(40u)));',
    ),
  }),
)('%s', (_, source) => expectAsTyped(source));

const value = fc.constantFrom('a', 'b', 'u', 'v.x', '3u', '(a >> 3u)', '(b % 7u)', 'v[b & 1u]', 'list[a % 3u]');
const condition = fc.tuple(value, fc.constantFrom(1, 2, 6)).map(([operand, mask]) => `(${operand} & ${mask}) != 0`);
const assignment = fc
  .tuple(fc.constantFrom('a', 'b', 'u', 'v.y', 'list[b % 3]'), fc.constantFrom('=', '+=', '^=', '*='), value, value)
  .map(([to, how, x, y]) => `${to} ${how} ${x} + ${y} + 1;`);

function block(depth: number, jumps: string[]) {
  const exit = fc.oneof(
    value.map((result) => `return ${result} + b;`),
    ...jumps.map((jump) => fc.constant(jump)),
  );
  const statements = [
    assignment,
    assignment,
    fc.tuple(condition, exit).map(([when, jump]) => `if ${when} { ${jump} }`),
  ];
  if (depth) {
    const [plain, inLoop, inSwitch] = [jumps, ['break;', 'continue;'], [...jumps, 'break;']].map((own) =>
      block(depth - 1, own),
    );
    statements.push(
      fc.tuple(condition, plain, plain).map(([when, yes, no]) => `if ${when} { ${yes} } else { ${no} }`),
      fc.tuple(value, inLoop).map(([limit, body]) => `for (var i = ${limit} & 3; i < 5; i++) { a += i; ${body} }`),
      inLoop.map((body) => `{ var i = 0; loop { ${body} continuing { b++; i++; break if i > 2; } } }`),
      fc
        .tuple(value, inSwitch, inSwitch, exit)
        .map(
          ([on, one, other, jump]) => `switch ${on} & 3 { case 0 { ${one} } default { ${other} } case 2 { ${jump} } }`,
        ),
    );
  }
  return fc.array(fc.oneof(...statements), { minLength: 1, maxLength: 3 }).map((all) => all.join('\n'));
}

test('random programs of loops, switches and jumps', async () => {
  const bodies = fc.sample(fc.noBias(block(3, [])), { seed: SEED, numRuns: 24 });
  const start = 'var a = word; var b = word / 7; var u = 5u; var v = vec2(a, 9); var list = array(1u, 2, 3);';
  for (const body of bodies)
    await expectAsTyped(probe(`${start} ${body} return a + 3 * b + 5 * u + 7 * v.y + list[1];`));
});

// Small whole numbers and quarters, so that floats are exact and no function leaves its domain.
const OPERANDS = `let f = f32(word & 7) * 0.25 + 0.5; let i = i32((word >> 3) & 7) - 3; let u = ((word >> 6) & 7) + 1;
  let b = (word & 512) != 0; let v = vec3f(f, -f, 2); let w = vec2i(i, 2); let m = mat3x3f(v, v.zxy, vec3f(1));`;
const leaf = fc.constantFrom(
  ...'f f f i i u b v v w m 2 3 0.5 -1 2u 3i 1.5f true vec3(1,2,4) vec2(3) v.xy v.z w.y m[1]'.split(' '),
);
const CALLS =
  'abs sign floor ceil trunc fract saturate f32 i32 u32 bool vec3f vec2i vec3 vec2 vec4 vec3<bool> any all transpose min max step dot cross clamp mix select fma array'.split(
    ' ',
  );
const operator = fc.constantFrom(...'+ + - - * * * & | ^ << >> < >= == != && ||'.split(' '));
const expression = (depth: number) =>
  depth === 0
    ? leaf
    : fc.oneof(
        leaf,
        fc.tuple(expression(depth - 1), operator, expression(depth - 1)).map((parts) => `(${parts.join(' ')})`),
        fc.tuple(expression(depth - 1), operator, leaf, operator, leaf).map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(expression(depth - 1), fc.constantFrom('/ 2', '% 2', '/ 4u', '% 0.75'))
          .map((parts) => `(${parts.join(' ')})`),
        fc.tuple(fc.constantFrom('-', '!', '~'), expression(depth - 1)).map(([sign, operand]) => `${sign}(${operand})`),
        fc
          .tuple(expression(depth - 1), fc.constantFrom('.x', '.yx', '.b', '[1]', '[u & 1]'))
          .map(([base, part]) => `(${base})${part}`),
        ...[1, 2, 3].map((length) =>
          fc
            .tuple(fc.constantFrom(...CALLS), fc.array(expression(depth - 1), { minLength: length, maxLength: length }))
            .map(([name, args]) => `${name}(${args})`),
        ),
      );

/** A word that depends on each part of `e`, for each shape that it may have. */
const DIGESTS = [
  'u32(i32(f32(e) * 16))',
  'u32(i32(dot(vec2f(e), vec2f(16, 48))))',
  'u32(i32(dot(vec3f(e), vec3f(16, 48, 80))))',
  'u32(i32(dot(vec4f(e), vec4f(16, 48, 80, 112))))',
  'u32(i32(dot(e * vec3f(1, 2, 3), vec3f(16, 48, 80))))',
  'u32(i32(f32(e[0]) * 16))',
];

function isAccepted(source: string) {
  try {
    return Boolean(checked(source));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw new Error(source, { cause: error });
  }
}

test('random expressions, most of them wrongly typed, are refused or worked out as the GPU does', async () => {
  const texts = new Set(fc.sample(fc.noBias(fc.oneof(expression(1), expression(2))), { seed: SEED, numRuns: 2500 }));
  const [valid, disputed] = [[] as string[], [] as string[]];
  for (const text of texts) {
    const sourceWith = (digest: string) => probe(`${OPERANDS} let e = ${text}; return ${digest};`);
    const [complaint, isOurs] = [await complaintAbout(gpu.device, sourceWith('0')), isAccepted(sourceWith('0'))];
    // The GPU takes < … > for a template, and refuses some constants that overflow or that a layer's functions define.
    const isExcused = (isOurs && /<.*>/.test(text)) || /cannot be represented|'low'|sign change/.test(complaint ?? '');
    if (isOurs !== !complaint && !isExcused) disputed.push(`${text}: ${complaint?.split('\n')[0] ?? 'valid'}`);
    const digest = isOurs && !complaint && DIGESTS.find((each) => isAccepted(sourceWith(each)));
    if (digest) valid.push(`{ let e = ${text}; sum = sum * 31 + ${digest}; }`);
  }
  expect(disputed).toEqual([]);
  expect(valid.length).toBeGreaterThan(200);
  for (let i = 0; i < valid.length; i += 40)
    await expectAsTyped(probe(`${OPERANDS} var sum = 0u;\n${valid.slice(i, i + 40).join('\n')}\nreturn sum;`));
});

const smoothstep = (t: number) => (t < 0 ? 0 : t > 1 ? 1 : t * t * (3 - 2 * t));

test.each<[string, (x: number) => number]>([
  ...['sin', 'cos', 'atan', 'sinh', 'cosh', 'tanh', 'exp'].map((name): [string, never] => [`${name}(x)`, Math[name]]),
  ['tan(x / 3)', (x) => Math.tan(x / 3)],
  ['asin(x / 4) + 2 * acos(x / 4)', (x) => Math.asin(x / 4) + 2 * Math.acos(x / 4)],
  [
    'atan2(vec2(x, 1), vec2(-1, x)).y + degrees(x) + radians(x)',
    (x) => Math.atan2(1, x) + x * (180 / Math.PI + Math.PI / 180),
  ],
  ['pow(x, 2) + pow(x, 3.0) + pow(max(x, 0), 0.05)', (x) => x ** 2 + x ** 3 + Math.max(x, 0) ** 0.05],
  [
    'sqrt(x) + log(x + 5) + log2(x + 5) + exp2(x) + inverseSqrt(x + 5)',
    (x) => Math.sqrt(Math.max(x, 0)) + Math.log(x + 5) + Math.log2(x + 5) + 2 ** x + (x + 5) ** -0.5,
  ],
  [
    'smoothstep(2, -1, x) + smoothstep(1, 1, x) + round(x)',
    (x) => smoothstep((2 - x) / 3) + Number(x > 1) + Math.round(x),
  ],
  [
    'length(x) + distance(vec2(x), vec2(1)) + normalize(vec4(x, 1, 0, 0)).y',
    (x) => Math.abs(x) + Math.SQRT2 * Math.abs(x - 1) + 1 / Math.hypot(x, 1),
  ],
  ['reflect(vec3(x, 1, 0), vec3(1, 0, 0)).x + refract(vec3(0.6, -0.8, 0), vec3(0, 1, 0), 0.5).x', (x) => 0.3 - x],
  [
    'allpass(vec2(x, 0), vec2(0.2, 0)).x + multiply(vec2(x, 1), vec2(x, 1)).x',
    (x) => (x - 0.2) / (1 - 0.2 * x) + x * x - 1,
  ],
  // With c = 0 an orbit is z to the power 2ⁿ, so its smooth count is 1 − log₂ log₂ |z|.
  [
    'julia(vec2(1.3 + x / 20, 0), vec2(0), 50) + julia(vec2(x / 5), vec2(-0.0), 9) * f32(abs(x) < 3)',
    (x) => 1 - Math.log2(Math.log2(1.3 + x / 20)) + (Math.abs(x) < 3 ? 9 : 0),
  ],
])('%s', async (text, expected) => {
  const result = await asLayer(
    gpu.device,
    probe(`let x = f32(word % 7993) / 1000 - 3.9963; return bitcast<u32>(${text});`),
    words,
  );
  for (const values of [result.gpu, result.cpu].map(floatsOf)) {
    const wanted = Array.from(words, (word) => expected((word % 7993) / 1000 - 3.9963));
    expect(Math.max(...wanted.map((each, i) => Math.abs(values[i] - each) / (1 + Math.abs(each))))).toBeLessThan(5e-5);
  }
});
