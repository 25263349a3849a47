import { observerPart } from '../../generated/shaders/layers/observer/draw';
import { outlookKernel } from '../../generated/shaders/layers/observer/outlook';
import { solarSystemPart } from '../../generated/shaders/layers/solarSystem/draw';
import { partState } from '../../job/draw-part';
import { pass, type Panel } from '../../job/job';
import { invert, multiply, scale, type Mat3 } from '../../math/vector';
import type { Outlook } from '../../planner/observed';
import { hasAged, type Moment } from '../../astronomy/ephemeris';
import { shareRisen } from '../../astronomy/light';
import type { PlanetGlow } from '../solar-system/plan';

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

/** The draw's parts and wgsl/layers/observer/outlook.wgsl read the same figures. */
export function outlookOf(moment: Moment, hasGround: boolean, glows: PlanetGlow[], gain: number): Outlook {
  const toSky = invert(moment.toWorld);
  const horizon = hasGround ? moment.horizon : undefined;
  // The 2 keeps it above 0, which stands for no ground.
  const groundTop = horizon === undefined ? 0 : 2 + Math.sin(horizon);
  const columns = (factor: number): number[][] =>
    glows.flatMap(({ centre, reach, flux, core }) => [
      [...centre, reach],
      [...scale(flux, factor), core],
    ]);
  const turn = (panels: Panel[]): Panel[] => panels.map((panel) => ({ ...panel, basis: multiply(toSky, panel.basis) }));
  return {
    moment,
    toWorld: moment.toWorld,
    hasAged: (then) => hasAged(then, moment),
    shareRisen: (direction, radius) => shareRisen({ ...moment, horizon }, direction, radius),
    parts: [
      partState(observerPart, { turn: quaternionOf(toSky), groundTop }),
      ...(glows.length ? [partState(solarSystemPart, { count: glows.length, glows: columns(gain) })] : []),
    ],
    turn,
    finish({ passes, panels, ...job }, stars) {
      // The whole turn is among its parameters, so that equal passes still mean an equal image.
      const own = pass(
        outlookKernel,
        { toSky, groundTop, count: stars ? glows.length : 0, glows: columns(1) },
        { cost: 300 },
      );
      return { ...job, panels: turn(panels), passes: [...passes.slice(0, -1), own, passes.at(-1)!] };
    },
  };
}
