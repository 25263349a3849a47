import { bake, parseSky } from '../../src';
import { seedsOf } from '../../src/document/sky';
import { hashSeeds } from '../../src/math/hash';
import { nearStars } from '../oracle/near-stars';

export const DEPTH = 1e4;
/** With the usual shutter. */
export const FULL_JUMP = 4 * DEPTH;

export const NO_FAR_STARS = { count: 0, openClusters: 0, globularClusters: 0 };

export const deepSky = (stars = {}, traveller?, ...others) => ({
  version: 2,
  layers: [
    { type: 'stars', depth: DEPTH, ...NO_FAR_STARS, ...stars },
    ...others,
    ...(traveller ? [{ type: 'traveller', ...traveller }] : []),
  ],
});

/** The oracle's stars for a `deepSky`. */
export function starsAt(document, position) {
  const sky = parseSky(document);
  const [layer] = sky.layers;
  return nearStars(
    { depth: layer.depth, count: layer.nearCount, seed: hashSeeds(...seedsOf(sky, layer), 'near') },
    position,
  );
}

export const scaled = (vector, factor) => vector.map((part) => part * factor);
export const plus = (a, b) => a.map((part, i) => part + b[i]);
export const dot = (a, b) => a.reduce((sum, part, i) => sum + part * b[i], 0);
export const unit = (vector) => scaled(vector, 1 / Math.hypot(...vector));
export const luminanceAt = (data, pixel) =>
  0.2126 * data[3 * pixel] + 0.7152 * data[3 * pixel + 1] + 0.0722 * data[3 * pixel + 2];

/** A square view, in linear RGB. */
export async function viewOf(document, direction, fov, size, options = { backend: 'cpu', threads: 1 }) {
  return (await bake(document, { layout: 'perspective', size, view: { direction, fov, aspect: 1 }, ...options })).data;
}
