// Where layers lie, closely enough to tell which cover which. Angles are in degrees.
import { outlineOf, type Outline } from '../../../src/document/layer-places';
import { typeOf } from '../../../src/document/registry';
import { separation, type Direction, type Layer } from './work';

export { outlineOf, type Outline };

const DEGREE = Math.PI / 180;
/** Dust that can be seen ends this many radii from a cloud's centre. */
const OUTSKIRTS = 1.5;

export const overlap = (a: Outline, b: Outline): boolean => separation(a.direction, b.direction) < a.radius + b.radius;

export const isSolid = (layer: Layer): boolean => typeOf(layer).absorbs === 'solid';

/** Stars or haze in front of these would look wrong. */
export const isNear = (layer: Layer): boolean => isSolid(layer) && !typeOf(layer).bends;

/** Whether it hides or dims what is behind it. */
export function absorbs(layer: Layer): boolean {
  const type = typeOf(layer);
  if (type.isClear?.(layer)) return false;
  return 'dust' in layer ? layer.dust > 0 : Boolean(type.absorbs);
}

/** Of `to` as seen at `from`: anticlockwise from straight up, as a layer's `rotation` is. */
export function bearingOf(from: Direction, to: Direction): number {
  const [across, start, end] = [to[0] - from[0], from[1], to[1]].map((angle) => angle * DEGREE);
  const up = Math.cos(start) * Math.sin(end) - Math.sin(start) * Math.cos(end) * Math.cos(across);
  return Math.atan2(-Math.sin(across) * Math.cos(end), up) / DEGREE;
}

/** Whether any light or dust of a layer lies within an outline. */
export function reaches(layer: Layer, outline: Outline): boolean {
  const belt = typeOf(layer).beltOf?.(layer);
  if (belt) {
    const along = separation(belt.direction, outline.direction) * DEGREE;
    const aside = (bearingOf(belt.direction, outline.direction) - belt.rotation) * DEGREE;
    const latitude = Math.asin(Math.abs(Math.sin(along) * Math.cos(aside))) / DEGREE;
    return latitude < outline.radius + belt.halfWidth;
  }
  const own = outlineOf(layer);
  if (!own || typeOf(layer).isUnbounded?.(layer)) return true;
  return overlap({ ...own, radius: own.radius * (isSolid(layer) ? 1 : OUTSKIRTS) }, outline);
}
