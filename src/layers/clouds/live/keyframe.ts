// The job of one keyframe, and what is needed to read it later.
import type { ResolvedSky } from '../../../document/element';
import type { Keyframe, Pose } from '../../../document/weather';
import { keyframeKernel } from '../../../generated/shaders/layers/clouds/live/keyframe';
import { flatJob, pass } from '../../../job/job';
import { fromHalf, toHalf } from '../../../math/half';
import { clamp, type Vec2, type Vec3 } from '../../../math/vector';
import { kilometresOf } from '../../air/jobs';
import { daylightIn } from './part';
import type { Deck } from '../decks';
import { sightOf, type Sight } from '../sight';
import { layoutOf, type KeyframeLayout } from './layout';
import { shadowsOf, type Shadows } from './shadows';

/** The share of the rows that look above the horizon, from under all the clouds, from among them and from over them. */
const UPPER_SHARES = { under: 0.94, among: 0.5, over: 0.08 };
/** In kilometres. Rows move over gradually within this far of the clouds, and as the ground's shadows come into view. */
const [NEARBY, GROUND_IN_VIEW] = [0.3, 1];
/** What the ground then takes. */
const GROUND_SHARE = 0.08;
/** The last row of a strip stands for all the sky above it, so it must be well clear of the clouds. */
const [BAND_MARGIN, NARROWEST_BAND] = [1.2, 1e-3];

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

const stereographicRadiusOf = (sine: number): number => Math.sqrt((1 - sine) / (1 + sine));

/** The `band` of layout.wgsl, as a half float holds it. */
function bandOf({ height, decks, medium: { radius } }: Sight['params'], horizon: number): number {
  const top = Math.max(0, ...Array.from(decks, (deck) => deck.top));
  if (height <= top) return 0;
  const grazing = stereographicRadiusOf(-Math.sqrt(1 - ((radius + top) / (radius + height)) ** 2));
  return fromHalf(toHalf(clamp(BAND_MARGIN * (1 - grazing / horizon), NARROWEST_BAND, 1)));
}

/** From under the clouds or among them. */
function upperShareOf(height: number, ceiling: number): number {
  const { under, among } = UPPER_SHARES;
  const fromUnder = under - GROUND_SHARE * Math.min(height / GROUND_IN_VIEW, 1) - among;
  return height < ceiling ? among + fromUnder * Math.min((ceiling - height) / Math.min(NEARBY, ceiling / 2), 1) : among;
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
  const band = bandOf(params, horizon);
  const layout = layoutOf(width, band ? UPPER_SHARES.over : upperShareOf(params.height, ceiling));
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
