// About how long a field takes, in nanoseconds of one CPU core.
import { fromPolar, times } from '../math/complex';
import type { Vec2 } from '../math/vector';
import type { PlaneField } from './spec';
import { tetrahedralTerms } from './terms';
import { findTrap } from './trap';
import type { VolumeField } from './volume-spec';

const [SAMPLE_TIME, OCTAVE_TIME, ITERATION_TIME] = [45, 6, 0.55];
/** An orbit that lasts this long is taken to last to the limit. */
const PROBE_ITERATIONS = 500;
const PROBE_SIDE = 14;
/** Of the orbits in a 3D set's cube, about this share lasts to the limit. */
const SET_SHARE = 0.015;

/** The twin of `allpass` in wgsl/math/complex.wgsl. */
function allpass([x, y]: Vec2, alpha: Vec2): Vec2 {
  const [re, im] = times(alpha, [x, y]);
  const size = (1 - re) ** 2 + im ** 2;
  return times([x - alpha[0], y + alpha[1]], [(1 - re) / size, im / size]);
}

/** The mean number of steps that orbits from these points take. The turbulence moves them too little to matter. */
function meanIterations(field: PlaneField, points: Vec2[]): number {
  if (!('maxIterations' in field)) return 0;
  const c = field.kind === 'julia' ? field.c : undefined;
  const trap = c && findTrap(c);
  const limit = Math.min(field.maxIterations, PROBE_ITERATIONS);
  function iterationsFrom(point: Vec2, most: number): number {
    const [cx, cy] = c ?? point;
    let [x, y] = point;
    for (let n = 1; n < limit; n++) {
      const isTrapped = trap && (x - trap.centre[0]) ** 2 + (y - trap.centre[1]) ** 2 < trap.radius ** 2;
      if (isTrapped || !(x * x + y * y < 4)) return n;
      const next = x * x - y * y + cx;
      y = 2 * x * y + cy;
      x = next;
    }
    // Orbits that are drawn to a cycle reach its trap long before the limit.
    return trap?.radius ? limit : most;
  }
  const counts = points.map((point) => iterationsFrom(field.warp.reduce(allpass, point), field.maxIterations));
  return counts.reduce((sum, count) => sum + count) / points.length;
}

/** For one sample, where samples are spread as these points of the plane are. */
export function sampleTime(field: PlaneField, points: Vec2[]): number {
  const octaves =
    (field.turbulence?.amplitude ? field.turbulence.octaves : 0) + (field.kind === 'fbm' ? field.octaves : 0);
  return SAMPLE_TIME + OCTAVE_TIME * octaves + ITERATION_TIME * meanIterations(field, points);
}

/** For a texel of the field's own image. */
export function texelTime(field: PlaneField): number {
  const { domain, supersample } = field;
  const points = Array.from({ length: PROBE_SIDE ** 2 }, (_, i): Vec2 => {
    const [across, down] = [i % PROBE_SIDE, Math.floor(i / PROBE_SIDE)].map((at) => (at + 0.5) / PROBE_SIDE);
    if (domain.type === 'polar') return fromPolar(domain.radius * down, 2 * Math.PI * across);
    return [domain.center[0] + domain.size[0] * (across - 0.5), domain.center[1] + domain.size[1] * (down - 0.5)];
  });
  return supersample.k ** 2 * sampleTime(field, points);
}

/** For the orbit of one cell of a 3D set. */
export function orbitTime(field: VolumeField): number {
  const terms = field.kind === 'quaternion' ? [] : tetrahedralTerms(field.terms, field.group);
  const stepTime = terms.reduce((sum, { powers: [i, j, k] }) => sum + 2 + i + j + k, 3);
  return stepTime * Math.min(field.maxIterations, 3 + SET_SHARE * field.maxIterations);
}
