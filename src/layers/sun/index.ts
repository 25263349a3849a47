import type * as v from 'valibot';
import { blackBody, linearColour } from '../../math/colour';
import { radians } from '../../math/directions';
import { clamp, scale, type Vec3 } from '../../math/vector';
import { colour, direction, integer, number } from '../../schema/parts';
import { drawn, layerSchema, type LayerType } from '../../document/layer';
import type { Extent } from '../../document/traits';
import { checkPlaces, impliesTraveller, placeOptions, type Attitude } from '../shared/placing';
import { seenFrom, SOLAR_RADIUS, sunAt } from './orbit';

/** The disc's mean radiance at brightness 1. */
const DISC_RADIANCE = 40;
/** The corona ends this many radii out. */
const CORONA_REACH = 24;

/** The disc and the steepest part of the corona end this many radii out. */
const BODY_REACH = 1.05;
const PROMINENCE_REACH = 1.3;
/** In degrees. A filter holds a larger disc to the light of one this size, down to the radiance below. */
const UNFILTERED_SIZE = 2;
const FILTERED_RADIANCE = 0.8;

const schema = layerSchema('sun', {
  direction: direction([0, 15], 'Where the sun is.'),
  size: number(2, [0.01, 90], "The disc's diameter. Ours is 0.53°.", { unit: '°', slider: [0.2, 20] }),
  ...placeOptions(SOLAR_RADIUS, '`direction` and `size`'),
  temperature: number(5800, [1500, 40000], 'The black-body colour: 3000 is orange, 5800 white, 12000 blue.', {
    unit: 'K',
    slider: [2500, 15000],
  }),
  tint: colour('#ffffff', 'Multiplies that colour.'),
  corona: number(1, [0, 10], 'The strength of the corona and its streamers.', { slider: [0, 3] }),
  streamers: number(1, [0, 1], 'Draws the corona into helmets and plumes. 0 is a soft glow.'),
  granulation: number(1, [0, 3], 'The contrast of the convection cells on its face.'),
  spots: number(0.5, [0, 1], 'How many groups of spots it has.'),
  prominences: number(1, [0, 4], 'The arches of red gas on its limb.', { slider: [0, 2] }),
  filter: number(
    1,
    [0, 1],
    'Dims a disc of over 2° so that its face shows, and gives it the colour that star charts do: ours turns gold. Its light keeps its colour.',
  ),
  turns: integer(0, [-1000, 1000], "Whole turns on its axis in one period of the document's time.", {
    slider: [-8, 8],
    advanced: true,
  }),
  drawn: drawn('lights the planets'),
});

/** One that moves has an attitude too, as it is seen. */
export type SunLayer = v.InferOutput<typeof schema> & Partial<Attitude>;

/** How much of its filter a sun is seen through: 0 for a small one, rising to `filter` for one of 15°. */
export const filteringOf = ({ size, filter }: SunLayer): number =>
  filter * clamp((2 * Math.log(size / UNFILTERED_SIZE)) / Math.log(DISC_RADIANCE / FILTERED_RADIANCE), 0, 1);

/** The mean radiance of a sun's disc, before exposure, if its colour is `colour` at luminance 1. */
export function sunRadiance(layer: SunLayer, colour: Vec3): Vec3 {
  const radiance = DISC_RADIANCE * (FILTERED_RADIANCE / DISC_RADIANCE) ** filteringOf(layer);
  const tint = linearColour(layer.tint, radiance * layer.brightness);
  return colour.map((channel, i) => channel * tint[i]) as Vec3;
}

export function extentOf(layer: SunLayer, footprint: number): Extent {
  const { direction: centre, size, corona, prominences, granulation } = layer;
  // A disc smaller than a few texels is spread wider.
  const radius = Math.max(radians(size / 2), 1.4 * footprint);
  const reach = Math.min(radius * (corona ? CORONA_REACH : 2), Math.PI);
  const body = (prominences ? PROMINENCE_REACH : BODY_REACH) * radius + footprint;
  return { direction: centre, body, reach, isDetailed: granulation > 0 && filteringOf(layer) > 0.5 };
}

/** Prominences end this many radii out. */
const PROMINENCE_TOP = 1.3;

export const sun: LayerType<typeof schema> = {
  schema,
  help: 'A star seen close: a granulated disc with spots, prominences and a corona. It lights the planets.',
  absorbs: 'solid',
  costOf: (layer, footprint) => ({ texel: 200, radius: extentOf(layer, footprint).reach }),
  extentOf,
  beamOf: (layer) => ({
    direction: layer.direction,
    radius: radians(layer.size / 2),
    irradiance: scale(
      // The filter of a sun with a place goes by the observer's distance, on which its light must not depend.
      sunRadiance(layer.position ? { ...layer, filter: 0 } : layer, blackBody(layer.temperature)),
      Math.PI * Math.sin(radians(layer.size / 2)) ** 2,
    ),
  }),
  implies: impliesTraveller,
  seenFrom,
  sphereOf: (layer, outlook) => sunAt(layer, outlook)?.sphere,
  checkTogether: checkPlaces,
  version1: { streamers: 0, granulation: 0, spots: 0, prominences: 0, filter: 0 },
  radiusOf: ({ size }) => (PROMINENCE_TOP * size) / 2,
};
