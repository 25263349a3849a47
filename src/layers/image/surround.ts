// A panorama or a cube, as windows that each lie in a cap of the sky.
import { PROJECTION, type Cap, type Panel } from '../../job/job';
import { directionAt } from '../../job/tiles';
import { angleBetween, frameOf } from '../../math/directions';
import { multiply, scale, type Mat3 } from '../../math/vector';
import type { Level } from '../../pictures/levels';
import { windowsOf, type Beyond, type Window } from '../../pictures/windows';
import { ORIENTATIONS, UNMIRRORED_CUBE } from '../../planner/orientations';
import type { ImageLayer } from './index';

/** A CPU thread holds only the pages that its rows need, so a large picture is not copied whole to each. */
const PAGE_SIDE = 512;
/** Each page is a pass. */
const MOST_PAGES_ROUND = 16;
/** A smaller level is quicker whole. It is a panorama of 2048, or a cube of 512. */
const MOST_TEXELS_ROUND_WHOLE = 2048;

export function surroundWindows(level: Level, beyond: Beyond, texelsRound: number): Window[] {
  if (texelsRound <= MOST_TEXELS_ROUND_WHOLE) return windowsOf(level, beyond);
  return windowsOf(level, beyond, Math.max(PAGE_SIDE, Math.ceil(texelsRound / MOST_PAGES_ROUND)), true);
}

// prettier-ignore
const AS_IT_IS = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** From the picture's axes to the sky's. */
export function axesOf({ direction, rotation, madeFor }: ImageLayer, layout: 'equirect' | 'cube'): Mat3 {
  const usual = layout === 'cube' ? UNMIRRORED_CUBE : AS_IT_IS;
  const turn = madeFor === 'warpsky' ? AS_IT_IS : ((madeFor && ORIENTATIONS[madeFor][layout]) ?? usual);
  const [right, up, forward] = frameOf(direction, rotation);
  return multiply([right, up, scale(forward, -1)], [turn.slice(0, 3), turn.slice(3, 6), turn.slice(6)] as Mat3);
}

/** Points along each of a window's sides that its cap is fitted to. */
const STEPS = 4;
/** In radians, for rounding. */
const MARGIN = 0.002;

/** `basis` is that of a face or of the panorama, in the sky's axes. A window that is a quarter of a panorama or more has no cap. */
export function capOf({ x, y, width, height, params }: Window, isPanorama: boolean, basis: Mat3): Cap | undefined {
  const [wide, high] = params.levelSize;
  if (isPanorama && 4 * width > wide) return undefined;
  const projection = isPanorama ? PROJECTION.panorama : PROJECTION.planar;
  const panel: Panel = { x: 0, y: 0, width: 2, height: 2, projection, basis };
  // A panorama's panel is half as high as it is wide.
  const at = (s: number, t: number): Cap['centre'] =>
    directionAt(panel, (2 * (x + s * width)) / wide, ((isPanorama ? 1 : 2) * (y + t * height)) / high);
  const centre = at(0.5, 0.5);
  const shares = Array.from({ length: STEPS + 1 }, (_, i) => i / STEPS);
  const rim = shares.flatMap((share) => [at(share, 0), at(share, 1), at(0, share), at(1, share)]);
  return { centre, radius: Math.max(...rim.map((point) => angleBetween(centre, point))) + MARGIN };
}
