// The forms in which the build hands over the Milky Way's map and the things in it.
import type { Vec2 } from '../math/vector';

/** Galactic longitude falls from 180° along a row, and latitude from `rows / 2` texels north down a column. */
export const MAP = { columns: 1080, rows: 192 };
/** A letter of the map is this many of the survey's contours, counted from this one. wgsl/layers/milkyWay/map.wgsl has both. */
export const LEVEL_STEP = 0.125;
export const LOWEST_LEVEL = -2;
/** And this much optical depth. */
export const DEPTH_STEP = 0.1;

export const PATCH_KINDS = {
  hydrogen: { colour: '#ff5a74', isGas: true },
  bright: { colour: '#ffa6c4', isGas: true },
  oxygen: { colour: '#c8f0f4', isGas: true },
  reflection: { colour: '#80aaff', isGas: true },
  amber: { colour: '#ffc070', isGas: true },
  young: { colour: '#ccd8ff', isGas: false },
  old: { colour: '#ffeedd', isGas: false },
};

/** An oval of glowing gas or of unresolved stars. */
export interface Patch {
  /** Right ascension and declination. All angles are in degrees. */
  at: Vec2;
  across: number;
  /** Its width over its length. */
  squash: number;
  /** Of its length, from north through east. */
  angle: number;
  kind: keyof typeof PATCH_KINDS;
  /** Its greatest radiance. */
  light: number;
  /** From 0 for a heap to 1 for a thin ring. */
  hollow: number;
}

export interface Cluster {
  at: Vec2;
  across: number;
  magnitude: number;
  isGlobular: boolean;
}

export interface Named {
  /** The first is the usual one. */
  names: string[];
  kind: 'star' | 'constellation' | 'asterism' | 'deep-sky';
  at: Vec2;
  magnitude?: number;
  across?: number;
  /** Arcseconds a year to the east and the north. */
  motion?: Vec2;
}

/** In the order of their code points, of which one is a final sigma. */
export const GREEK =
  'Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Sigma Sigma Tau Upsilon Phi Chi Psi Omega'.split(
    ' ',
  );
