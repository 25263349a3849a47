// The job of one keyframe, and what is needed to read it later.
import type { ResolvedSky } from '../../../document/element';
import type { Keyframe, Pose } from '../../../document/weather';
import { keyframeKernel } from '../../../generated/shaders/layers/clouds/live/keyframe';
import { flatJob, pass } from '../../../job/job';
import type { Vec2, Vec3 } from '../../../math/vector';
import { kilometresOf } from '../../air/jobs';
import { daylightIn } from './part';
import type { Deck } from '../decks';
import { sightOf, type Sight } from '../sight';
import { layoutOf, type KeyframeLayout } from './layout';
import { shadowsOf, type Shadows } from './shadows';

/** The share of the rows that look above the horizon, from under all the clouds, from among them and from over them. */
const UPPER_SHARES = { under: 0.94, among: 0.5, over: 0.15 };
/** In kilometres. Rows move over gradually within this far of the clouds, and as the ground's shadows come into view. */
const [NEARBY, GROUND_IN_VIEW] = [0.3, 1];
/** What the ground then takes. */
const GROUND_SHARE = 0.08;

export interface CloudKeyframe extends Keyframe {
  layout: KeyframeLayout;
  /** The stereographic radius of its horizon. */
  horizon: number;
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

function upperShareOf({ height, decks }: Sight['params'], ceiling: number): number {
  const { under, among, over } = UPPER_SHARES;
  const past = (gap: number, span: number): number => Math.min(Math.max(gap, 0) / span, 1);
  const top = Math.max(...Array.from(decks, (deck) => deck.top));
  const fromUnder = under - GROUND_SHARE * past(height, GROUND_IN_VIEW) - among;
  const room = Math.min(NEARBY, ceiling / 2) || 1;
  return among + fromUnder * past(ceiling - height, room) + (over - among) * past(height - top, NEARBY);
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
  const layout = layoutOf(width, decks.length ? upperShareOf(params, ceiling) : undefined);
  const sine = horizonSineOf(sky, pose.position[1]);
  const horizon = Math.sqrt((1 - sine) / (1 + sine));
  const shadows = shadowsOf(sight, decks, sine);
  const job = {
    maps: layout.maps.map(({ x, y, width: columns, height }) => [x, y, columns, height]),
    shadowHeights: shadows.heights.slice(0, 4),
    shadowTowards: shadows.towards,
    shadowPlane: shadows.plane,
    shadowLean: shadows.lean,
    shadowFineness: hasShadows ? shadows.fineness : 0,
    horizon,
    daylight: daylightIn(sky),
  };
  return {
    pose,
    job: flatJob(layout, 2, pass(keyframeKernel, { ...params, job }, { table, cost })),
    probeRows: layout.probeRows,
    layout,
    horizon,
    velocities: decks.map(({ velocity }) => velocity),
    ceiling,
    lights: lights.map(({ towards }) => towards),
    shadows,
  };
}
