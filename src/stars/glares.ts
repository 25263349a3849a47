// The light that a camera spreads round bright stars.
import type { Cap } from '../job/job';
import type { Sliced } from '../job/slices';
import { frameOf, toAngles } from '../math/directions';
import type { Vec3 } from '../math/vector';
import { FIRST_FLUX, STAR_WORDS } from './population';
import type { Glare, StarSettings } from '../document/star-settings';

/** wgsl/layers/parts/glares.wgsl has this too. */
export const GLARE_MARGIN = 0.02;
/** Stars above this share of the first's flux have a halo: about the brightest 1,500. */
const HALO_THRESHOLD = 1.1e-3;
const SPIKE_THRESHOLD = 0.01;
/** About the brightest 5,000. */
const BLOOM_THRESHOLD = 3.6e-4;

const centreOf = (stars: Float32Array, offset: number): Vec3 => [stars[offset], stars[offset + 1], stars[offset + 2]];

/** All that a glare can cover, however it is blurred. */
export const capOf = ({ offset, shape }: Glare, stars: Float32Array): Cap => ({
  centre: centreOf(stars, offset),
  radius: 1.01 * (shape[0] + GLARE_MARGIN),
});

function nextBrighter(stars: Float32Array, offset: number, flux: number): number {
  while (offset < stars.length && stars[offset + 4] <= flux) offset += STAR_WORDS;
  return offset;
}

export function* glaresOf(layer: StarSettings, stars: Float32Array, source: number): Sliced<Glare[]> {
  const { brightness, bloom, halo, spikes, spikeAngle } = layer;
  const glares: Glare[] = [];
  // Sizes go by magnitude alone, so that `brightness` scales a glare without moving its edge.
  const unit = FIRST_FLUX * brightness;
  const least = unit * (bloom ? BLOOM_THRESHOLD : HALO_THRESHOLD);
  for (let offset = 0; (offset = nextBrighter(stars, offset, least)) < stars.length; offset += STAR_WORDS) {
    const strength = stars[offset + 4] / unit;
    if (bloom) {
      // A core nearly half as wide as the reach leaves a flat top and a steep edge.
      const reach = 0.0088 * Math.sqrt(bloom) * strength ** 0.25;
      const share = bloom * (1 - BLOOM_THRESHOLD / strength) * 0.5 * strength ** -0.3;
      glares.push({ source, offset, shape: [reach, 0.4 * reach, share] });
    }
    if (strength > HALO_THRESHOLD && (halo || spikes)) {
      const shape = [0.07 * strength ** 0.4, 0.0019 * strength ** 0.15, 0.9 * halo * (1 - HALO_THRESHOLD / strength)];
      if (spikes && strength > SPIKE_THRESHOLD) {
        const [axis] = frameOf(toAngles(centreOf(stars, offset)), spikeAngle);
        shape.push(...axis, 0.22 * spikes * (1 - SPIKE_THRESHOLD / strength));
      }
      glares.push({ source, offset, shape });
    }
    if (glares.length % 256 < 2) yield;
  }
  return glares;
}
