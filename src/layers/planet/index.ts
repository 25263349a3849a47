import { radians, toVector } from '../../math/directions';
import type { LayerType } from '../../document/layer';
import { checkPlaces, impliesTraveller } from '../shared/placing';
import { widened } from '../shared/widened';
import { mapsIn } from './map-options';
import { planetAt, seenFrom } from './orbit';
import { schema, withKind } from './schema';
import { shapeOf } from './shape';

/** Its air ends within this many radii. */
const AIR_TOP = 1.06;

export const planet: LayerType<typeof schema> = {
  schema,
  help: 'A planet or a moon, with air and rings, lit by the suns.',
  absorbs: 'solid',
  costOf: ({ size }) => ({ texel: 1300, radius: radians(size / 2), setUp: 1e7 }),
  isLit: true,
  picturesOf: mapsIn,
  implies: impliesTraveller,
  seenFrom,
  sphereOf: (layer, outlook) => planetAt(layer, outlook)?.sphere,
  checkTogether: checkPlaces,
  extentOf(layer, footprint) {
    const { reach } = shapeOf(withKind(layer), footprint);
    return { direction: layer.direction, body: reach, reach, isDetailed: true };
  },
  reflectionOf: ({ brightness, light }) => ({ brightness, lamp: light }),
  discOf(layer) {
    const polar = Math.sin(radians(layer.size / 2)) * (1 - withKind(layer).flattening);
    return { centre: toVector(layer.direction), radius: Math.asin(polar) };
  },
  radiusOf: ({ size, rings, innerRing, ringWidth }) => widened(size, rings ? innerRing + ringWidth : AIR_TOP),
};
