import { InputError } from '../errors';
import { PROJECTION, type Job, type Panel } from '../job/job';
import { frameOf, radians } from '../math/directions';
import { multiply, scale, type Mat3, type Vec2 } from '../math/vector';

export const LAYOUTS = ['equirect', 'dome', 'cube', 'cross', 'fisheye', 'perspective'] as const;
export type Layout = (typeof LAYOUTS)[number];

export const WIDEST = 32768;
const LARGEST_FACE = 16384;

export interface View {
  direction: Vec2;
  /** Vertical, in degrees. */
  fov: number;
  roll: number;
  aspect: number;
}

export const DEFAULT_VIEW: View = { direction: [0, 20], fov: 70, roll: 0, aspect: 16 / 9 };

export interface Sampling {
  layout: Layout;
  size: number;
  view?: View;
  /** Of a `fisheye`, in degrees. */
  tilt?: number;
  /** Takes the image's directions to the sky's. */
  orientation?: Mat3;
}

export type SkyGeometry = Pick<Job, 'width' | 'height' | 'footprint' | 'panels'> & { layout: Layout };

// prettier-ignore
const IDENTITY: Mat3 = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** Right, down and forward of +X, −X, +Y, −Y, +Z, −Z. */
// prettier-ignore
export const FACES: Mat3[] = [
  [[0, 0, -1], [0, -1, 0], [1, 0, 0]],
  [[0, 0, 1], [0, -1, 0], [-1, 0, 0]],
  [[1, 0, 0], [0, 0, 1], [0, 1, 0]],
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[1, 0, 0], [0, -1, 0], [0, 0, 1]],
  [[-1, 0, 0], [0, -1, 0], [0, 0, -1]],
];

/** Each face's column and row in a horizontal cross. */
// prettier-ignore
export const CROSS: Vec2[] = [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [3, 1]];

type Image = Omit<SkyGeometry, 'layout'>;

function single(width: number, exactHeight: number, projection: number, basis: Mat3, footprint: number): Image {
  const height = Math.max(Math.round(exactHeight), 1);
  return { width, height, footprint, panels: [{ x: 0, y: 0, width, height, projection, basis }] };
}

/** The layouts that a texture can have. An app that only draws downloads no others. */
export function textureGeometry(layout: 'cube' | 'dome' | 'equirect', size: number): SkyGeometry {
  if (layout !== 'cube') {
    const height = size / (layout === 'dome' ? 4 : 2);
    return { ...single(size, height, PROJECTION.panorama, IDENTITY, (2 * Math.PI) / size), layout };
  }
  if (size > LARGEST_FACE) throw new InputError(`size: a face of ${size} is too large; use at most ${LARGEST_FACE}`);
  const square = { x: 0, width: size, height: size, projection: PROJECTION.planar };
  const panels = FACES.map((basis, face): Panel => ({ ...square, y: face * size, basis }));
  return { width: size, height: 6 * size, footprint: 2 / size, panels, layout };
}

function unoriented({ layout, size, view = DEFAULT_VIEW, tilt = 0 }: Sampling): Image {
  if (layout === 'cross') {
    const { footprint, panels } = textureGeometry('cube', size);
    const placed = panels.map((panel, face) => ({ ...panel, x: CROSS[face][0] * size, y: CROSS[face][1] * size }));
    return { width: 4 * size, height: 3 * size, footprint, panels: placed };
  }
  if (layout === 'fisheye') {
    // A dome master: looking up the dome's axis, with the front (−Z) at the bottom.
    const [right, up, forward] = frameOf([0, 90 - tilt]);
    return single(size, size, PROJECTION.fisheye, [right, scale(up, -1), forward], Math.PI / size);
  }
  if (layout === 'perspective') {
    const height = Math.max(Math.round(size / view.aspect), 1);
    if (height > WIDEST) throw new InputError(`view.aspect: makes the image ${height} high; keep it to ${WIDEST}`);
    const [right, up, forward] = frameOf(view.direction, view.roll);
    const half = Math.tan(radians(view.fov / 2));
    return single(
      size,
      height,
      PROJECTION.planar,
      [scale(right, (half * size) / height), scale(up, -half), forward],
      (2 * half) / height,
    );
  }
  return textureGeometry(layout, size);
}

/** The size of a layout's image, and the direction that each part of it shows. */
export function geometryOf(sampling: Sampling): SkyGeometry {
  const { panels, ...image } = unoriented(sampling);
  const { layout, orientation = IDENTITY } = sampling;
  return { ...image, layout, panels: panels.map((panel) => ({ ...panel, basis: multiply(orientation, panel.basis) })) };
}
