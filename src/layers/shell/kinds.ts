/** Each kind's defaults. */
export const KINDS = {
  remnant: { colour: '#ff563f', coreColour: '#78c4ff', stretch: 1.1, inclination: 0, star: 0 },
  planetary: { colour: '#ff604e', coreColour: '#70d0f4', stretch: 1.35, inclination: 35, star: 1 },
  bipolar: { colour: '#ff6a58', coreColour: '#a4d4ff', stretch: 2.2, inclination: 75, star: 0.5 },
};
