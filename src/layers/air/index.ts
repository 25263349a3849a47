// The layers that lie between an observer and the sky, and stay with the horizon.
import * as v from 'valibot';
import { anyColour, between, choice, colour, described, integer, number } from '../../schema/parts';
import { onlyOne } from '../observer';
import { drawn, layerSchema, type LayerType } from '../../document/layer';

/** The aurora's image has a row for each. */
export const MOST_CURTAINS = 10;

const air = layerSchema('air', {
  kind: choice(['earth', 'mars', 'teal', 'violet', 'amber'], 'Whose air it is. The last three are of invented worlds.'),
  density: number(1, [0, 10], 'Multiplies the gas, which gives the sky its colour and reddens the setting sun.', {
    slider: [0, 3],
  }),
  haze: number(
    1,
    [0, 200],
    "Multiplies the haze or dust. On Earth 1 is a mountain's air, 10 a clear day and 50 a hazy one.",
    { slider: [0.5, 100] },
  ),
  height: v.optional(
    described(between(0, 2e6), "The observer's, up to low orbit. Left out, it is the `observer` layer's, or 0.", {
      unit: 'm',
      slider: [10, 1e6],
      typical: 10,
    }),
  ),
  colour: v.optional(
    described(anyColour(), "What the gas scatters, in place of the kind's. Sunsets take the opposite colour.", {
      typical: '#74abff',
    }),
  ),
  groundColour: v.optional(
    described(anyColour(), "Of the ground below the horizon, which also lights the air. Left out, it is the kind's.", {
      typical: '#44463e',
    }),
  ),
  airglow: number(1, [0, 100], "The air's own light. At 1 a dark night is 21.6 magnitudes a square arcsecond.", {
    slider: [0, 4],
  }),
  pollution: number(0, [0, 1], 'The glow of towns: 0 is a dark site, 0.5 a suburb and 1 a city centre.'),
  pollutionColour: colour('#ffc79a', 'Of that glow.'),
  moonlight: number(1, [0, 1000], 'Multiplies the light that moons and planets give the air.', { slider: [0, 4] }),
  twinkle: number(0.7, [0, 1], 'How much stars flicker on screen, the more the lower they are.'),
  exposure: v.optional(
    described(
      between(-30, 10),
      'Fixes the exposure: about −20 suits noon, and 0 a dark night. Left out, it adapts as an eye does.',
      {
        unit: 'stops',
        slider: [-22, 2],
        typical: 0,
      },
    ),
  ),
  multiple: number(1, [0, 2], 'Multiplies the light that has been scattered more than once.', { advanced: true }),
  drawn: drawn('dims, reddens and bends what is behind it'),
});

const aurora = layerSchema('aurora', {
  azimuth: number(0, [-360, 360], 'Where on the horizon it stands. On Earth 0 is north.', {
    unit: '°',
    slider: [-180, 180],
  }),
  distance: number(
    170,
    [40, 900],
    'To its nearest curtain, whose lower edge is 100 km up. A near one reaches overhead.',
    { unit: 'km' },
  ),
  curtains: integer(6, [1, MOST_CURTAINS], 'How many there are, one behind another.'),
  folds: number(1, [0, 2], 'How much they wind. At 0 they are quiet arcs.'),
  rays: number(1, [0, 2], 'The contrast of their rays.'),
  tallness: number(1, [0.3, 3], 'Multiplies how far up they reach.'),
  speed: number(1, [0, 20], 'How fast they move as `time` passes.', { slider: [0, 4] }),
  colour: colour('#46ff8c', 'Low down, where oxygen glows green.'),
  topColour: colour('#ff3c64', 'High up, where it glows red.'),
  fringeColour: colour('#ff6ee6', 'The lower edge, where nitrogen glows.'),
});

export type AirLayer = v.InferOutput<typeof air>;
export type AuroraLayer = v.InferOutput<typeof aurora>;

const common = { absorbs: false, isObserved: true, checkTogether: onlyOne } as const;

export const airTypes = {
  air: {
    ...common,
    schema: air,
    help: "A world's air, lit by the sky's suns and moons: day, dusk and night, with an exposure that adapts.",
    actsOn: () => true,
    costOf: () => ({ texel: 100, setUp: 2e8 }),
  } as LayerType<typeof air>,
  aurora: {
    ...common,
    schema: aurora,
    help: 'Curtains of aurora, with rays that move as time passes.',
    costOf: ({ curtains }) => ({ texel: 65 * curtains, setUp: 2e8 }),
  } as LayerType<typeof aurora>,
};
