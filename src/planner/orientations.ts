// How each engine turns or mirrors a skybox. Each puts azimuth 0 along the engine's forward axis, with azimuth 90 on its right.

export const ENGINES = ['three', 'babylon', 'playcanvas', 'unity', 'unreal', 'godot', 'bevy', 'blender'] as const;
export type Engine = (typeof ENGINES)[number];

const MIRROR_X = [-1, 0, 0, 0, 1, 0, 0, 0, 1];
const MIRROR_Z = [1, 0, 0, 0, 1, 0, 0, 0, -1];
const QUARTER_TURN = [0, 0, 1, 0, 1, 0, -1, 0, 0];
const HALF_TURN = [-1, 0, 0, 0, 1, 0, 0, 0, -1];

/** A cube's own axes are left-handed. With these its faces read as pictures, and +Z is ahead. */
export const UNMIRRORED_CUBE = MIRROR_Z;

/** Column-major 3×3, from the image's direction to the sky's. A panorama that has none is as ours. */
export const ORIENTATIONS: Record<Engine, { cube?: number[]; equirect?: number[] }> = {
  // three.js samples a cube at (−x, y, z).
  three: { cube: MIRROR_X },
  // Forward is +Z in a left-handed scene, and a right-handed one negates z to sample: one file serves both.
  babylon: { cube: MIRROR_Z },
  // It samples a cube as three.js does. A panorama has forward, −Z, at u = 0.
  playcanvas: { cube: MIRROR_X, equirect: QUARTER_TURN },
  // Skybox/Panoramic has u = ½ − atan2(z, x)/2π, which is ours once Unity's z is negated.
  unity: { cube: MIRROR_Z },
  // Forward, +X, is at u = ¾.
  unreal: { equirect: HALF_TURN },
  // Forward, −Z, is at u = 0.
  godot: { equirect: QUARTER_TURN },
  // Bevy samples a cube at (x, y, −z).
  bevy: { cube: MIRROR_Z },
  // u = ½ − atan2(y, x)/2π, which is ours with Z up and +Y forward.
  blender: {},
};
