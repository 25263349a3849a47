import type { Vec2 } from '../../src/math/vector';
import { packStars, USUAL_COLOUR_INDEX, type StarRow } from '../../src/astronomy/packing';
import { featuresOf, placeOf, type Feature } from './source';

/**
 * d3-celestial has no proper motions. These are the published ones of the stars to magnitude 3 that move over 33″ in a
 * century, in arcseconds a year to the east and the north, by Hipparcos number.
 */
// prettier-ignore
export const MOTIONS: Record<string, Vec2> = {
  32349: [-0.55, -1.22], 69673: [-1.09, -2], 71683: [-3.68, 0.48], 91262: [0.2, 0.29], 24608: [0.08, -0.43],
  37279: [-0.72, -1.03], 97649: [0.54, 0.39], 37826: [-0.63, -0.05], 113368: [0.33, -0.16], 71681: [-3.6, 0.95],
  50583: [0.31, -0.15], 68933: [-0.52, -0.52], 57632: [-0.5, -0.11], 746: [0.52, -0.18], 82396: [-0.61, -0.26],
  2081: [0.23, -0.35], 102488: [0.36, 0.33], 67927: [-0.06, -0.36], 61941: [-0.62, 0.06], 65109: [-0.34, -0.09],
  81693: [-0.46, 0.35], 2021: [2.22, 0.32], 77952: [-0.19, -0.4], 107556: [0.26, -0.3],
};

const rowOf = ({ geometry, properties: { mag, bv } }: Feature): StarRow => [
  ...placeOf(geometry.coordinates, 4),
  Number(mag),
  bv === '' ? USUAL_COLOUR_INDEX : Number(bv),
];

export function packedStars(): { packed: string; movers: [StarRow, Vec2][] } {
  const stars = featuresOf('stars.8');
  return {
    packed: packStars(stars.filter(({ id }) => !MOTIONS[id]).map(rowOf)),
    movers: stars.filter(({ id }) => MOTIONS[id]).map((star) => [rowOf(star), MOTIONS[star.id]]),
  };
}
