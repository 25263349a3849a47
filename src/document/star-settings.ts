import type { Seed } from '../math/hash';
import type { Vec2 } from '../math/vector';

export const OPEN_CLUSTER_STARS = 110;
export const GLOBULAR_CLUSTER_STARS = 1500;

/** What a layer says of the stars that it lists. The `stars` layer's options explain each. */
export interface StarSettings {
  count: number;
  brightness: number;
  brightest: number;
  saturation: number;
  concentration: number;
  direction: Vec2;
  rotation: number;
  spread: number;
  youth: number;
  openClusters: number;
  globularClusters: number;
  fringes: number;
  bloom: number;
  halo: number;
  spikes: number;
  spikeAngle: number;
}

export interface InventedStars {
  settings: StarSettings;
  seeds: Seed[];
}

/** The light that a camera spreads round a bright star. */
export interface Glare {
  source: number;
  /** Where its star is in that source. */
  offset: number;
  /** Its reach, core radius, halo share, spike axis and spike share. */
  shape: number[];
}

/** Stars that are known, such as the real ones. */
export interface ListedStars {
  /** As JSON, it holds all that they depend on. */
  key: unknown;
  /** About how many they are. */
  count: number;
  /** Each star's direction and flux. */
  list(): Float32Array;
  glaresOf(stars: Float32Array, source: number): Glare[];
}

export type StarSet = InventedStars | ListedStars;

export const clusterStarsOf = ({ openClusters, globularClusters }: StarSettings): number =>
  openClusters * OPEN_CLUSTER_STARS + globularClusters * GLOBULAR_CLUSTER_STARS;
