// The shape of each kind of cloud. Lengths are in metres.
import type { CloudsLayer } from './index';

export interface CloudKind {
  base: number;
  thickness: number;
  /** For each metre. */
  extinction: number;
  /** From one cloud to the next, and from one patch of them to the next. */
  cell: number;
  region: number;
  /** How many times longer both are along the wind. */
  stretch: number;
  /** The share of the cover's variance that comes from the patches. */
  patchiness: number;
  /** How much the walls close in from base to top, in deviations of the cover's field. */
  taper: number;
  /** How far downwind the top is drawn out. */
  anvil: number;
  /** How much a cell raises the top and lowers the base, as shares of the thickness. */
  lumps: number;
  sag: number;
  /** The width of the largest billows, and their relief as a share of that. */
  billow: number;
  relief: number;
  /** The share of that relief that the base has. */
  raggedness: number;
  /** The depth below the surface at which the density is full. */
  softness: number;
  /** How much of the surface is torn into wisps, from 0 to 1. */
  fray: number;
  /** How many times softer a wisp is. */
  wispiness: number;
  /** Of the light and shade on the base. */
  contrast: number;
  /** Takes that back to a mean of 1. It is fitted to the measured transmittance of a full deck. */
  baseGain: number;
  /** The mean thickness of the cloud, as a share of `thickness`. */
  fullness: number;
  /** Whether it is a sheet, which light diffuses through even where it has gaps. */
  isSheet?: boolean;
  isVeil?: boolean;
  /** Lowers the cover's threshold, for the edges that are too thin to count as cloud. It is fitted to the measured cover. */
  bias: number;
  /** The deviation of the cover's field, with the billows' part. It is fitted likewise. */
  spread: number;
}

const CUMULUS: CloudKind = {
  base: 1200,
  thickness: 1500,
  extinction: 0.06,
  cell: 2300,
  region: 14_000,
  stretch: 1.15,
  patchiness: 0.22,
  taper: 2.1,
  anvil: 0,
  lumps: 0.14,
  sag: 0,
  billow: 640,
  relief: 0.9,
  raggedness: 0.24,
  softness: 22,
  fray: 0.4,
  wispiness: 12,
  contrast: 1.3,
  baseGain: 0.8,
  fullness: 0.45,
  bias: 0.29,
  spread: 0.85,
};

const STRATOCUMULUS: CloudKind = {
  base: 1100,
  thickness: 450,
  extinction: 0.033,
  cell: 1100,
  region: 8000,
  stretch: 1.6,
  patchiness: 0.4,
  taper: 0.9,
  anvil: 0,
  lumps: 0.28,
  sag: 0.12,
  billow: 480,
  relief: 0.85,
  raggedness: 0.55,
  softness: 22,
  fray: 0.45,
  wispiness: 12,
  contrast: 0.85,
  baseGain: 0.82,
  fullness: 0.8,
  isSheet: true,
  bias: 0.29,
  spread: 0.85,
};

export const KINDS: Record<CloudsLayer['kind'], CloudKind> = {
  cumulus: CUMULUS,
  stratocumulus: STRATOCUMULUS,
  stratus: {
    ...STRATOCUMULUS,
    base: 400,
    thickness: 500,
    extinction: 0.04,
    cell: 2200,
    patchiness: 0.7,
    taper: 0.7,
    lumps: 0.1,
    sag: 0.03,
    billow: 600,
    relief: 0.5,
    softness: 45,
    wispiness: 9,
    baseGain: 0.9,
  },
  altocumulus: {
    ...STRATOCUMULUS,
    base: 4000,
    thickness: 140,
    extinction: 0.024,
    cell: 380,
    region: 7000,
    patchiness: 0.62,
    taper: 1.3,
    lumps: 0.3,
    sag: 0.12,
    billow: 340,
    relief: 0.85,
    softness: 34,
    fray: 0.75,
    fullness: 0.7,
    baseGain: 0.9,
    bias: 1.03,
    spread: 0.96,
  },
  cirrus: {
    ...STRATOCUMULUS,
    base: 9000,
    thickness: 1000,
    extinction: 0.00035,
    cell: 6000,
    region: 19_000,
    stretch: 3,
    patchiness: 0.8,
    lumps: 0,
    sag: 0,
    billow: 13_000,
    relief: 0,
    fullness: 0.7,
    isVeil: true,
    bias: 0.38,
  },
  cumulonimbus: {
    ...CUMULUS,
    base: 1000,
    thickness: 9500,
    extinction: 0.025,
    cell: 17_000,
    region: 60_000,
    taper: 1.5,
    anvil: 9000,
    lumps: 0.015,
    sag: 0.004,
    billow: 2200,
    relief: 0.8,
    raggedness: 0.3,
    softness: 60,
    fray: 0.3,
    wispiness: 3,
    contrast: 2.2,
    baseGain: 0.7,
    bias: 0.15,
  },
};
