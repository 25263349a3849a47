// The air of each kind of world. Lengths are in kilometres, and coefficients are for each kilometre at the ground.
import type { Vec3 } from '../../math/vector';

export interface AirKind {
  radius: number;
  gas: Vec3;
  gasHeight: number;
  /** The haze's extinction, and the share of that which it scatters. */
  haze: Vec3;
  hazeAlbedo: Vec3;
  hazeHeight: number;
  asymmetry: Vec3;
  ozone: Vec3;
  /** One less than its index of refraction. */
  refractivity: number;
  /** Of the Earth's. */
  daylight: number;
  /** Multiplies the adapted exposure. A dusty sky's glare needs more room. */
  shown: number;
  groundColour: string;
}

/** Hillaire's, but for ozone's red: at his 680 nm it misses the peak that sRGB's red takes in, and dusk goes purple. */
const EARTH: AirKind = {
  radius: 6360,
  gas: [5.802e-3, 13.558e-3, 33.1e-3],
  gasHeight: 8,
  // Fine particles take more of the blue, by Ångström's law with an exponent of 1.3.
  haze: [3.37e-3, 4.44e-3, 5.93e-3],
  hazeAlbedo: [0.9, 0.9, 0.9],
  hazeHeight: 1.2,
  asymmetry: [0.8, 0.8, 0.8],
  ozone: [1.7e-3, 1.881e-3, 0.085e-3],
  refractivity: 2.8e-4,
  daylight: 1,
  shown: 1,
  groundColour: '#44463e',
};

export const AIR_KINDS = {
  earth: EARTH,
  // Its dust absorbs blue, and yet scatters blue the most narrowly, which makes its sunsets blue.
  mars: {
    radius: 3390,
    gas: [1e-4, 2.3e-4, 5.6e-4],
    gasHeight: 11,
    haze: [0.044, 0.042, 0.039],
    hazeAlbedo: [0.96, 0.82, 0.62],
    hazeHeight: 11,
    asymmetry: [0.58, 0.66, 0.79],
    ozone: [0, 0, 0],
    refractivity: 4e-6,
    daylight: 0.43,
    shown: 0.5,
    groundColour: '#9a6844',
  },
  teal: {
    ...EARTH,
    gas: [5e-3, 18e-3, 21e-3],
    gasHeight: 11,
    hazeHeight: 3,
    ozone: [1.6e-3, 0.7e-3, 0.4e-3],
    groundColour: '#3c3644',
  },
  violet: {
    ...EARTH,
    gas: [12e-3, 10e-3, 33e-3],
    gasHeight: 10,
    haze: [3e-3, 10e-3, 5e-3],
    hazeAlbedo: [0.98, 0.3, 0.95],
    hazeHeight: 10,
    asymmetry: [0.6, 0.6, 0.6],
    ozone: [0.6e-3, 0.8e-3, 0],
    groundColour: '#3a4444',
  },
  amber: {
    ...EARTH,
    gas: [3e-3, 7e-3, 16e-3],
    gasHeight: 16,
    haze: [0.03, 0.04, 0.055],
    hazeAlbedo: [0.98, 0.8, 0.3],
    hazeHeight: 16,
    asymmetry: [0.55, 0.55, 0.55],
    ozone: [0, 0, 0],
    shown: 0.6,
    groundColour: '#4a3a28',
  },
} satisfies Record<string, AirKind>;
