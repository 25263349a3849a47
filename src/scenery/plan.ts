import { placeOf } from '../document/frame-image';
import { holeDepth, isInSpace, mingles, type ResolvedSky, type SkyElement } from '../document/element';
import type { Detail } from '../document/traits';
import { unlessAborted } from '../job/abort';
import type { PartState } from '../job/draw-part';
import type { Job } from '../job/job';
import { once } from '../job/once';
import type { ParsedSky } from '../layers';
import type { PictureSupply } from '../pictures/supply';
import type { Inset } from '../planner/insets';
import type { SkyGeometry } from '../planner/layouts';
import { isPointlike, planElements, planView, type Stacking } from '../planner/plan';
import { resolveSky } from '../planner/resolve';
import { planStarList, type StarList } from '../planner/star-list';
import { MOST_INSETS } from './state';
import type { Shape } from './textures';

export interface Setting {
  geometry: SkyGeometry;
  /** Whether stars and insets are drawn apart from the far image. */
  isSharp: boolean;
  supply?: PictureSupply;
  stacking?: Stacking;
  /** The widest image of an inset. */
  insetSize?: number;
  /** Whether layers get finer patches of the far image. Unless it is `later`, the first sky is not whole without them. */
  detail?: boolean | 'later';
  /** Whether a scene's materials read the air's haze. */
  hasHaze?: boolean;
  /** For a far image of four bytes a texel. */
  compact?: typeof import('./compact');
}

/** How a document is shared out among a scenery's textures. */
export interface Plan {
  document: ParsedSky;
  sky: ResolvedSky;
  /** Whether the draw does the work of some of its elements. The textures are then in the sky's own axes. */
  hasParts: boolean;
  far: Job;
  /** Whether the far image has more than `farElements`, for want of room for the insets. */
  isCrowded?: boolean;
  insets: Inset[];
  /** Where the far image is to have finer patches. */
  details: Detail[];
  /** The listing goes on while the rest bakes. */
  stars: Promise<StarList | undefined>;
}

export function farShape({ geometry: { panels }, compact }: Setting): Shape {
  const [{ width, height }] = panels;
  return { holds: compact ? 'packed' : 'light', width, height, faces: panels.length, hasMips: true };
}

const LEAST_SHRUNK = 1024;

const insetPlanner = once(() => import('../planner/insets'));

/** The parts of the draw that read no frame image. */
export const partsOf = (sky: ResolvedSky): PartState[] => sky.elements.flatMap(({ draw }) => draw?.(sky) ?? []);

/** Every part, for what does not depend on where the frame images will lie. */
export function allPartsOf(sky: ResolvedSky): PartState[] {
  const images = sky.elements.flatMap(({ frameImage }) => frameImage?.(sky) ?? []);
  const lists = sky.elements.flatMap(({ frameList }) => frameList?.draw({ size: [0, 0], top: 0 }) ?? []);
  return [...partsOf(sky), ...images.map((image) => image.draw(placeOf(image.jobAt(0)))), ...lists];
}

/** One image of all that the observer sees, but for the stars of a sharp sky. */
export const planWhole = (
  sky: ResolvedSky,
  { geometry, isSharp, stacking, compact }: Setting,
  signal?: AbortSignal,
): Promise<Job> =>
  planView(sky, geometry, { encoding: 'half', stars: !isSharp, stacking, signal }).then(compact?.packed);

/** An element behind a black hole is seen twice, and so may take two insets. Balls need theirs most, and the nearest first. */
function insetElements({ elements }: ResolvedSky): SkyElement[] {
  const depth = holeDepth(elements);
  const balls = elements.filter(({ ball, isUndrawn }) => ball && !isUndrawn).slice(-MOST_INSETS);
  let taken = balls.length;
  // The draw treats every inset as a body, so far elements can be insets only where they mingle with those.
  const phases = mingles(elements) ? ['body', 'far'] : ['body'];
  const ranked = phases.flatMap((phase) => elements.filter((element) => element.phase === phase));
  const others = ranked.filter((element) => {
    const { extentAt, ball, isUndrawn } = element;
    return extentAt && !ball && !isUndrawn && (taken += elements.indexOf(element) < depth ? 2 : 1) <= MOST_INSETS;
  });
  return elements.filter((element) => balls.includes(element) || others.includes(element));
}

