// AssemblyScript: the tuned twin of wgsl/field/escape.wgsl.
//
// Neighbouring texels escape at very different times, so lanes are not tied to texels. After a few steps in place, the
// surviving orbits go on a list. Each round runs them some steps with no test, then packs the survivors together.
// Orbits that left during the round retrace it with tests.

/** Bytes from one array of a list to the next: room for a tile, a round's overrun and an odd cache line. */
const ARRAY: usize = 4096 * 4 + 192;
const X: usize = 0;
const Y: usize = ARRAY;
const TEXEL: usize = 2 * ARRAY;
const CX: usize = 3 * ARRAY;
const CY: usize = 4 * ARRAY;
/** Where each live orbit is at the end of the round. */
const NEXT_X: usize = 5 * ARRAY;
const NEXT_Y: usize = 6 * ARRAY;
/** The list of escaped orbits follows that of live ones. */
const ESCAPED: usize = 7 * ARRAY;

/** Offsets in `Escape`. */
const C: usize = 0;
const TRAP: usize = 8;
const TRAP_RADIUS_SQUARED: usize = 16;
const RADIUS_SQUARED: usize = 20;
const MAX_ITERATIONS: usize = 24;
const MANDELBROT: usize = 28;

const LANE_OFFSETS: usize = memory.data<u32>([0, 4, 8, 12], 16);

/** For each mask of four lanes, the swizzle that moves its lanes to the front. */
const PACKINGS: usize = memory.data(256, 16);

for (let mask = 0; mask < 16; mask++) {
  let at = PACKINGS + mask * 16;
  for (let lane = 0; lane < 4; lane++) {
    if (mask & (1 << lane)) {
      store<u32>(at, 0x03020100 + 0x04040404 * lane);
      at += 4;
    }
  }
}

let params: usize = 0;
let counts: usize = 0;
let radii: usize = 0;
let liveEnd: usize = 0;
let escapedEnd: usize = 0;

// A type parameter is AssemblyScript's only compile-time flag, so each mode is a type, told apart by its size.
type Count = u8;
type Smooth = u16;
type Mandelbrot = u32;

class Lanes {
  @inline static keepsRadius<Mode>(): bool {
    return sizeof<Mode>() > 1;
  }

  @inline static ownC<Mode>(): bool {
    return sizeof<Mode>() > 2;
  }

  @inline static x(x: v128, y: v128, cx: v128): v128 {
    return f32x4.add(f32x4.sub(f32x4.mul(x, x), f32x4.mul(y, y)), cx);
  }

  @inline static y(x: v128, y: v128, cy: v128): v128 {
    return f32x4.add(f32x4.mul(f32x4.add(x, x), y), cy);
  }

  @inline static norm(x: v128, y: v128): v128 {
    return f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y));
  }

  /** |z|², which stays at its first value beyond `limit` if the mode needs it. */
  @inline static latest<Mode>(last: v128, x: v128, y: v128, limit: v128): v128 {
    return Lanes.keepsRadius<Mode>() ? v128.bitselect(Lanes.norm(x, y), last, f32x4.lt(last, limit)) : Lanes.norm(x, y);
  }

  /** Appends the lanes in `mask` to the list that ends at `end`, and returns its new end. */
  @inline static append<Mode>(end: usize, mask: i32, x: v128, y: v128, texel: v128, cx: v128, cy: v128): usize {
    const packing = v128.load(usize(mask << 4), PACKINGS);
    v128.store(end, v128.swizzle(x, packing), X);
    v128.store(end, v128.swizzle(y, packing), Y);
    v128.store(end, v128.swizzle(texel, packing), TEXEL);
    if (Lanes.ownC<Mode>()) {
      v128.store(end, v128.swizzle(cx, packing), CX);
      v128.store(end, v128.swizzle(cy, packing), CY);
    }
    return end + (popcnt(mask) << 2);
  }

  /** Stores four texels' counts, and appends those still inside to the list. `xs` and `ys` hold their points. */
  @inline static enlist<Mode>(
    end: usize,
    at: usize,
    x: v128,
    y: v128,
    n: v128,
    norm: v128,
    xs: usize,
    ys: usize,
  ): usize {
    const inside = f32x4.lt(norm, v128.load32_splat(params, RADIUS_SQUARED));
    const count = v128.bitselect(v128.load32_splat(params, MAX_ITERATIONS), n, inside);
    v128.store(counts + at, f32x4.convert_i32x4_s(count));
    if (Lanes.keepsRadius<Mode>()) v128.store(radii + at, norm);
    if (!v128.any_true(inside)) return end;
    const texel = i32x4.add(i32x4.splat(i32(at)), v128.load(LANE_OFFSETS));
    return Lanes.append<Mode>(end, i32x4.bitmask(inside), x, y, texel, v128.load(xs), v128.load(ys));
  }

  @inline static record<Mode>(at: usize, n: v128, norm: v128): void {
    Lanes.scatter(counts, at, f32x4.convert_i32x4_s(n));
    if (Lanes.keepsRadius<Mode>()) Lanes.scatter(radii, at, norm);
  }

  @inline static scatter(plane: usize, at: usize, values: v128): void {
    v128.store32_lane(plane + load<u32>(at, TEXEL), values, 0);
    v128.store32_lane(plane + load<u32>(at, TEXEL + 4), values, 1);
    v128.store32_lane(plane + load<u32>(at, TEXEL + 8), values, 2);
    v128.store32_lane(plane + load<u32>(at, TEXEL + 12), values, 3);
  }
}

