// What an editor needs to know to arrange layers. No picture depends on any of it. Angles are in degrees.
import type { Vec2 } from '../math/vector';

/** A strip along a great circle, which passes through `direction` and is turned about it by `rotation`. */
export interface Belt {
  direction: Vec2;
  rotation: number;
  /** How far from that circle it can be seen. */
  halfWidth: number;
}

export interface EditorTraits<Layer> {
  /** Of its bright part, about its `direction`; nothing if it is all round the viewer. Default: half its `size`, if it has one. */
  radiusOf?(layer: Layer): number | undefined;
  /** Whether it shows far beyond that radius. */
  isUnbounded?(layer: Layer): boolean;
  /** For a layer that goes round the sky. */
  beltOf?(layer: Layer): Belt;
  /** Whether it belongs behind all other layers, since in front it would shine through planets and dust. */
  isRearmost?: boolean;
  /** Whether it stands for suns and solid bodies. Their places depend on the observer, so it has no `beamOf` or `discOf`. */
  hasBodies?: boolean;
}
