import type * as v from 'valibot';
import { drawn, layerSchema, type LayerType } from '../../document/layer';
import { flag, number } from '../../schema/parts';
import { onlyStandpoint } from '../shared/only-standpoint';
import { RANGES } from '../shared/ranges';
import { viewpointOf } from './viewpoint';

const schema = layerSchema('world', {
  hour: number(12, RANGES.hour, 'The first sun is highest half way through the day. It may run on into the next.', {
    unit: 'h',
    slider: [0, 24],
  }),
  day: number(0, RANGES.day, 'Since the spring equinox. A fraction moves the season and the moons, and not the hour.', {
    unit: 'days',
    slider: [0, 365],
  }),
  latitude: number(45, RANGES.latitude, 'North is positive.', { unit: '°' }),
  tilt: number(23.4, [0, 90], 'Of its axis, which gives the seasons.', { unit: '°' }),
  dayLength: number(24, [0.01, 1e6], 'From noon to noon.', { unit: 'h', slider: [4, 100] }),
  yearLength: number(365, [1, 1e9], 'From spring to spring.', { unit: 'days', slider: [10, 1000] }),
  radius: number(
    6.371e6,
    [1, 1e9],
    'It sizes the shadow that eclipses its moons, and the dip of a horizon with no air.',
    {
      unit: 'm',
      slider: [1e6, 3e7],
      advanced: true,
    },
  ),
  height: number(0, RANGES.height, 'Above sea level. It lowers the horizon.', { unit: 'm', slider: [0, 20000] }),
  ground: flag(true, 'Hides what is below the horizon. Air always has ground.'),
  drawn: drawn('turns the sky'),
});

export type WorldLayer = v.InferOutput<typeof schema>;

export const world: LayerType<typeof schema> = {
  schema,
  help: 'An invented planet to stand on, with north at −Z. Its hours wheel every other layer, and its days move suns and moons.',
  absorbs: false,
  costOf: () => ({ texel: 10 }),
  actsOn: () => true,
  viewpointOf,
  checkTogether: onlyStandpoint,
};

export const isWorld = (layer: { type: string }): layer is WorldLayer => layer.type === 'world';
