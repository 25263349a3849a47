import * as v from 'valibot';
import { anyColour, between, choice, colour, described, number } from '../../schema/parts';
import { visibleLayers, type AnyLayer, type AnySky } from '../../document/sky';
import { drawn, layerSchema, onlyOne, type LayerType } from '../../document/layer';
import { typeOf } from '../../document/registry';

/** In metres. */
export const HIGHEST = 2e6;

const schema = layerSchema('air', {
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
    described(between(0, HIGHEST), "The observer's, up to low orbit. Left out, it is the `observer` layer's, or 0.", {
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

export type AirLayer = v.InferOutput<typeof schema>;

export const air: LayerType<typeof schema> = {
  schema,
  help: "A world's air, lit by the sky's suns and moons: day, dusk and night, with an exposure that adapts.",
  absorbs: false,
  costOf: () => ({ texel: 100, setUp: 2e8 }),
  actsOn: () => true,
  checkTogether: onlyOne,
};

export const isAir = (layer: { type: string }): layer is AirLayer => layer.type === 'air';

/** A document's air, unless that is hidden. */
export const airOf = (sky: AnySky): AirLayer | undefined => visibleLayers(sky).find(isAir);

/** Whether a layer is air, or implies it. */
export const bringsAir = (layer: AnyLayer): boolean => isAir(typeOf(layer).implies?.(layer) ?? layer);

/** The document whose air is seen from this height, unless the air has a height of its own. */
export const withAirHeight = <Sky extends AnySky>(sky: Sky, height: number): Sky => ({
  ...sky,
  layers: sky.layers.map((layer) => (isAir(layer) ? { ...layer, height: layer.height ?? height } : layer)),
});
