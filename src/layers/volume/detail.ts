// How finely a volume is sampled in a picture.
import { radians } from '../../math/directions';
import { clamp } from '../../math/vector';
import type { VolumeLayer } from './schema';

const FEWEST_RAYS = 128;
/** Cells across a ball of two texels or fewer. Eight times the texels need twice the cells to look the same. */
const FEWEST_CELLS = 64;
/** A grid half as fine smooths the shells' folds, which loses 3 to 7% of their light. */
const GAIN_PER_HALVING = 1.05;

export interface Detail {
  /** Cells across the ball. */
  resolution: number;
  /** Rays along each side of a texel. */
  samples: number;
  /** Makes up the light that a coarser grid than the layer's own loses. */
  gain: number;
}

export function detailOf(layer: VolumeLayer, footprint: number): Detail {
  const texels = radians(layer.size) / footprint;
  const enough = FEWEST_CELLS * Math.cbrt(Math.max(texels / 2, 1));
  // Whole halvings let pictures of about one size share a table.
  const halvings = Math.max(Math.floor(Math.log2(layer.resolution / enough)), 0);
  return {
    resolution: layer.resolution >> halvings,
    // A ball only a few texels wide would sparkle, and more rays cost little there.
    samples: clamp(Math.ceil(FEWEST_RAYS / texels), layer.samples, 4),
    gain: GAIN_PER_HALVING ** halvings,
  };
}
