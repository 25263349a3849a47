import type { Vec2 } from '../../src/math/vector';

/** A view of takram's clouds. Directions are [azimuth, elevation] in degrees, as ours are. */
export interface TakramView {
  look: Vec2;
  /** Vertical, in degrees. */
  fov: number;
  sun: Vec2;
  /** Of the camera, in metres. */
  altitude: number;
  quality: 'medium' | 'high';
  coverage: number;
  /** Its `CloudLayer` options. Left out, it has two layers of cumulus and a thin high one. */
  layers?: object[];
  /** Where its weather map lies, in tiles. */
  weatherOffset?: Vec2;
  /** The tiles along an edge of the globe's cube. */
  weatherRepeat?: Vec2;
  /** For AgX. Its examples use 10. */
  exposure?: number;
  /** The albedo of a lit, shadowed ground. Left out, there is none, and the frame has one pass fewer. */
  ground?: [number, number, number];
}
