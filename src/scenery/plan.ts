import type { Job } from '../job/job';
import { typeOf, type ParsedSky } from '../sky/document';
import type { Inset } from '../sky/insets';
import type { SkyGeometry } from '../sky/layouts';
import { planSky, visibleLayers, type Stacking } from '../sky/plan';
import { planStarList, type StarList } from '../sky/stars/list';
import { MOST_INSETS } from './state';
import type { Shape } from './textures';

export interface Setting {
  geometry: SkyGeometry;
  /** Whether stars and insets are drawn apart from the far image. */
  isSharp: boolean;
  stacking?: Stacking;
}

/** How a document is shared out among a scenery's textures. */
export interface Plan {
  document: ParsedSky;
  far: Job;
  insets: Inset[];
  /** The listing goes on while the rest bakes. */
  stars: Promise<StarList | undefined>;
}

export function farShape({ panels }: SkyGeometry): Shape {
  const [{ width, height }] = panels;
  return { holds: 'light', width, height, faces: panels.length, hasMips: true };
}

let insetPlanner: typeof import('../sky/insets') | undefined;

export const planFar = (sky: ParsedSky, { geometry, isSharp, stacking }: Setting, signal?: AbortSignal): Promise<Job> =>
  planSky(sky, geometry, { encoding: 'half', stars: !isSharp, stacking, signal });

/** Unless `hasRoom` accepts the insets, their layers go into the far image. */
export async function planScenery(
  document: ParsedSky,
  setting: Setting,
  signal: AbortSignal,
  hasRoom?: (insets: Inset[]) => boolean,
): Promise<Plan> {
  const { geometry, isSharp } = setting;
  const chosen = visibleLayers(document)
    .filter((layer) => isSharp && hasRoom && typeOf(layer).extentOf)
    .slice(0, MOST_INSETS);
  const rest = { ...document, layers: document.layers.filter((layer) => !chosen.includes(layer)) };
  async function planInsets(): Promise<Inset[]> {
    insetPlanner ??= await import('../sky/insets');
    return insetPlanner.planInsets(document, chosen, geometry.footprint);
  }
  const [far, insets] = await Promise.all([planFar(rest, setting, signal), chosen.length ? planInsets() : []]);
  if (insets.length && !hasRoom!(insets)) return planScenery(document, setting, signal);
  const stars = isSharp ? planStarList(rest, signal) : Promise.resolve(undefined);
  // An update that fails sooner never waits for it.
  stars.catch(() => {});
  return { document, far, insets, stars };
}
