// How far a Schwarzschild hole bends the ray that is seen at each angle from it, in radians.
import { clamp } from '../../math/vector';
import { distanceFor } from './shape';

const ENTRIES = 1024;
/** The table starts this share of the shadow's radius beyond its edge, where rays go round it twice. */
const CLOSEST = 1e-5;
const STEP = 0.03;

/** The angle that a ray goes round the hole on its way out to infinity: u″ = 1.5u² − u, by Runge and Kutta's rule. */
function sweepOf(angle: number, distance: number): number {
  const pull = (u: number): number => u * (1.5 * u - 1);
  let u = 1 / distance;
  let rate = (u * Math.sqrt(1 - u)) / Math.tan(angle);
  for (let sweep = 0; ; sweep += STEP) {
    // So near infinity, the ray is straight.
    if (u + STEP * rate <= 0) return sweep + Math.atan2(u, -rate);
    const a = pull(u);
    const b = pull(u + (STEP / 2) * rate);
    const c = pull(u + (STEP / 2) * (rate + (STEP / 2) * a));
    const d = pull(u + STEP * (rate + (STEP / 2) * b));
    u += STEP * (rate + (STEP / 6) * (a + b + c));
    rate += (STEP / 6) * (a + 2 * (b + c) + d);
  }
}

export interface Image {
  /** From the hole. */
  angle: number;
  /** How many times wider the sky behind is than its image, along the radius. */
  squeeze: number;
}

export class Deflection {
  /** Where the table starts in log(angle − shadow), its entries to a unit of that, and its last entry. */
  readonly steps: [first: number, density: number, last: number];
  readonly table = new Float32Array(ENTRIES);
  /** The Einstein ring's radius. */
  readonly ring: number;
  private readonly angles = new Float64Array(ENTRIES);
  /** The angle of each entry's source. It rises throughout, and is below 0 on the far side of the hole. */
  private readonly sources = new Float64Array(ENTRIES);

  constructor(readonly shadow: number) {
    const first = Math.log(CLOSEST * shadow);
    const density = (ENTRIES - 1) / (Math.log(Math.PI - shadow) - first);
    const distance = distanceFor(shadow);
    this.steps = [first, density, ENTRIES - 1];
    for (let i = 0; i < ENTRIES; i++) {
      this.angles[i] = shadow + Math.exp(first + i / density);
      this.sources[i] = i < ENTRIES - 1 ? Math.PI - sweepOf(this.angles[i], distance) : Math.PI;
      this.table[i] = this.angles[i] - this.sources[i];
    }
    this.ring = this.imageOf(0).angle;
  }

  /** A source from 0 to π gives its first image, and its negative the second. */
  imageOf(source: number): Image {
    const { angles, sources } = this;
    let low = 0;
    for (let step = ENTRIES / 2; step >= 1; step /= 2) {
      if (low + step < ENTRIES - 1 && sources[low + step] <= source) low += step;
    }
    const [across, along] = [angles[low + 1] - angles[low], sources[low + 1] - sources[low]];
    return { angle: angles[low] + across * clamp((source - sources[low]) / along, 0, 1), squeeze: along / across };
  }

  /** The angle within which the sky is squeezed by more than this. */
  angleSqueezedBy(squeeze: number): number {
    const { angles, sources } = this;
    return angles[angles.findIndex((angle, i) => sources[i + 1] - sources[i] < squeeze * (angles[i + 1] - angle))];
  }
}
