// The star systems that the voyage visits in turn. Each has a ringed planet in the middle. Lengths are in metres.
import type { SkyDocument } from 'warpsky';

/** Stars within this distance slide past. It is far less than a real star's, so that the orbit shows some parallax. */
export const DEPTH = 1e11;

const HOME = {
  name: 'Aurel',
  nebula: { kind: 'reflection', colour: '#3f7cff', coreColour: '#a6d8ff' },
  sun: { temperature: 5600 },
  planet: {
    kind: 'gas-giant',
    pole: [165, 68],
    colour: '#d2bd96',
    lowColour: '#9a7248',
    accentColour: '#c98a52',
    innerRing: 1.4,
    ringWidth: 0.9,
  },
  moon: { kind: 'ice' },
} as const;

const AWAY = {
  name: 'Vesper',
  nebula: { kind: 'emission', colour: '#e8486c', coreColour: '#ffc9a0' },
  sun: { temperature: 8000 },
  planet: { kind: 'ocean', pole: [205, 66], cityLights: 1.5, ringColour: '#b4c4d8', innerRing: 1.5, ringWidth: 0.8 },
  moon: { kind: 'desert' },
} as const;

export const SYSTEMS = [HOME, AWAY];

/** System number `index`, with its planet at `z`. */
export function systemAt(index: number, z: number): SkyDocument {
  const { name, nebula, sun, planet, moon } = SYSTEMS[index % SYSTEMS.length];
  const plane = { direction: [-70, 5] as [number, number], rotation: 35 };
  return {
    version: 2,
    seed: name,
    layers: [
      { type: 'stars', ...plane, brightness: 0.15, brightest: 3.5 },
      { type: 'band', ...plane, brightness: 0.2 },
      { type: 'nebula', ...nebula, direction: [-12, 6], size: 90, brightness: 0.35 },
      { type: 'nebula', ...nebula, direction: [150, -5], size: 100, stars: 0, brightness: 0.25 },
      {
        type: 'stars',
        count: 0,
        openClusters: 0,
        globularClusters: 0,
        depth: DEPTH,
        nearCount: 2000,
        brightness: 0.5,
        halo: 0.3,
      },
      { type: 'sun', ...sun, position: [1e11, -1e10, z + 1e11], radius: 2.4e9, corona: 2 },
      {
        type: 'planet',
        ...planet,
        pole: [...planet.pole],
        name,
        position: [0, 0, z],
        radius: 6e7,
        rings: 0.8,
        atmosphere: 1.5,
        turns: 0,
      },
      { type: 'traveller', position: [2e8, 0, z + 2e8] },
      { type: 'planet', ...moon, position: [2.7e8, 4e7, z - 1.7e8], radius: 2e7, turns: 0 },
    ],
  };
}
