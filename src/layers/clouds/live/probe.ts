// The clouds as the observer sees them in a few hundred directions, which wgsl/layers/clouds/live/keyframe.wgsl lists.
import { fromHalf } from '../../../math/half';
import { dot, type Vec3 } from '../../../math/vector';

const [RING, SPHERE] = [32, 512];
export const PROBE_TEXELS = 1 + RING + SPHERE;
const GOLDEN_TURN = (2 * Math.PI * 377) / 987;

const SPIRAL = Array.from({ length: SPHERE }, (_, i): Vec3 => {
  const rise = 1 - (2 * i + 1) / SPHERE;
  const level = Math.sqrt(1 - rise * rise);
  return [level * Math.cos(GOLDEN_TURN * i), rise, level * Math.sin(GOLDEN_TURN * i)];
});

/** Light over the daylight, and opacity. Clear sky is all zeros, so they can be weighed and summed. */
export type Veil = [red: number, green: number, blue: number, opacity: number];

export class CloudProbe {
  readonly above: Veil;
  readonly below: Veil;
  private readonly values: Float32Array;

  /** `lights` are the directions of those that the keyframe was marched with. */
  constructor(
    words: Uint32Array,
    private readonly lights: Vec3[],
  ) {
    this.values = Float32Array.from(new Uint16Array(words.buffer, words.byteOffset, 4 * PROBE_TEXELS), fromHalf);
    [this.above, this.below] = [this.facing([0, 1, 0]), this.facing([0, -1, 0])];
  }

  /** Before the light that is nearest to a direction. */
  opacityTowards(direction: Vec3): number {
    const cosines = this.lights.map((light) => dot(light, direction));
    return cosines.length ? 1 - this.values[cosines.indexOf(Math.max(...cosines))] : 0;
  }

  /** The mean, as a surface takes it. */
  facing(normal: Vec3): Veil {
    return this.meanOf(1 + RING, SPHERE, (i) => dot(normal, SPIRAL[i]));
  }

  /** Just above the horizon: towards a direction, or else all round. */
  horizon(towards?: ArrayLike<number>): Veil {
    if (!towards) return this.meanOf(1, RING, () => 1);
    const at = (RING * Math.atan2(towards[2], towards[0])) / (2 * Math.PI);
    return this.meanOf(1, RING, (i) => 1 - Math.abs(i - at - RING * Math.round((i - at) / RING)));
  }

  /** A ray whose weight is negative is left out. */
  private meanOf(first: number, count: number, weightOf: (index: number) => number): Veil {
    const sum = [0, 0, 0, 0];
    let total = 0;
    for (let i = 0; i < count; i++) {
      const weight = weightOf(i);
      if (!(weight > 0)) continue;
      total += weight;
      for (let channel = 0; channel < 4; channel++) sum[channel] += weight * this.values[4 * (first + i) + channel];
    }
    return [sum[0] / total, sum[1] / total, sum[2] / total, 1 - sum[3] / total];
  }
}
