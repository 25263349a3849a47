import type { Vec2 } from '../math/vector';
import type { Glare } from '../stars/glares';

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
  /** For stars that are known and not invented. The other settings then serve as their key. */
  listed?: {
    stars(): Float32Array;
    glares(stars: Float32Array, source: number): Glare[];
  };
}

export const clusterStarsOf = ({ openClusters, globularClusters }: StarSettings): number =>
  openClusters * OPEN_CLUSTER_STARS + globularClusters * GLOBULAR_CLUSTER_STARS;
