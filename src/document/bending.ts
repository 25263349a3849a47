import type { Pass } from '../job/job';
import type { Sliced } from '../job/slices';
import type { Vec2 } from '../math/vector';
import type { Extent } from './traits';

/** A layer's passes, behind a black hole. */
export interface BentLayer {
  passes: Pass[];
  /** Its stars are listed where they are seen, so it reads directions as they were. */
  listsStars?: boolean;
}

/** One of the places where a bounded layer is seen. */
export interface BentImage {
  extentAt(footprint: number): Extent;
  /** Passes that clear the part that the other image holds. `covers` gives the cover of what has been drawn. */
  cut(covers: Pass): Pass[];
}

/** What a black hole does to the layers behind it. Its code comes with that layer's. */
export interface Bending {
  /** Equal values mean equal bending. */
  toJSON(): unknown;
  /** Passes that draw these layers on a black, clear sky. They are planned anew for each squeeze of the sky. */
  stack(plan: (footprint: number) => Promise<BentLayer[]>, footprint: number): Promise<Pass[]>;
  /** Passes that run them once, on a list of directions. */
  list(layers: BentLayer[]): Pass[];
  /** The images of a population's stars: each star's first, and as many second ones as a sky of `inSky` stars has room for. */
  stars(population: Float32Array, inSky: number): Sliced<Float32Array>;
  imagesOf(extentAt: (footprint: number) => Extent, finest: number): BentImage[];
  /** Where the brighter image of a direction is. */
  seenAt(direction: Vec2): Vec2;
}
