// The flux of a real star or planet, and how its light is shared between a sharp core and two glows. The shares add up
// to 1, so that magnitudes hold whatever the bloom.
import { luminance } from '../math/colour';
import { scale, type Vec3 } from '../math/vector';
import { FIRST_FLUX, starColour } from './population';

/** The real sky has three times the faint stars of an invented one, so each is dimmer. */
export const STAR_SCALE = 0.4;
const FRINGES = 0.8;

/** In radiance × steradians, at brightness 1. */
export const fluxAt = (magnitude: number): number => STAR_SCALE * FIRST_FLUX * 10 ** (-0.4 * (magnitude + 1.5));

/** Ballesteros's temperature for a B−V. */
const kelvinOf = (index: number): number => 4600 * (1 / (0.92 * index + 1.7) + 1 / (0.92 * index + 0.62));

/** At luminance 1. */
export function colourOf(colourIndex: number, saturation = 1): Vec3 {
  const colour = starColour(kelvinOf(Math.min(colourIndex, 2)), FRINGES, saturation);
  return scale(colour, 1 / luminance(colour));
}

export interface Glow {
  /** In radians. */
  reach: number;
  core: number;
  flux: number;
}

/** A fainter star is all core. */
const GLOWING = fluxAt(4.6);
/** Of the light beyond that. */
const BLOOM_SHARE = 0.62;
const HALO_SHARE = 0.22;
/** The glows of what is brighter grow only slowly, or Venus would be wider than the Moon. */
const DAZZLING = fluxAt(1);

/** The flux of both glows. */
function spreadOf(flux: number, bloom: number): number {
  const felt = Math.min(flux, DAZZLING) * Math.max(flux / DAZZLING, 1) ** 0.5;
  return bloom && (BLOOM_SHARE + HALO_SHARE) * Math.max(felt - GLOWING, 0);
}

export const coreOf = (flux: number, bloom: number): number => flux - spreadOf(flux, bloom);

/** The inverse of `coreOf`. */
export function fluxOfCore(core: number, bloom: number): number {
  let [flux, last] = [core, 0];
  while (flux - last > 1e-5 * flux) [flux, last] = [core + spreadOf(flux, bloom), flux];
  return flux;
}

/** The wider first. */
export function glowsOf(flux: number, bloom: number): Glow[] {
  if (!bloom || flux <= GLOWING) return [];
  const strength = flux / DAZZLING;
  const size = bloom * strength ** (strength > 1 ? 0.09 : 0.2);
  const spread = spreadOf(flux, bloom) / (BLOOM_SHARE + HALO_SHARE);
  return [
    { reach: 0.04 * size, core: 0.003 * size, flux: HALO_SHARE * spread },
    { reach: 0.0066 * size, core: 0.003 * size, flux: BLOOM_SHARE * spread },
  ];
}
