import type { SkyDocument } from '../../layers';
import { remnant } from './remnant';
import { cluster, stack } from './stack';
import { binary, europa, orbit, saturn, singularity } from './worlds';

// Each preset's subject lies near [0, 20]: ahead of a default camera, and above the horizon.

const andromeda: SkyDocument = {
  version: 1,
  name: 'A great spiral beside the Milky Way',
  seed: 'andromeda',
  layers: stack({
    plane: { direction: [100, 5], rotation: 55 },
    band: { brightness: 0.8 },
    beyond: [
      { type: 'deep-field' },
      {
        type: 'galaxy',
        size: 88,
        inclination: 60,
        rotation: 24,
        winding: 0.75,
        bulge: 1.4,
        dust: 1.25,
        knots: 1.3,
        brightness: 1.15,
      },
    ],
    within: [
      { type: 'nebula', direction: [-100, 17], size: 70, stretch: 2.1, rotation: -48, brightness: 0.55, detail: 1.3 },
    ],
    near: { spikes: 0.8 },
  }),
};

const whirlpool: SkyDocument = {
  version: 1,
  name: 'A face-on spiral and its companion',
  seed: 'whirlpool',
  layers: stack({
    plane: { direction: [105, 0], rotation: 100 },
    band: { brightness: 0.4 },
    beyond: [
      { type: 'deep-field', count: 1200 },
      { type: 'galaxy', kind: 'elliptical', direction: [30, 27], size: 22, inclination: 35 },
      {
        type: 'galaxy',
        direction: [-5, 19],
        size: 66,
        inclination: 15,
        winding: 0.5,
        clockwise: true,
        dust: 1.4,
        knots: 2,
        armColour: '#8fb8ff',
      },
    ],
    near: { spikes: 1 },
  }),
};

const sombrero: SkyDocument = {
  version: 1,
  name: 'An edge-on galaxy cut by its dust lane',
  seed: 'sombrero',
  layers: stack({
    plane: { direction: [-100, 0], rotation: 85 },
    band: { brightness: 0.35 },
    beyond: [
      { type: 'deep-field', count: 1000 },
      {
        type: 'galaxy',
        kind: 'edge-on',
        size: 84,
        inclination: 85,
        rotation: -14,
        bulge: 2.4,
        dust: 1.6,
        coreColour: '#ffe8d4',
        armColour: '#c3cdf0',
      },
    ],
  }),
};

const carina: SkyDocument = {
  version: 1,
  name: 'Cliffs of dust in narrowband gold and blue',
  seed: 'carina',
  layers: stack({
    plane: { direction: [130, -5], rotation: -25 },
    band: { brightness: 0.45 },
    within: [
      {
        type: 'nebula',
        size: 92,
        stretch: 1.45,
        rotation: 15,
        colour: '#d08a4a',
        coreColour: '#6db0e8',
        rimColour: '#ffc27a',
        dustColour: '#b07a50',
      },
    ],
    near: { spikes: 1.2 },
  }),
};

const lagoon: SkyDocument = {
  version: 1,
  name: 'A red hydrogen cloud with a blue neighbour',
  seed: 'lagoon',
  layers: stack({
    plane: { direction: [75, -10], rotation: -30 },
    band: { brightness: 0.55 },
    within: [
      { type: 'nebula', kind: 'reflection', direction: [-30, 34], size: 28, brightness: 0.7 },
      {
        type: 'nebula',
        direction: [5, 17],
        size: 70,
        stretch: 1.5,
        rotation: -15,
        detail: 1.15,
        brightness: 0.8,
        coreColour: '#e8d0f0',
      },
      cluster([5, 17], 22, 0),
    ],
  }),
};

const pleiades: SkyDocument = {
  version: 1,
  name: 'Young stars in blue reflecting dust',
  seed: 'pleiades',
  layers: stack({
    plane: { direction: [160, 0], rotation: 60 },
    band: { brightness: 0.35 },
    beyond: [{ type: 'deep-field', count: 300 }],
    within: [
      { type: 'nebula', kind: 'dark', size: 130, stretch: 1.6, rotation: -20, dust: 0.5, brightness: 1.2 },
      {
        type: 'nebula',
        kind: 'reflection',
        size: 62,
        rotation: -20,
        swirl: 0.45,
        dust: 0.6,
        brightness: 0.55,
        stretch: 1.6,
      },
      cluster([0, 20], 30, -1.5, 1.5),
    ],
    near: { spikes: 1.5, halo: 1.6 },
  }),
};

