import type * as v from 'valibot';
import { drawn, layerSchema, type LayerType } from '../../document/layer';
import { number } from '../../schema/parts';
import { OF_THE_REAL_SKY } from '../observer/real-layer';

const schema = layerSchema('solar-system', {
  sun: number(1, [0, 10], "Multiplies the Sun's light. At 0 it is not drawn.", { slider: [0, 2] }),
  moon: number(1, [0, 100], "Multiplies the Moon's light. At 0 it is not drawn.", { slider: [0, 4] }),
  planets: number(1, [0, 100], "Multiplies the planets' light.", { slider: [0, 4] }),
  moonSize: number(
    1,
    [0.25, 40],
    'Multiplies the size of the Moon, except where it would then hide the Sun. At 1 it is true.',
    { slider: [1, 10] },
  ),
  earthshine: number(1, [0, 10], "The Earth's light on the Moon's night side.", { slider: [0, 3] }),
  glow: number(1, [0, 10], 'The glare round the Sun and the Moon.', { slider: [0, 3] }),
  drawn: drawn('lights invented planets'),
});

export type SolarSystemLayer = v.InferOutput<typeof schema>;

export const solarSystem: LayerType<typeof schema> = {
  ...OF_THE_REAL_SKY,
  schema,
  help: "The Sun, the Moon and the five bright planets at the observer's moment.",
  costOf: () => ({ texel: 10 }),
  actsOn: ({ isLit }) => Boolean(isLit),
  hasBodies: true,
};
