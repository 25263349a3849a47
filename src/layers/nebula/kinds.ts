/** An emission nebula's colours under the `crimson` palette. */
export const CRIMSON = { colour: '#ff3c58', coreColour: '#ffacd0', rimColour: '#ff6478', dustColour: '#b0585a' };

/** Each kind's default colours, and how it weighs the parts of the kernel. */
export const KINDS = {
  emission: {
    colour: '#ff5a68',
    coreColour: '#ffd0dc',
    rimColour: '#ff9a78',
    dustColour: '#b9705a',
    gas: 1,
    cover: -0.08,
    cavity: 0.7,
    hardness: 1,
    filaments: 1,
  },
  reflection: {
    colour: '#5c8dff',
    coreColour: '#a6c8ff',
    rimColour: '#a5b8f0',
    dustColour: '#a88d78',
    gas: 0.9,
    cover: -0.06,
    cavity: 0.7,
    hardness: 0.35,
    filaments: 1.2,
  },
  dark: {
    colour: '#9a7a62',
    coreColour: '#a89a90',
    rimColour: '#b08a68',
    dustColour: '#8f7460',
    gas: 0.08,
    cover: 0.02,
    cavity: -0.55,
    hardness: 0.6,
    filaments: 1,
  },
};
