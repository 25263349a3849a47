// Plans the job that bakes a sky's elements into one image.
import type { Bending, BentLayer } from '../document/bending';
import { isInSpace, type ResolvedSky, type SkyElement } from '../document/element';
import type { AnySky, SkySettings } from '../document/sky';
import type { Absorption } from '../document/traits';
import { directionsKernel } from '../generated/shaders/stack/directions';
import { finishKernel } from '../generated/shaders/stack/finish';
import { pass, type Bounds, type Job, type Panel, type Pass } from '../job/job';
import { invert, multiply } from '../math/vector';
import { contextOf, holeOf, splitAt, type Hole } from './context';
import type { SkyGeometry } from './layouts';
import { resolveSky } from './resolve';

/** wgsl/stack/finish.wgsl goes by this order. */
const ENCODINGS = ['float', 'half', 'markedHalf', 'srgb8', 'srgb16'] as const;
export type Encoding = (typeof ENCODINGS)[number];

export interface PlannedLayer {
  absorbs?: Absorption;
  passes: Pass[];
}

/** Gives the passes that fill the RADIANCE planes. `start` is the one that a layer's own passes must follow. */
export type Stacking = (start: Pass, layers: PlannedLayer[]) => Pass[];

const inOrder: Stacking = (start, layers) => [start, ...layers.flatMap(({ passes }) => passes)];

export interface Output {
  encoding: Encoding;
  /** Whether it has the stars, and the other points of light. */
  stars: boolean;
  alpha?: boolean;
  /** Default: `start`, then each layer's passes. It serves only where all the elements are in space. */
  stacking?: Stacking;
  /** Elements that still act on the others, but are not in this image. */
  omitted?: SkyElement[];
  signal?: AbortSignal;
  /** Hears of each element's passes as soon as they are known, which is long before the stars have been listed. */
  onPlanned?: (passes: Pass[]) => void;
}

/** The last pass of an image, and the words that it writes for each texel. */
export function finishOf({ exposure }: SkySettings, encoding: Encoding, alpha: boolean): [Pass, number] {
  const words = encoding === 'float' ? (alpha ? 4 : 3) : encoding === 'srgb8' ? 1 : 2;
  const params = { gain: 2 ** exposure, encoding: ENCODINGS.indexOf(encoding), alpha: Number(alpha), words };
  return [pass(finishKernel, params), words];
}

/** Displaced directions move what a pass covers. Passes that had the same bounds still do. */
function widened(passes: Pass[], angle: number): Pass[] {
  const wider = new Map<Bounds, Bounds>();
  return passes.map(({ bounds, ...rest }) => {
    if (bounds && !wider.has(bounds)) wider.set(bounds, { ...bounds, radius: bounds.radius + angle });
    return { ...rest, bounds: bounds && wider.get(bounds) };
  });
}

export const isPointlike = ({ stars, phase }: SkyElement): boolean =>
  Boolean(stars) || phase === 'near' || phase === 'points';

/** An image in the sky's own axes. */
export async function planElements(
  sky: ResolvedSky,
  { layout, ...geometry }: SkyGeometry,
  { encoding, stars, alpha = false, stacking = inOrder, omitted = [], signal, onPlanned }: Output,
): Promise<Job> {
  const elements = sky.elements.filter(
    (element) => !element.isUndrawn && !omitted.includes(element) && (stars || !isPointlike(element)),
  );
  async function plan(element: SkyElement, footprint: number, bending?: Bending): Promise<PlannedLayer & BentLayer> {
    const listsStars = Boolean(element.stars);
    const context = contextOf(sky, element, listsStars ? geometry.footprint : footprint, layout === 'perspective');
    const passes = await element.plan({ ...context, bending, signal });
    onPlanned?.(passes);
    return { absorbs: element.absorbs, listsStars, passes };
  }
  const hole = holeOf(sky);
  const [behind] = splitAt(hole, elements);
  async function planBent({ bending }: Hole): Promise<PlannedLayer> {
    const planAt = (footprint: number): Promise<BentLayer[]> =>
      Promise.all(behind.map((element) => plan(element, footprint, bending)));
    return { absorbs: 'solid', passes: await bending.stack(planAt, geometry.footprint) };
  }
  // All that lies behind a hole is drawn as one, in the place of the first of it.
  const planned = await Promise.all(
    elements.flatMap((element) => {
      if (!behind.includes(element)) return plan(element, geometry.footprint);
      return element === behind[0] ? planBent(hole!) : [];
    }),
  );

  const stack = (elements.every(isInSpace) ? stacking : inOrder)(pass(directionsKernel, {}), planned);
  const displacement = elements.reduce((sum, element) => sum + (element.displacement ?? 0), 0);
  const [finish, words] = finishOf(sky.settings, encoding, alpha);
  return { ...geometry, words, passes: [...(displacement ? widened(stack, displacement) : stack), finish] };
}

/** Makes an image's directions the observer's. */
export function turnedPanels({ viewpoint, moved }: ResolvedSky, panels: Panel[]): Panel[] {
  if (!moved && !viewpoint.wheel) return panels;
  const toSky = invert(viewpoint.toWorld);
  return panels.map((panel) => ({ ...panel, basis: multiply(toSky, panel.basis) }));
}

/** An image as the sky's observer sees it. */
export const planView = (sky: ResolvedSky, geometry: SkyGeometry, output: Output): Promise<Job> =>
  planElements(sky, { ...geometry, panels: turnedPanels(sky, geometry.panels) }, output);

export const planSky = async (document: AnySky, geometry: SkyGeometry, output: Output): Promise<Job> =>
  planView(await resolveSky(document), geometry, output);