/**
 * Takes every texel's first steps where it lies. Those that survive are marked bounded for now, and listed. Here and
 * below, several vectors go side by side to hide the latency of a step, and may run on into the arrays' padding.
 * A test comes just before its step, so that they share their squares.
 */
function begin<Mode>(points: usize, planeBytes: usize, bytes: usize, live: usize, steps: i32): void {
  const limit = v128.load32_splat(params, RADIUS_SQUARED);
  const cx = v128.load32_splat(params, C);
  const cy = v128.load32_splat(params, C + 4);
  const zero = f32x4.splat(0);
  const ownC = Lanes.ownC<Mode>();
  let end = live;
  for (let at: usize = 0; at < bytes; at += 48) {
    const xs = points + at;
    const ys = xs + planeBytes;
    let x0 = ownC ? zero : v128.load(xs),
      y0 = ownC ? zero : v128.load(ys),
      n0 = zero,
      norm0 = zero;
    let x1 = ownC ? zero : v128.load(xs + 16),
      y1 = ownC ? zero : v128.load(ys + 16),
      n1 = zero,
      norm1 = zero;
    let x2 = ownC ? zero : v128.load(xs + 32),
      y2 = ownC ? zero : v128.load(ys + 32),
      n2 = zero,
      norm2 = zero;
    for (let step = steps; step; step--) {
      norm0 = Lanes.latest<Mode>(norm0, x0, y0, limit);
      n0 = i32x4.sub(n0, f32x4.lt(norm0, limit));
      const next0 = Lanes.x(x0, y0, ownC ? v128.load(xs) : cx);
      y0 = Lanes.y(x0, y0, ownC ? v128.load(ys) : cy);
      x0 = next0;
      norm1 = Lanes.latest<Mode>(norm1, x1, y1, limit);
      n1 = i32x4.sub(n1, f32x4.lt(norm1, limit));
      const next1 = Lanes.x(x1, y1, ownC ? v128.load(xs + 16) : cx);
      y1 = Lanes.y(x1, y1, ownC ? v128.load(ys + 16) : cy);
      x1 = next1;
      norm2 = Lanes.latest<Mode>(norm2, x2, y2, limit);
      n2 = i32x4.sub(n2, f32x4.lt(norm2, limit));
      const next2 = Lanes.x(x2, y2, ownC ? v128.load(xs + 32) : cx);
      y2 = Lanes.y(x2, y2, ownC ? v128.load(ys + 32) : cy);
      x2 = next2;
    }
    end = Lanes.enlist<Mode>(end, at, x0, y0, n0, Lanes.latest<Mode>(norm0, x0, y0, limit), xs, ys);
    end = Lanes.enlist<Mode>(end, at + 16, x1, y1, n1, Lanes.latest<Mode>(norm1, x1, y1, limit), xs + 16, ys + 16);
    end = Lanes.enlist<Mode>(end, at + 32, x2, y2, n2, Lanes.latest<Mode>(norm2, x2, y2, limit), xs + 32, ys + 32);
  }
  liveEnd = end;
}

