// The turn of the sky and the plain ground, for an observer who stands on a globe.
import { plainHorizonOf, type ResolvedSky, type SkyElement, type Viewpoint } from '../../document/element';
import { observerPart } from '../../generated/shaders/layers/observer/draw';
import { groundKernel } from '../../generated/shaders/layers/observer/ground';
import { partState } from '../../job/draw-part';
import { pass } from '../../job/job';
import { invert, type Mat3 } from '../../math/vector';

/** x, y, z and w. It starts from the largest of them, which keeps the others' digits. */
function quaternionOf([[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]]: Mat3): number[] {
  const rows = [
    [1 + xx - yy - zz, xy + yx, xz + zx, yz - zy],
    [xy + yx, 1 - xx + yy - zz, yz + zy, zx - xz],
    [xz + zx, yz + zy, 1 - xx - yy + zz, xy - yx],
    [yz - zy, zx - xz, xy - yx, 1 + xx + yy + zz],
  ];
  const best = rows.find((row, i) => row[i] >= 0.99)!;
  return best.map((part) => part / Math.hypot(...best));
}

/** The y of the direction in which the ground ends. The 2 keeps it above 0, which stands for no ground. */
function groundTopOf(sky: ResolvedSky): number {
  const horizon = plainHorizonOf(sky);
  return horizon === undefined ? 0 : 2 + Math.sin(horizon);
}

export function groundOf({ toWorld }: Viewpoint): SkyElement {
  const toSky = invert(toWorld);
  return {
    phase: 'ground',
    // It runs even with no ground, and has the whole turn among its parameters, so that equal passes mean an equal image.
    plan: ({ sky }) => [pass(groundKernel, { toSky, groundTop: groundTopOf(sky) })],
    draw: (sky) => partState(observerPart, { turn: quaternionOf(toSky), groundTop: groundTopOf(sky) }),
  };
}
