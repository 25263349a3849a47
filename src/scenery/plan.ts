import type { Job } from '../job/job';
import { once } from '../job/once';
import { typeOf, type Layer, type ParsedSky } from '../document/document';
import type { Inset } from '../planner/insets';
import type { SkyGeometry } from '../planner/layouts';
import { observed, type ObservedSky } from '../planner/observed';
import { drawnLayers, holeDepth, planSky, visibleLayers, withoutDrawing, type Stacking } from '../planner/plan';
import { planStarList, type StarList } from '../planner/star-list';
import { MOST_INSETS } from './state';
import type { Shape } from './textures';

export interface Setting {
  geometry: SkyGeometry;
  /** Whether stars and insets are drawn apart from the far image. */
  isSharp: boolean;
  stacking?: Stacking;
  /** The widest image of an inset. */
  insetSize?: number;
  /** For a far image of four bytes a texel. */
  compact?: typeof import('./compact');
}

/** How a document is shared out among a scenery's textures. */
export interface Plan {
  document: ParsedSky;
  /** The layers that were shared out. With an outlook they are in equatorial axes, and the draw turns them. */
  sky: ObservedSky;
  far: Job;
  insets: Inset[];
  /** The listing goes on while the rest bakes. */
  stars: Promise<StarList | undefined>;
}

export function farShape({ geometry: { panels }, compact }: Setting): Shape {
  const [{ width, height }] = panels;
  return { holds: compact ? 'packed' : 'light', width, height, faces: panels.length, hasMips: true };
}

const LEAST_SHRUNK = 1024;

const insetPlanner = once(() => import('../planner/insets'));

export const planFar = (
  sky: ParsedSky,
  { geometry, isSharp, stacking, compact }: Setting,
  signal?: AbortSignal,
): Promise<Job> =>
  planSky(sky, geometry, { encoding: 'half', stars: !isSharp, stacking, signal }).then(compact?.packed);

/** A layer behind a black hole is seen twice, and so may take two insets. */
function insetLayers(sky: ParsedSky): Layer[] {
  const visible = visibleLayers(sky);
  const depth = holeDepth(visible);
  let taken = 0;
  return drawnLayers(sky).filter(
    (layer) => typeOf(layer).extentOf && (taken += visible.indexOf(layer) < depth ? 2 : 1) <= MOST_INSETS,
  );
}

/** Unless `hasRoom` accepts the insets, large ones shrink, and then their layers go into the far image. */
export async function planScenery(
  document: ParsedSky,
  setting: Setting,
  signal: AbortSignal,
  hasRoom?: (insets: Inset[]) => boolean,
): Promise<Plan> {
  const { geometry, isSharp } = setting;
  const sky: ObservedSky = isSharp ? await observed(document) : document;
  const chosen = isSharp && hasRoom ? insetLayers(sky) : [];
  const rest = { ...withoutDrawing(sky, [...chosen, sky.outlook?.exposer as Layer]), outlook: undefined };
  async function planInsets(): Promise<Inset[]> {
    return (await insetPlanner()).planInsets(sky, chosen, geometry.footprint, setting.insetSize);
  }
  const [far, insets] = await Promise.all([planFar(rest, setting, signal), chosen.length ? planInsets() : []]);
  if (insets.length && !hasRoom!(insets)) {
    const insetSize = Math.max(...insets.map(({ images }) => images[0].side)) / 2;
    return planScenery(document, { ...setting, insetSize }, signal, insetSize < LEAST_SHRUNK ? undefined : hasRoom);
  }
  const stars = isSharp ? planStarList(rest, signal) : Promise.resolve(undefined);
  // An update that fails sooner never waits for it.
  stars.catch(() => {});
  return { document, sky, far, insets, stars };
}
