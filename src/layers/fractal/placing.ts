// What both looks of a fractal layer make of its options.
import { isCount, topLevel } from '../../field/passes';
import type { fractalMapKernel } from '../../generated/shaders/layers/fractalMap';
import type { Cap } from '../../job/job';
import { chord, frameOf, radians } from '../../math/directions';
import type { Vec2 } from '../../math/vector';
import type { FractalLayer } from './schema';

export interface Placing {
  /** `Mapping` in wgsl/layers/parts/fractal.wgsl, for a sample at this place in its texel. */
  mappingAt(offset: Vec2): NonNullable<typeof fractalMapKernel.values>;
  /** How a value becomes a level from 0 to 1. */
  levelling: { levels: number[]; logarithmic: number; gamma: number };
  /** The chords between which the layer fades out. */
  fade: Vec2;
  bounds?: Cap;
}

export function placingOf(layer: FractalLayer): Placing {
  const { field } = layer;
  const { domain } = field;
  const frame = frameOf(layer.direction, layer.rotation);
  const rim = radians(layer.size / 2);
  const stereographic = layer.mapping === 'stereographic';
  return {
    mappingAt: ([x, y]) => ({
      frame,
      rim,
      center: domain.type === 'polar' ? [0, 0] : domain.center,
      scale: domain.type === 'polar' ? [domain.radius, domain.radius] : domain.size.map((side) => side / 2),
      offset: [x - 0.5, y - 0.5],
      tanHalfRim: Math.tan(rim / 2),
      samplesAcross: field.supersample.k,
      stereographic: Number(stereographic),
    }),
    levelling: {
      levels: layer.levels.map((level) => level * topLevel(field)),
      logarithmic: Number(isCount(field)),
      gamma: layer.gamma,
    },
    // No chord is longer than 2, so a stereographic layer never fades.
    fade: stereographic ? [3, 4] : [Math.min(chord(rim * (1 - layer.softness)), chord(rim) * 0.9999), chord(rim)],
    bounds: stereographic ? undefined : { centre: frame[2], radius: rim },
  };
}
