// What clouds do to the air's light on the whole: they shade the air and the ground below them, and the eye adapts to them.
import type { Overcast } from '../../document/traits';
import { luminance } from '../../math/colour';
import { clamp, scale, type Vec3 } from '../../math/vector';

/** As in wgsl/layers/clouds: the mean cosine of a scattering, and the share of scatterings that take light out of a beam. */
const [ASYMMETRY, BEAM_LOSS] = [0.85, 0.5];
/** The `CloudShade` of medium.wgsl has room for this many. */
const MOST = 4;
/** A slanting beam meets the sides of clouds too, so it finds the gaps of a sky this many times over. */
const SLANT = 1.25;

/** As means over the ground: the share of a beam that passes unscattered, and by the two-stream law the share that passes at all. */
export function shadeOf({ cover, opticalDepth }: Overcast): { gaps: number; passes: number } {
  const shaded = 1 - (1 - cover) ** SLANT;
  const gaps = 1 - shaded * (1 - Math.exp(-BEAM_LOSS * SLANT * opticalDepth));
  const reflected = 1 - 1 / (1 + 0.75 * (1 - ASYMMETRY) * opticalDepth);
  // Separate clouds let light out at their sides.
  return { gaps, passes: 1 - cover * (0.5 + 0.5 * cover) * reflected };
}

interface Gas {
  gas: ArrayLike<number>;
  gasHeight: number;
}

export interface CloudShade {
  tops: number[];
  depths: number[];
  gaps: number[];
  passes: number[];
  tint: Vec3;
}

/** The eye takes daylight for white. So clouds lose the yellow that this many air masses give the sun. */
const WHITENING = 1.3;

function tintOf({ gas, gasHeight }: Gas): Vec3 {
  const tint = Array.from(gas, (part) => Math.exp(WHITENING * Math.min(part * gasHeight, 0.3))) as Vec3;
  return scale(tint, 1 / luminance(tint));
}

export function meanShadeOf(all: Overcast[], air: Gas): CloudShade {
  const shades = all.map((each) => ({ ...each, ...shadeOf(each) })).sort((a, b) => a.gaps - b.gaps);
  const each = (read: (shade: (typeof shades)[number]) => number, unused: number): number[] =>
    Array.from({ length: MOST }, (_, i) => (shades[i] ? read(shades[i]) : unused));
  return {
    tops: each(({ top }) => top / 1000, 0),
    depths: each(({ base, top }) => (top - base) / 1000, 1),
    gaps: each(({ gaps }) => gaps, 1),
    passes: each(({ passes }) => passes, 1),
    tint: tintOf(air),
  };
}

/** The eye adapts as if this share of the clear sky were always there, so that a storm stays dark. */
const REMEMBERED = 0.55;
/** In metres. Clouds this tall show their sunlit sides even from the ground. */
const TOWER = 4000;

/**
 * The luminance that the eye adapts to, from a height in metres: its share of the clear sky's, its share of that of a
 * white floor among the clouds, and that floor's height in kilometres. A low sun lights the clouds' sides, so it counts as
 * no lower than `leastSine`. All this follows the cover and no single cloud, so it does not flicker as they pass.
 */
export function meterOf(
  all: Overcast[],
  metres: number,
): [clear: number, white: number, height: number, leastSine: number] {
  let [gaps, passes, overhead, below, sides, height] = [1, 1, 0, 0, 0, 0];
  for (const overcast of all) {
    const { base, top } = overcast;
    const [shade, above] = [shadeOf(overcast), clamp((top - metres) / (top - base), 0, 1)];
    gaps *= 1 + (shade.gaps - 1) * above;
    passes *= 1 + (shade.passes - 1) * above;
    // A few bright clouds weigh on the eye more than their area, and a thin veil less.
    const weight = Math.sqrt(1 - shade.gaps) * (1 - Math.exp(-overcast.opticalDepth / 4));
    overhead += (1 - overhead) * above * weight;
    below += (1 - below) * (1 - above) * weight;
    sides += (1 - sides) * weight * Math.max(1 - above, Math.min((top - base) / TOWER, 1) * Math.sqrt(shade.gaps));
    height += (top / 1000 - height) * (1 - shade.gaps);
  }
  const white = passes * (0.4 * overhead + 0.55 * below);
  return [1 - (1 - REMEMBERED) * (1 - gaps), white, height, 0.25 + 0.55 * sides];
}
