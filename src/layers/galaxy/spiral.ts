// Chooses the Julia set that winds a galaxy's arms, and measures it.
import { SMOOTH_RADIUS } from '../../field/escape';
import { Recent } from '../../job/recent';
import { fromPolar, times } from '../../math/complex';
import type { Vec2 } from '../../math/vector';

// These two match wgsl/layers/galaxy/arms.wgsl.
/** The set's own winding, in radians as the radius grows by e. Tighter sets take many more iterations. */
const SET_WINDING = 2.2;
/** The disc's radius in the complex plane. */
const JULIA_SCALE = 0.2;

export interface Spiral {
  c: Vec2;
  fixedPoint: Vec2;
  maxIterations: number;
  /** On rings of radius ((i + 1) / 8)²: the low and high log counts, and the arms' phase as (cos, sin). */
  rings: number[][];
}

const ESCAPED = SMOOTH_RADIUS ** 2;

function smoothCount(x: number, y: number, cx: number, cy: number, limit: number): number {
  for (let n = 0; n < limit; n++) {
    const norm = x * x + y * y;
    if (norm >= ESCAPED) return Math.max(n + 2 - Math.log2(Math.log2(norm)), 0);
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return limit;
}

/**
 * The fixed point μ/2 of z² + c has multiplier μ when c = μ/2 − μ²/4. With μ just outside the unit circle and close to
 * 1/q of a turn, the set winds q arms about that point. This takes the first such c clear of the Mandelbrot set, inside
 * which the arms would be flat.
 */
function constantFor(arms: number): Vec2 {
  for (let growth = 0.3 / arms ** 3; ; growth *= 1.02) {
    const half = fromPolar(Math.exp(growth) / 2, (2 * Math.PI) / arms + SET_WINDING * growth);
    const square = times(half, half);
    const c: Vec2 = [half[0] - square[0], half[1] - square[1]];
    if (smoothCount(0, 0, ...c, 400) < 50 * arms) return c;
  }
}

/** The root of z² + c = z with the weaker multiplier: (1 − √(1 − 4c)) / 2. */
function fixedPointOf([re, im]: Vec2): Vec2 {
  const [x, y] = fromPolar(Math.sqrt(Math.hypot(1 - 4 * re, 4 * im)), Math.atan2(-4 * im, 1 - 4 * re) / 2);
  return [(1 - x) / 2, -y / 2];
}

const PROBE_POINTS = 96;
const PROBE_ITERATIONS = 400;

/** The probe is fixed, so a galaxy's levels do not depend on size, tile or back end. */
function measure(arms: number, c: Vec2): Spiral {
  const fixedPoint = fixedPointOf(c);
  const angles = Array.from({ length: PROBE_POINTS }, (_, i) => (2 * Math.PI * i) / PROBE_POINTS);
  const rings = Array.from({ length: 8 }, (_, ring) => {
    const radius = ((ring + 1) / 8) ** 2;
    const levels = angles.map((angle) => {
      const [x, y] = fromPolar(JULIA_SCALE * radius, angle);
      return Math.log(1 + smoothCount(fixedPoint[0] + x, fixedPoint[1] + y, ...c, PROBE_ITERATIONS));
    });
    const sorted = Float64Array.from(levels).sort();
    const low = sorted[Math.floor(0.06 * PROBE_POINTS)];
    const high = Math.max(sorted[Math.floor(0.75 * PROBE_POINTS)], low + 0.05);
    // The ring's Fourier term for this many arms is the set with its filigree blurred away.
    const terms = angles.map((angle, i) =>
      fromPolar(Math.min(levels[i], high) - low, arms * (angle - SET_WINDING * Math.log(radius))),
    );
    const [cosine, sine] = terms.reduce((sum, term) => [sum[0] + term[0], sum[1] + term[1]]);
    return [low, high, ...fromPolar(1, Math.atan2(sine, cosine))];
  });
  const maxIterations = Math.min(
    Math.ceil(1.1 * Math.exp(Math.max(...rings.map(([, high]) => high)))) + 8,
    PROBE_ITERATIONS,
  );
  return { c, fixedPoint, maxIterations, rings };
}

const recent = new Recent<Spiral>(16);

export function spiralOf(arms: number, c?: Vec2): Spiral {
  const key = String([arms, c]);
  return recent.get(key) ?? recent.set(key, measure(arms, c ?? constantFor(arms)));
}