function advance<Mode>(live: usize, steps: i32): void {
  const cx = v128.load32_splat(params, C);
  const cy = v128.load32_splat(params, C + 4);
  const ownC = Lanes.ownC<Mode>();
  for (let at = live, end = liveEnd; at < end; at += 80) {
    let x0 = v128.load(at, X),
      y0 = v128.load(at, Y);
    let x1 = v128.load(at, X + 16),
      y1 = v128.load(at, Y + 16);
    let x2 = v128.load(at, X + 32),
      y2 = v128.load(at, Y + 32);
    let x3 = v128.load(at, X + 48),
      y3 = v128.load(at, Y + 48);
    let x4 = v128.load(at, X + 64),
      y4 = v128.load(at, Y + 64);
    let step = steps;
    do {
      const next0 = Lanes.x(x0, y0, ownC ? v128.load(at, CX) : cx);
      y0 = Lanes.y(x0, y0, ownC ? v128.load(at, CY) : cy);
      x0 = next0;
      const next1 = Lanes.x(x1, y1, ownC ? v128.load(at, CX + 16) : cx);
      y1 = Lanes.y(x1, y1, ownC ? v128.load(at, CY + 16) : cy);
      x1 = next1;
      const next2 = Lanes.x(x2, y2, ownC ? v128.load(at, CX + 32) : cx);
      y2 = Lanes.y(x2, y2, ownC ? v128.load(at, CY + 32) : cy);
      x2 = next2;
      const next3 = Lanes.x(x3, y3, ownC ? v128.load(at, CX + 48) : cx);
      y3 = Lanes.y(x3, y3, ownC ? v128.load(at, CY + 48) : cy);
      x3 = next3;
      const next4 = Lanes.x(x4, y4, ownC ? v128.load(at, CX + 64) : cx);
      y4 = Lanes.y(x4, y4, ownC ? v128.load(at, CY + 64) : cy);
      x4 = next4;
    } while (--step);
    v128.store(at, x0, NEXT_X);
    v128.store(at, y0, NEXT_Y);
    v128.store(at, x1, NEXT_X + 16);
    v128.store(at, y1, NEXT_Y + 16);
    v128.store(at, x2, NEXT_X + 32);
    v128.store(at, y2, NEXT_Y + 32);
    v128.store(at, x3, NEXT_X + 48);
    v128.store(at, y3, NEXT_Y + 48);
    v128.store(at, x4, NEXT_X + 64);
    v128.store(at, y4, NEXT_Y + 64);
  }
}

/** Sorts the orbits into live, escaped and trapped. One that has overflowed to NaN counts as escaped. */
function sort<Mode>(live: usize): void {
  const limit = v128.load32_splat(params, RADIUS_SQUARED);
  const trapX = v128.load32_splat(params, TRAP),
    trapY = v128.load32_splat(params, TRAP + 4);
  const trapSize = v128.load32_splat(params, TRAP_RADIUS_SQUARED);
  const hasTrap = load<f32>(params, TRAP_RADIUS_SQUARED) > 0;
  const end = liveEnd;
  let kept = live,
    escaped = live + ESCAPED;
  for (let at = live; at < end; at += 16) {
    const x = v128.load(at, NEXT_X),
      y = v128.load(at, NEXT_Y),
      texel = v128.load(at, TEXEL);
    const cx = Lanes.ownC<Mode>() ? v128.load(at, CX) : x,
      cy = Lanes.ownC<Mode>() ? v128.load(at, CY) : y;
    const present = end - at >= 16 ? 15 : (1 << (i32(end - at) >> 2)) - 1;
    const inside = i32x4.bitmask(f32x4.lt(Lanes.norm(x, y), limit));
    const trapped = hasTrap
      ? i32x4.bitmask(f32x4.lt(Lanes.norm(f32x4.sub(x, trapX), f32x4.sub(y, trapY)), trapSize))
      : 0;
    escaped = Lanes.append<Mode>(escaped, ~inside & present, v128.load(at, X), v128.load(at, Y), texel, cx, cy);
    kept = Lanes.append<Mode>(kept, inside & present & ~trapped, x, y, texel, cx, cy);
  }
  liveEnd = kept;
  escapedEnd = escaped;
}

