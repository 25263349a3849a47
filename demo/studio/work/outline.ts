// Where layers lie, closely enough to tell which cover which. Angles are in degrees.
import { separation, type Direction, type Layer } from './work';

export interface Outline {
  direction: Direction;
  radius: number;
}

const DEGREE = Math.PI / 180;
/** A sun's prominences end this many radii out. */
const PROMINENCES = 1.3;
/** A planet's air ends within this many radii. */
const AIR = 1.06;
/** In Schwarzschild radii. */
const SHADOW = 2.6;
/** Dust that can be seen ends this many radii from a cloud's centre, and this many half-widths from a band's plane. */
const [OUTSKIRTS, BAND_DUST] = [1.5, 2.6];

/** Of a ball that is so many times wider than one of this size, at the same distance. */
function widened(size: number, times: number): number {
  const sine = times * Math.sin((size / 2) * DEGREE);
  return sine < 1 ? Math.asin(sine) / DEGREE : 90;
}

function radiusOf(layer: Layer): number | undefined {
  switch (layer.type) {
    case 'planet':
      return widened(layer.size, layer.rings ? layer.innerRing + layer.ringWidth : AIR);
    case 'sun':
      return (PROMINENCES * layer.size) / 2;
    case 'black-hole':
      return widened(layer.size, layer.disc ? (layer.discRadius + 1) / SHADOW : 1);
    case 'stars':
    case 'deep-field':
      return layer.spread < 180 ? layer.spread / 2 : undefined;
    default:
      return 'size' in layer ? layer.size / 2 : undefined;
  }
}

/** The bright part of a layer that is one object; nothing for one that is all round the viewer. */
export function outlineOf(layer: Layer): Outline | undefined {
  const radius = radiusOf(layer);
  return radius && 'direction' in layer ? { direction: layer.direction, radius } : undefined;
}

export const overlap = (a: Outline, b: Outline): boolean => separation(a.direction, b.direction) < a.radius + b.radius;

/** Stars or haze in front of these would look wrong. */
export const isNear = ({ type }: Layer): boolean => type === 'planet' || type === 'sun';

export const isSolid = (layer: Layer): boolean => isNear(layer) || layer.type === 'black-hole';

/** Whether it hides or dims what is behind it. */
export function absorbs(layer: Layer): boolean {
  if (layer.type === 'fractal' && layer.look === 'palette') return false;
  if (layer.type === 'shell' && layer.kind !== 'bipolar') return false;
  if (layer.type === 'galaxy' && layer.kind === 'elliptical') return false;
  return isSolid(layer) || layer.type === 'volume' || ('dust' in layer && layer.dust > 0);
}

/** Of `to` as seen at `from`: anticlockwise from straight up, as a layer's `rotation` is. */
export function bearingOf(from: Direction, to: Direction): number {
  const [across, start, end] = [to[0] - from[0], from[1], to[1]].map((angle) => angle * DEGREE);
  const up = Math.cos(start) * Math.sin(end) - Math.sin(start) * Math.cos(end) * Math.cos(across);
  return Math.atan2(-Math.sin(across) * Math.cos(end), up) / DEGREE;
}

/** Whether any light or dust of a layer lies within an outline. */
export function reaches(layer: Layer, outline: Outline): boolean {
  if (layer.type === 'band') {
    const along = separation(layer.direction, outline.direction) * DEGREE;
    const aside = (bearingOf(layer.direction, outline.direction) - layer.rotation) * DEGREE;
    const latitude = Math.asin(Math.abs(Math.sin(along) * Math.cos(aside))) / DEGREE;
    return latitude < outline.radius + widened(layer.width, BAND_DUST);
  }
  const own = outlineOf(layer);
  // A cluster's strays and a stereographic field go far beyond their outlines.
  const isUnbounded = layer.type === 'stars' || (layer.type === 'fractal' && layer.mapping === 'stereographic');
  return !own || isUnbounded || overlap({ ...own, radius: own.radius * (isSolid(layer) ? 1 : OUTSKIRTS) }, outline);
}