/** What a sharp sky's far image holds. Released files of `warpsky prebake` hold the same, and must go on being accepted. */
export function farElements(sky: ResolvedSky): SkyElement[] {
  const insets = insetElements(sky);
  return sky.elements.filter(
    (each) => isInSpace(each) && !each.isUndrawn && !isPointlike(each) && !insets.includes(each),
  );
}

/** A patch under 18° across, such as one of a real sky's galaxies, does not repay its texture and its larger draw. */
const LEAST_TANGENT = 0.08;

const detailsOf = (sky: ResolvedSky): Detail[] =>
  farElements(sky).flatMap(({ detail }) => (detail && Math.max(...detail.tangents) >= LEAST_TANGENT ? detail : []));

/** The most radiance that the far image can hold, if each of its elements knows its own. */
export function farPeakOf({ sky, hasParts, isCrowded }: Plan): number | undefined {
  if (!hasParts || isCrowded) return undefined;
  const sum = farElements(sky).reduce((total, { peak = Infinity }) => total + peak, 0);
  return sum < Infinity ? sum * 2 ** sky.settings.exposure : undefined;
}

type HasRoom = (insets: Inset[]) => boolean;

/** Unless `hasRoom` accepts the insets, large ones shrink, and then their elements go into the far image. */
async function planSharp(
  sky: ResolvedSky,
  setting: Setting,
  signal: AbortSignal,
  hasRoom?: HasRoom,
): Promise<Pick<Plan, 'far' | 'isCrowded' | 'insets' | 'stars'>> {
  const { geometry, stacking, compact } = setting;
  const chosen = hasRoom ? insetElements(sky) : [];
  const omitted = [...chosen, ...sky.elements.filter((element) => !isInSpace(element))];
  const [far, insets] = await Promise.all([
    planElements(sky, geometry, { encoding: 'half', stars: false, stacking, omitted, signal }).then(compact?.packed),
    chosen.length
      ? insetPlanner().then(({ planInsets }) => planInsets(sky, chosen, geometry.footprint, setting.insetSize))
      : [],
  ]);
  if (insets.length && !hasRoom!(insets)) {
    const insetSize = Math.max(...insets.map(({ images }) => images[0].side)) / 2;
    return planSharp(sky, { ...setting, insetSize }, signal, insetSize < LEAST_SHRUNK ? undefined : hasRoom);
  }
  const stars = planStarList(sky, chosen, signal);
  // An update that fails sooner never waits for it.
  stars.catch(() => {});
  return { far, isCrowded: !hasRoom, insets, stars };
}

/** `seen` gives the viewpoint that balls' first images are for. */
export async function planScenery(
  document: ParsedSky,
  setting: Setting,
  signal: AbortSignal,
  hasRoom?: HasRoom,
  seen = (sky: ResolvedSky): ResolvedSky => sky,
): Promise<Plan> {
  // An app's loader may take long over a picture, and the next update must not wait for that.
  const sky = await unlessAborted(resolveSky(document, setting.supply), signal);
  if (setting.isSharp) {
    const hasParts = Boolean(sky.moved) || sky.elements.some(({ draw, frameImage }) => draw ?? frameImage);
    const planned = sky.elements.some(({ ball }) => ball) ? seen(sky) : sky;
    const details = setting.detail ? detailsOf(sky) : [];
    return { document, sky, hasParts, details, ...(await planSharp(planned, setting, signal, hasRoom)) };
  }
  const far = await planWhole(sky, setting, signal);
  return { document, sky, hasParts: false, far, insets: [], details: [], stars: Promise.resolve(undefined) };
}
