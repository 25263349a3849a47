import { sampleTime } from '../../field/cost';
import { fromPolar } from '../../math/complex';
import { radians } from '../../math/directions';
import type { Vec2 } from '../../math/vector';
import type { Cost } from '../../document/layer';
import type { FractalLayer } from './schema';

const PROBE_POINTS = 200;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** What star clouds add, in nanoseconds: to a sample, and to a texel. */
const [ROUGHENING_TIME, CLOUDS_TIME] = [40, 550];
/** The samples in their blurred chart. */
const CHART_SAMPLES = 226_000;

/** Points of the plane that lie evenly over a cap of the sky, as `mapToPlane` in wgsl/layers/parts/fractal.wgsl maps it. */
function probeOf({ field: { domain }, mapping, size }: FractalLayer, radius: number): Vec2[] {
  const rim = radians(size / 2);
  const [centre, extent] =
    domain.type === 'polar'
      ? [
          [0, 0],
          [2 * domain.radius, 2 * domain.radius],
        ]
      : [domain.center, domain.size];
  return Array.from({ length: PROBE_POINTS }, (_, i) => {
    const angle = 2 * Math.asin(Math.sin(radius / 2) * Math.sqrt((i + 0.5) / PROBE_POINTS));
    const out = mapping === 'stereographic' ? Math.tan(angle / 2) / Math.tan(rim / 2) : angle / rim;
    const [x, y] = fromPolar(out / 2, GOLDEN_ANGLE * i);
    return [centre[0] + extent[0] * x, centre[1] + extent[1] * y];
  });
}

export function costOf(layer: FractalLayer): Cost {
  const { field, look, mapping, size } = layer;
  const radius = mapping === 'stereographic' ? Math.PI : radians(size / 2);
  const [sample, samples] = [sampleTime(field, probeOf(layer, radius)), field.supersample.k ** 2];
  if (look === 'palette') return { texel: samples * sample, radius };
  return { texel: samples * (sample + ROUGHENING_TIME) + CLOUDS_TIME, radius, setUp: CHART_SAMPLES * sample };
}
