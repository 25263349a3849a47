import type * as v from 'valibot';
import { blackBody, linearColour } from '../../../math/colour';
import { radians } from '../../../math/directions';
import { scale, type Vec3 } from '../../../math/vector';
import { colour, direction, number } from '../../../schema/parts';
import { layerSchema, type Extent, type LayerType } from '../../layer';

/** The disc's mean radiance at brightness 1. */
const DISC_RADIANCE = 40;
/** The corona ends this many radii out. */
const CORONA_REACH = 24;

/** The disc and the steepest part of the corona end this many radii out. */
const BODY_REACH = 1.05;

const schema = layerSchema('sun', {
  direction: direction([0, 15], 'Where the sun is.'),
  size: number(2, [0.01, 90], "The disc's diameter. Ours is 0.53°.", { unit: '°', slider: [0.2, 20] }),
  temperature: number(5800, [1500, 40000], 'The black-body colour: 3000 is orange, 5800 white, 12000 blue.', {
    unit: 'K',
    slider: [2500, 15000],
  }),
  tint: colour('#ffffff', 'Multiplies that colour.'),
  corona: number(1, [0, 10], 'The strength of the corona and its streamers.', { slider: [0, 3] }),
});

export type SunLayer = v.InferOutput<typeof schema>;

/** The mean radiance of a sun's disc, before exposure. */
export function sunRadiance({ temperature, tint, brightness }: SunLayer): Vec3 {
  const filter = linearColour(tint, DISC_RADIANCE * brightness);
  return blackBody(temperature).map((channel, i) => channel * filter[i]) as Vec3;
}

export function extentOf({ direction: centre, size, corona }: SunLayer, footprint: number): Extent {
  // A disc smaller than a few texels is spread wider.
  const radius = Math.max(radians(size / 2), 1.4 * footprint);
  const reach = Math.min(radius * (corona ? CORONA_REACH : 2), Math.PI);
  return { direction: centre, body: BODY_REACH * radius + footprint, reach };
}

export const sun: LayerType<typeof schema> = {
  schema,
  help: 'A star seen close: a limb-darkened disc with a corona.',
  absorbs: 'solid',
  extentOf,
  beamOf: (layer) => ({
    direction: layer.direction,
    irradiance: scale(sunRadiance(layer), Math.PI * Math.sin(radians(layer.size / 2)) ** 2),
  }),
};
