import * as v from 'valibot';
import type { NamedPicture } from '../../pictures/supply';
import { between, described, pictureName } from '../../schema/parts';

const map = (help: string): v.OptionalSchema<v.GenericSchema<string>, undefined> =>
  v.optional(described(pictureName(), help, { control: 'picture', typical: 'picture.png' }));

export const mapOptions = {
  colourMap: map("Names a picture of its ground, by longitude and latitude, in place of its kind's."),
  heightMap: map('Names a map of its heights. From black to white is a hundredth of its radius, times `relief`.'),
  nightMap: map('Names a map of its lights at night, in place of `cityLights` and the glow of lava.'),
  nightBrightness: v.optional(
    described(between(0, 100), 'Multiplies `nightMap`. Left out, it is 1.', { slider: [0, 4], typical: 1 }),
  ),
  cloudMap: map('Names a map of its clouds, white on black or on nothing, in place of `clouds`.'),
};

/** wgsl/layers/planet/map.wgsl goes by this order, which is also that of their passes. */
export const MAPS = ['colourMap', 'heightMap', 'nightMap', 'cloudMap'] as const;
export type MapName = (typeof MAPS)[number];

export const mapsIn = (layer: Partial<Record<MapName, string>>): (NamedPicture & { path: MapName })[] =>
  MAPS.flatMap((path) => {
    const name = layer[path];
    return name ? { path, name, use: path === 'heightMap' ? 'value' : 'colour' } : [];
  });
