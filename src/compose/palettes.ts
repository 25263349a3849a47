/** Colours that belong together, after the filters and processing that astrophotographers use. */
export interface Palette {
  /** For galaxies and the band. */
  stars: { coreColour: string; armColour: string; knotColour: string };
  nebula: { kind?: 'reflection'; colour?: string; coreColour?: string; rimColour?: string; dustColour?: string };
}

const NATURAL = { coreColour: '#ffe0c4', armColour: '#a3c2ff', knotColour: '#ff7a9e' };
const COOL = { coreColour: '#ffe8d2', armColour: '#93bcff', knotColour: '#ff7fb4' };
const WARM = { coreColour: '#ffd9b4', armColour: '#b4c8f5', knotColour: '#ff6e70' };
const VIOLET = { coreColour: '#ffdcc8', armColour: '#aabcff', knotColour: '#ff6cb0' };

export const PALETTES: Palette[] = [
  // Hydrogen red, as a colour camera sees it.
  { stars: NATURAL, nebula: {} },
  // Sulphur, hydrogen and oxygen as red, green and blue.
  { stars: WARM, nebula: { colour: '#d08a4a', coreColour: '#6db9e8', rimColour: '#ffc27a', dustColour: '#b07a50' } },
  // Hydrogen and oxygen alone.
  { stars: COOL, nebula: { colour: '#f0594f', coreColour: '#8fd0e0', rimColour: '#ffa080', dustColour: '#a86a58' } },
  // Hydrogen mixed with scattered blue.
  { stars: VIOLET, nebula: { colour: '#e0588c', coreColour: '#b9c4ff', rimColour: '#ff9f9a', dustColour: '#a5766e' } },
  { stars: COOL, nebula: { kind: 'reflection' } },
  // Infrared.
  { stars: WARM, nebula: { colour: '#5f86d8', coreColour: '#a9d2f2', rimColour: '#ffb070', dustColour: '#e08a4c' } },
];
