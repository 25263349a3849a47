/** `arms`, `inclination`, `bar`, `ring` and `tails` are defaults for those options; the rest are factors. */
const SPIRAL = {
  arms: 2,
  inclination: 35,
  bar: 0,
  ring: 0,
  tails: 0,
  winding: 1,
  turbulence: 1,
  armContrast: 1,
  disc: 1,
  bulge: 1,
  bulgeSize: 0.1,
  dust: 1,
};

/** What each kind makes of the options. */
export const KINDS = {
  'grand-design': SPIRAL,
  flocculent: {
    ...SPIRAL,
    arms: 5,
    inclination: 50,
    winding: 1.1,
    turbulence: 2.1,
    armContrast: 0.65,
    disc: 1.1,
    bulge: 0.8,
    bulgeSize: 0.08,
    dust: 1.2,
  },
  irregular: {
    ...SPIRAL,
    inclination: 40,
    winding: 0.15,
    turbulence: 3.2,
    armContrast: 0.88,
    bulge: 0.05,
    bulgeSize: 0.15,
    dust: 0.7,
  },
  elliptical: { ...SPIRAL, inclination: 50, disc: 0, bulge: 0.55, bulgeSize: 0.24, dust: 0 },
  'edge-on': { ...SPIRAL, inclination: 88, armContrast: 0.5, bulgeSize: 0.11 },
  barred: { ...SPIRAL, bar: 1, winding: 0.7 },
  ring: { ...SPIRAL, arms: 3, ring: 1, winding: 1.5 },
  interacting: { ...SPIRAL, tails: 1, turbulence: 1.8 },
};
