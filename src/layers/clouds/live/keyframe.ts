// The job of one keyframe, and what is needed to read it later.
import type { ResolvedSky } from '../../../document/element';
import type { Keyframe, Pose } from '../../../document/weather';
import { keyframeKernel } from '../../../generated/shaders/layers/clouds/live/keyframe';
import { flatJob, pass } from '../../../job/job';
import type { Vec2, Vec3 } from '../../../math/vector';
import { kilometresOf } from '../../air/jobs';
import type { Deck } from '../decks';
import { daylightIn, sightOf } from '../sight';
import { layoutOf, type KeyframeLayout } from './layout';
import { shadowsOf, type Shadows } from './shadows';
import { sidesOf, stereographicRadiusOf } from './sides';

export interface CloudKeyframe extends Keyframe {
  layout: KeyframeLayout;
  /** The stereographic radius of its horizon. */
  horizon: number;
  band: number;
  /** Of each deck, in the order of the maps' `layer`. */
  velocities: Vec2[];
  /** The height in kilometres below which there is no cloud. */
  ceiling: number;
  lights: Vec3[];
  shadows: Shadows;
}

/** The sine of the horizon's elevation. */
export function horizonSineOf({ world }: ResolvedSky, metres: number): number {
  return -Math.sqrt(1 - (world!.radius / (world!.radius + kilometresOf(metres))) ** 2);
}

export function keyframeOf(
  sky: ResolvedSky,
  decks: Deck[],
  pose: Pose,
  width: number,
  hasShadows: boolean,
): CloudKeyframe {
  const sight = sightOf(sky, decks, pose.position);
  const { params, table, cost, lights } = sight;
  const ceiling = Math.min(...Array.from(params.decks, ({ bottom }) => bottom));
  const sine = horizonSineOf(sky, pose.position[1]);
  const horizon = stereographicRadiusOf(sine);
  const { band, upperShare } = sidesOf(params, horizon, ceiling);
  const layout = layoutOf(width, upperShare);
  const shadows = shadowsOf(sight, decks, sine);
  const job = {
    maps: layout.maps.map(({ x, y, width: columns, height }) => [x, y, columns, height]),
    shadowHeights: shadows.heights.slice(0, 4),
    shadowTowards: shadows.towards,
    shadowPlane: shadows.plane,
    shadowLean: shadows.lean,
    shadowFineness: hasShadows ? shadows.fineness : 0,
    horizon,
    band,
    daylight: daylightIn(sky),
  };
  return {
    pose,
    job: flatJob(layout, 2, pass(keyframeKernel, { ...params, job }, { table, cost })),
    probeRows: layout.probeRows,
    layout,
    horizon,
    band,
    velocities: decks.map(({ velocity }) => velocity),
    ceiling,
    lights: lights.map(({ towards }) => towards),
    shadows,
  };
}
