// An inset is a bounded element in small images of its own: one for each size of pixel, so that it is as sharp through any
// lens as a bake would be. wgsl/stack/inset.wgsl says what the images hold.
import { insetKernel } from '../generated/shaders/stack/inset';
import { flatPanel, keyOf, pass, PROJECTION, type Cap, type Job, type Pass } from '../job/job';
import { angleBetween, chord, frameOf, toVector } from '../math/directions';
import type { Mat3, Vec2 } from '../math/vector';
import type { BentImage, BentLayer } from '../document/bending';
import { isInSpace, isLampOf, type ResolvedSky, type SkyElement } from '../document/element';
import { FINEST_FOOTPRINT, lensOf, levelsOf, levelsOfBall, type Lens, type Level } from './inset-sizes';
import type { Ball, Extent } from '../document/traits';
import { contextOf, holeOf, splitAt } from './context';
import { finishOf } from './plan';

export interface AtlasImage {
  side: number;
  plan(): Promise<Job>;
}

export interface InsetImage extends AtlasImage {
  lens: Lens;
}

/** All that a ball's images depend on, while its document stays the same. */
export interface Look {
  ball: Ball;
  shading: number[];
}

export interface Inset {
  /** Equal keys mean equal images. */
  key: string;
  frame: Mat3;
  /** The angle of the pixel that the first image suits. It doubles from each image to the next. */
  footprint: number;
  images: InsetImage[];
  /** A ball has the look that they show, and may have the profile of rings. */
  look?: Look;
  profile?: AtlasImage;
  /** How many of the sky's star sources lie behind it. */
  sourcesBehind: number;
  /** Where it hides those stars' halos too. */
  disc?: Cap;
  /** Whether one of the sky's directional lights stands for it. */
  isLamp: boolean;
  element: SkyElement;
}

/** An element, or one of its two images behind a black hole. */
type Subject = { element: SkyElement } & Pick<BentImage, 'extentAt'> & Partial<BentImage>;

const AHEAD: Vec2 = [0, 0];
/** The largest that every device has room for. */
const USUAL_INSET_SIZE = 2048;

const reaches =
  ({ direction, reach }: Extent) =>
  ({ bounds }: Pass): boolean =>
    !bounds || angleBetween(bounds.centre, toVector(direction)) < bounds.radius + reach;

/** Keeps a pass that ends within the body, as a ringed planet's surface does, off the rest of the image. */
function placedIn({ inner, body }: Lens, whole: Pass): Pass {
  const share = chord(whole.bounds?.radius ?? Math.PI) / body;
  return share < 1 ? { ...whole, bounds: { ...whole.bounds!, texels: inner * share } } : whole;
}

export const lookOf = ({ ball, shadingIn }: SkyElement, sky: ResolvedSky): Look | undefined =>
  ball && { ball, shading: shadingIn?.(sky) ?? [] };

// A host that asks for a small cube, and says no more, gets insets of at most four times its edge.
const sharedLevels = (extents: Extent[], farFootprint: number, insetSize?: number): Level[][] =>
  levelsOf(extents, insetSize ?? USUAL_INSET_SIZE, insetSize ?? 8 / farFootprint);

/** The side of each one's first image, if all these were planned together. */
export function widestSides(chosen: SkyElement[], farFootprint: number, insetSize?: number): number[] {
  const extents = chosen.map(({ extentAt }) => extentAt!(FINEST_FOOTPRINT));
  return sharedLevels(extents, farFootprint, insetSize).map(([{ side }]) => side);
}

/**
 * `chosen` are the sky's elements to plan, and `insetSize` is the widest image. The far image, which holds the other
 * elements, has texels of `farFootprint`. `ballSide` is that of each ball's first image, in place of its share.
 */
export async function planInsets(
  sky: ResolvedSky,
  chosen: SkyElement[],
  farFootprint: number,
  insetSize?: number,
  ballSide?: number,
): Promise<Inset[]> {
  const drawn = sky.elements.filter((element) => isInSpace(element) && !element.isUndrawn);
  const hole = holeOf(sky);
  const [finish, words] = finishOf(sky.settings, 'half', true);

  /** They are planned as they are for the far image. */
  const planOver = (others: SkyElement[]): Promise<BentLayer[]> =>
    Promise.all(others.map(async (other) => ({ passes: await other.plan(contextOf(sky, other, farFootprint)) })));

  async function planInset({ element, extentAt, cut }: Subject, levels: Level[]): Promise<Inset> {
    const extent = extentAt(FINEST_FOOTPRINT);
    const depth = drawn.indexOf(element);
    const inFront = drawn.slice(depth).filter((other) => !chosen.includes(other) && !other.stars && !other.ball);
    const [bentOver, straightOver] = await Promise.all(splitAt(hole, inFront).map(planOver));
    const over = straightOver.flatMap(({ passes }) => passes).filter(reaches(extent));
    // With nothing in front, its images do not depend on where it is, and moving it bakes nothing.
    const drawnAt = over.length || cut ? undefined : AHEAD;

    const images = levels.map((level): InsetImage => {
      const { side, footprint } = level;
      const lens = lensOf(extentAt(footprint), level);
      const stage = (covers: number): Pass =>
        pass(insetKernel, { frame: frameOf(drawnAt ?? extent.direction), lens, covers });
      async function planOwn(squeezed: number): Promise<BentLayer[]> {
        const own = await element.plan({ ...contextOf(sky, element, squeezed), drawnAt });
        return [{ passes: [...(cut ? own : own.map((each) => placedIn(lens, each))), stage(1)] }, ...bentOver];
      }
      async function plan(): Promise<Job> {
        const own = cut
          ? [...(await hole!.bending.stack(planOwn, footprint)).filter(reaches(extentAt(footprint))), ...cut(stage(1))]
          : (await planOwn(footprint))[0].passes;
        const panels = [{ ...flatPanel(side, side), projection: PROJECTION.inset }];
        return { width: side, height: side, words, footprint, panels, passes: [stage(0), ...own, ...over, finish] };
      }
      return { side, lens, plan };
    });
    const profile = element.rings?.profile();
    return {
      key: `${images[0].side} ${keyOf((await images[0].plan()).passes)}`,
      frame: frameOf(extent.direction),
      footprint: levels[0].footprint,
      images,
      look: lookOf(element, sky),
      profile: profile && { side: profile.width, plan: async () => profile },
      sourcesBehind: drawn.slice(0, depth).filter((other) => other.stars).length,
      disc: cut ? undefined : element.disc,
      isLamp: isLampOf(sky, element),
      element,
    };
  }

  const subjects = chosen.flatMap((element): Subject[] => {
    const extentAt = element.extentAt!;
    const images = hole?.behind.includes(element) ? hole.bending.imagesOf(extentAt, FINEST_FOOTPRINT) : [{ extentAt }];
    return images.map((image) => ({ element, ...image }));
  });
  const extents = subjects.map(({ extentAt }) => extentAt(FINEST_FOOTPRINT));
  const levels = sharedLevels(extents, farFootprint, insetSize).map((own, i) =>
    subjects[i].element.ball ? levelsOfBall(extents[i], own[0].side, ballSide) : own,
  );
  return Promise.all(subjects.map((subject, i) => planInset(subject, levels[i])));
}