const milkyway: SkyDocument = {
  version: 1,
  name: "The galaxy's heart from a dark site",
  seed: 'milkyway',
  layers: stack({
    plane: { direction: [0, 20], rotation: 28 },
    band: { brightness: 1.25, knots: 1.5 },
    beyond: [
      { type: 'galaxy', kind: 'irregular', direction: [115, 25], size: 16, brightness: 0.6 },
      { type: 'galaxy', direction: [-120, 45], size: 12, inclination: 72, brightness: 0.6 },
    ],
    within: [{ type: 'nebula', direction: [14, 25], size: 7, stretch: 1.8, dust: 0.15, brightness: 1.3 }],
  }),
};

const flight: SkyDocument = {
  version: 1,
  name: 'A restrained night, as a pilot sees it',
  seed: 'flight',
  layers: [
    {
      type: 'band',
      direction: [25, 12],
      rotation: -50,
      brightness: 0.14,
      knots: 0,
      coreColour: '#ecebe8',
      armColour: '#ccd8f2',
    },
    {
      type: 'stars',
      direction: [25, 12],
      rotation: -50,
      count: 9000,
      brightness: 0.5,
      saturation: 0.5,
      halo: 0.25,
      openClusters: 4,
      globularClusters: 0,
    },
  ],
};

const abyss: SkyDocument = {
  version: 1,
  name: 'Between the galaxies',
  seed: 'abyss',
  layers: [
    { type: 'deep-field', count: 12_000, size: 3, clustering: 0.15 },
    { type: 'deep-field', count: 90, size: 8, spread: 75, clustering: 0.3 },
    { type: 'galaxy', kind: 'elliptical', direction: [8, 24], size: 22, rotation: -30 },
    { type: 'galaxy', direction: [-22, 11], size: 17, arms: 3, inclination: 40 },
    { type: 'galaxy', kind: 'edge-on', direction: [31, 7], size: 17, rotation: 50 },
    { type: 'galaxy', kind: 'flocculent', direction: [-30, 36], size: 10, inclination: 62, rotation: -35 },
    { type: 'galaxy', kind: 'flocculent', direction: [160, 15], size: 28 },
    { type: 'stars', count: 700, concentration: 0, openClusters: 0, globularClusters: 0, spikes: 1.5 },
  ],
};

const ember: SkyDocument = {
  version: 1,
  name: 'An orange sun before drifting dust',
  seed: 'ember',
  layers: [
    ...stack({
      plane: { direction: [-70, 0], rotation: 20 },
      band: { brightness: 0.5 },
      within: [
        {
          type: 'nebula',
          direction: [14, 16],
          size: 100,
          stretch: 1.8,
          rotation: 20,
          brightness: 0.3,
          colour: '#5f86d8',
          coreColour: '#a9d2f2',
          rimColour: '#ffb070',
          dustColour: '#e08a4c',
        },
      ],
    }),
    { type: 'sun', direction: [-14, 22], size: 9, temperature: 2700, brightness: 0.09, corona: 3.5 },
  ],
};

const borowicz: SkyDocument = {
  version: 1,
  name: "A warped Julia set, by Borowicz's method",
  seed: 'borowicz',
  layers: [
    {
      type: 'fractal',
      field: {
        kind: 'julia',
        c: [-0.75, 0.18],
        domain: { type: 'polar', radius: 1 },
        warp: [[-0.3, 0]],
        turbulence: { amplitude: 0.2, frequency: 28, octaves: 4, lacunarity: 2.3, gain: 0.95 },
        value: 'smooth',
        supersample: { k: 2 },
      },
      palette: ['#000000', '#12141d', '#2b3042', '#5e6379', '#a39ca2', '#e6d2bc', '#fff6e6'],
      levels: [0.2, 1],
      gamma: 2.3,
      brightness: 1.6,
      rotation: 180,
    },
  ],
};

const starclouds: SkyDocument = {
  version: 2,
  name: 'A warped Julia set as clouds of stars',
  seed: 'starclouds',
  layers: [
    {
      type: 'fractal',
      look: 'star-clouds',
      seed: 4,
      field: {
        kind: 'julia',
        c: [-0.7, 0.35],
        domain: { type: 'polar', radius: 1 },
        warp: [[-0.3, 0]],
        turbulence: { amplitude: 0.2 },
        value: 'smooth',
      },
      mapping: 'stereographic',
      direction: [0, 20],
      size: 90,
      rotation: 35,
    },
    { type: 'stars', count: 60_000, concentration: 0 },
  ],
};

export const presets = {
  andromeda,
  whirlpool,
  sombrero,
  carina,
  lagoon,
  pleiades,
  milkyway,
  flight,
  abyss,
  ember,
  remnant,
  borowicz,
  starclouds,
  saturn,
  europa,
  orbit,
  binary,
  singularity,
};
