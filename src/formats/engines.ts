import type { Layout } from '../planner/layouts';
import type { Format } from './formats';
import { KINDS, type KindName } from './kinds';

export type Engine = 'three' | 'babylon' | 'playcanvas' | 'unity' | 'unreal' | 'godot' | 'bevy' | 'blender';

/** One layout that an engine imports. */
export interface Route {
  layout: Layout;
  /** The first is the default. */
  kinds: KindName[];
  /** Column-major 3×3, from the image's direction to the sky's. */
  orientation?: number[];
  /** In the order +X, −X, +Y, −Y, +Z, −Z. */
  faceNames?: string[];
}

// Each route puts azimuth 0 along the engine's forward axis, with azimuth 90 on its right.
const MIRROR_X = [-1, 0, 0, 0, 1, 0, 0, 0, 1];
const MIRROR_Z = [1, 0, 0, 0, 1, 0, 0, 0, -1];
const QUARTER_TURN = [0, 0, 1, 0, 1, 0, -1, 0, 0];
const HALF_TURN = [-1, 0, 0, 0, 1, 0, 0, 0, -1];

/** An engine's first route is its default. */
export const ROUTES: Record<Engine, Route[]> = {
  three: [
    // three.js samples a cube at (−x, y, z).
    { layout: 'cube', kinds: ['png', 'jpg', 'webp', 'hdr', 'ktx2Uastc', 'ddsBc6h'], orientation: MIRROR_X },
    { layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg', 'webp', 'gainMap'] },
  ],
  // Forward is +Z in a left-handed scene, and a right-handed one negates z to sample: one file serves both.
  babylon: [{ layout: 'cube', kinds: ['png', 'jpg', 'webp', 'dds', 'env'], orientation: MIRROR_Z }],
  playcanvas: [
    // It samples a cube as three.js does.
    { layout: 'cube', kinds: ['png', 'jpg', 'webp'], orientation: MIRROR_X },
    // Forward, −Z, is at u = 0.
    { layout: 'equirect', kinds: ['hdr', 'png', 'jpg', 'webp'], orientation: QUARTER_TURN },
  ],
  unity: [
    // Skybox/Panoramic has u = ½ − atan2(z, x)/2π, which is ours once Unity's z is negated.
    { layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg'] },
    {
      layout: 'cube',
      kinds: ['png', 'jpg', 'exr', 'hdr'],
      orientation: MIRROR_Z,
      faceNames: ['left', 'right', 'up', 'down', 'front', 'back'],
    },
    { layout: 'cross', kinds: ['png', 'jpg', 'exr', 'hdr'], orientation: MIRROR_Z },
  ],
  // Forward, +X, is at u = ¾.
  unreal: [{ layout: 'equirect', kinds: ['hdr'], orientation: HALF_TURN }],
  // Forward, −Z, is at u = 0.
  godot: [{ layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg', 'webp'], orientation: QUARTER_TURN }],
  // Bevy samples a cube at (x, y, −z).
  bevy: [{ layout: 'cube', kinds: ['ktx2', 'ktx2Zstd', 'ktx2Bc6h'], orientation: MIRROR_Z }],
  // u = ½ − atan2(y, x)/2π, which is ours with Z up and +Y forward.
  blender: [{ layout: 'equirect', kinds: ['exr', 'hdr', 'png', 'jpg', 'webp'] }],
};

/** The layout and format that each engine gets unless another is asked for. */
export const engines = Object.fromEntries(
  Object.entries(ROUTES).map(([name, [{ layout, kinds }]]) => [name, { layout, format: KINDS[kinds[0]].format }]),
) as Readonly<Record<Engine, { layout: Layout; format: Format }>>;
