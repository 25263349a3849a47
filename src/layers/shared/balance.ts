import { linearColour, luminance } from '../../math/colour';
import type { Vec3 } from '../../math/vector';

const MOST_GAIN = 3;

/**
 * A linear colour for a part whose light was tuned with `usual`. Its luminance is drawn half way to that one's, so that
 * parts stay in balance whatever their hues. No channel is below `paleness` of the strongest, so that even a pure hue
 * whitens where it is overexposed.
 */
export function balancedColour(hex: string, usual: string, paleness: number, brightness: number): Vec3 {
  const given = linearColour(hex);
  const colour = given.map((part) => Math.max(part, paleness * Math.max(...given))) as Vec3;
  const gain = Math.min(Math.sqrt(luminance(linearColour(usual)) / luminance(colour)), MOST_GAIN);
  return colour.map((part) => part * gain * brightness) as Vec3;
}