/** Counts the steps of the round that each escaped orbit survived. */
function retrace<Mode>(escaped: usize, done: i32, steps: i32): void {
  const limit = v128.load32_splat(params, RADIUS_SQUARED);
  const cx = v128.load32_splat(params, C);
  const cy = v128.load32_splat(params, C + 4);
  const ownC = Lanes.ownC<Mode>();
  for (let at = escaped, end = escapedEnd; at < end; at += 48) {
    let x0 = v128.load(at, X),
      y0 = v128.load(at, Y),
      n0 = i32x4.splat(done),
      norm0 = f32x4.splat(0);
    let x1 = v128.load(at, X + 16),
      y1 = v128.load(at, Y + 16),
      n1 = i32x4.splat(done),
      norm1 = f32x4.splat(0);
    let x2 = v128.load(at, X + 32),
      y2 = v128.load(at, Y + 32),
      n2 = i32x4.splat(done),
      norm2 = f32x4.splat(0);
    let step = steps;
    do {
      norm0 = Lanes.latest<Mode>(norm0, x0, y0, limit);
      n0 = i32x4.sub(n0, f32x4.lt(norm0, limit));
      const next0 = Lanes.x(x0, y0, ownC ? v128.load(at, CX) : cx);
      y0 = Lanes.y(x0, y0, ownC ? v128.load(at, CY) : cy);
      x0 = next0;
      norm1 = Lanes.latest<Mode>(norm1, x1, y1, limit);
      n1 = i32x4.sub(n1, f32x4.lt(norm1, limit));
      const next1 = Lanes.x(x1, y1, ownC ? v128.load(at, CX + 16) : cx);
      y1 = Lanes.y(x1, y1, ownC ? v128.load(at, CY + 16) : cy);
      x1 = next1;
      norm2 = Lanes.latest<Mode>(norm2, x2, y2, limit);
      n2 = i32x4.sub(n2, f32x4.lt(norm2, limit));
      const next2 = Lanes.x(x2, y2, ownC ? v128.load(at, CX + 32) : cx);
      y2 = Lanes.y(x2, y2, ownC ? v128.load(at, CY + 32) : cy);
      x2 = next2;
    } while (--step);
    Lanes.record<Mode>(at, n0, Lanes.latest<Mode>(norm0, x0, y0, limit));
    Lanes.record<Mode>(at + 16, n1, Lanes.latest<Mode>(norm1, x1, y1, limit));
    Lanes.record<Mode>(at + 32, n2, Lanes.latest<Mode>(norm2, x2, y2, limit));
  }
}

function iterate<Mode>(points: usize, planeBytes: usize, bytes: usize, live: usize): void {
  const maxIterations = load<i32>(params, MAX_ITERATIONS);
  // With |c| > 2 an orbit can leave the disc and come back, so every step is tested.
  const cx = load<f32>(params, C),
    cy = load<f32>(params, C + 4);
  const mayReturn = !Lanes.ownC<Mode>() && cx * cx + cy * cy > 4;
  let done = min(mayReturn ? 0 : 4, maxIterations);
  begin<Mode>(points, planeBytes, bytes, live, done);
  const padding = i32x4.splat(i32(planeBytes) - 4);
  while (done < maxIterations && liveEnd > live) {
    // Lengths are prime, so that the tests meet a cycle's trap.
    const steps = min(mayReturn ? 1 : done < 10 ? 7 : done < 20 ? 13 : done < 60 ? 17 : 23, maxIterations - done);
    advance<Mode>(live, steps);
    sort<Mode>(live);
    // Lanes past the list's end write to the planes' padding.
    for (let at = escapedEnd; at < escapedEnd + 64; at += 16) v128.store(at, padding, TEXEL);
    retrace<Mode>(live + ESCAPED, done, steps);
    done += steps;
  }
}

/** Reads `texels` points from two planes at `points`, and writes counts and last |z|² to two planes at `results`. */
export function run(settings: usize, points: usize, results: usize, planeBytes: usize, texels: i32, live: usize): void {
  params = settings;
  counts = results;
  radii = results + planeBytes;
  const bytes = usize(texels) << 2;
  if (load<u32>(params, MANDELBROT)) iterate<Mandelbrot>(points, planeBytes, bytes, live);
  else if (load<f32>(params, RADIUS_SQUARED) > 4) iterate<Smooth>(points, planeBytes, bytes, live);
  else iterate<Count>(points, planeBytes, bytes, live);
}
