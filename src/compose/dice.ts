import { frameOf, radians, toAngles } from '../math/directions';
import { Random } from '../math/random';
import { transform, type Vec2 } from '../math/vector';

/** Adding 0 turns −0, which JSON cannot hold, into 0. */
export const rounded = (value: number): number => Math.round(value) + 0;

/** A direction `distance` degrees from another, at a bearing anticlockwise from its right, in whole degrees. */
export function beside(from: Vec2, distance: number, bearing: number): Vec2 {
  const [sine, cosine] = [Math.sin(radians(distance)), Math.cos(radians(distance))];
  return toAngles(transform(frameOf(from, bearing), [sine, 0, cosine])).map(rounded) as Vec2;
}

/** The index that lies `share` of the way through these weights. */
export function indexAt(weights: number[], share: number): number {
  let left = share * weights.reduce((sum, weight) => sum + weight);
  return Math.max(
    weights.findIndex((weight) => (left -= weight) < 0),
    0,
  );
}

/** Draws tidy numbers, so that a composed document is pleasant to edit. */
export class Dice extends Random {
  whole(low: number, high: number): number {
    return rounded(this.between(low, high));
  }

  amount(low: number, high: number): number {
    return this.whole(100 * low, 100 * high) / 100;
  }

  /** One of the keys, as often as its weight says. */
  weighted<Key extends string>(weights: Partial<Record<Key, number>>): Key {
    return Object.keys(weights)[indexAt(Object.values(weights) as number[], this.next())] as Key;
  }
}
