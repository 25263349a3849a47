// An inset is a bounded layer in small images of its own: one for each size of pixel, so that it is as sharp through any
// lens as a bake would be. wgsl/stack/inset.wgsl says what the images hold.
import { insetKernel } from '../generated/shaders';
import { flatPanel, keyOf, pass, PROJECTION, type Job, type Pass } from '../job/job';
import { angleBetween, chord, frameOf, toVector } from '../math/directions';
import { clamp, type Mat3, type Vec2 } from '../math/vector';
import { typeOf, type Layer, type ParsedSky } from './document';
import type { Extent } from './layer';
import { contextOf, finishOf, passesOf, visibleLayers } from './plan';

/** The `Lens` of wgsl/stack/lens.wgsl. */
export interface Lens {
  inner: number;
  outer: number;
  body: number;
  reach: number;
}

export interface InsetImage {
  /** A power of two. */
  side: number;
  lens: Lens;
  plan(): Promise<Job>;
}

export interface Inset {
  /** Equal keys mean equal images. */
  key: string;
  frame: Mat3;
  /** The angle of the pixel that the first image suits. It doubles from each image to the next. */
  footprint: number;
  images: InsetImage[];
  /** How many of the sky's star sources lie behind it. */
  sourcesBehind: number;
}

/** In radians: about a pixel of a 4K screen through a lens of 5°. */
const FINEST_FOOTPRINT = 4.5e-5;
const COARSEST_FOOTPRINT = 0.1;
/** Bilinear filtering blurs an image that has only one texel for each pixel. */
const TEXELS_A_PIXEL = 1.5;
/** Of an image's radius. The faint surroundings take the rest. */
const BODY_SHARE = 0.6;
/** The surroundings need this many texels even when the body is a dot. */
const SMALLEST_SIDE = 128;
const LARGEST_SIDE = 1024;
/** In the first images of all of a sky's insets together. */
const MOST_TEXELS = 2 ** 22;
const AHEAD: Vec2 = [0, 0];

function lensOf({ body, reach }: Extent, side: number, footprint: number): Lens {
  // A texel is left all round, for filtering.
  const outer = side / 2 - 1;
  const inner = Math.min((TEXELS_A_PIXEL * chord(body)) / footprint, BODY_SHARE * outer);
  return { inner, outer, body: Math.min(chord(body), 0.9 * chord(reach)), reach: chord(reach) };
}

/** Those of the layers' passes that reach an inset. They are planned as they are for the far image. */
async function passesOver(
  sky: ParsedSky,
  layers: Layer[],
  { direction, reach }: Extent,
  footprint: number,
): Promise<Pass[]> {
  const centre = toVector(direction);
  const planned = await Promise.all(layers.map((layer) => passesOf(layer, contextOf(sky, layer, footprint))));
  return planned.flat().filter(({ bounds }) => !bounds || angleBetween(bounds.centre, centre) < bounds.radius + reach);
}

/** `chosen` are the sky's layers to plan. The far image, which holds the others, has texels of `farFootprint`. */
export function planInsets(sky: ParsedSky, chosen: Layer[], farFootprint: number): Promise<Inset[]> {
  const layers = visibleLayers(sky);
  // A host that asks for a small cube gets insets of at most four times its edge.
  const allowed = Math.min(Math.sqrt(MOST_TEXELS / chosen.length), 8 / farFootprint);
  const largest = clamp(2 ** Math.floor(Math.log2(allowed)), 32, LARGEST_SIDE);
  const smallest = Math.min(SMALLEST_SIDE, largest);

  async function planInset(layer: Layer): Promise<Inset> {
    const extentAt = (footprint: number): Extent => typeOf(layer).extentOf!(layer, footprint);
    const extent = extentAt(FINEST_FOOTPRINT);
    const across = (2 * TEXELS_A_PIXEL * chord(extent.body)) / BODY_SHARE;
    const first = clamp(2 ** Math.round(Math.log2(across / FINEST_FOOTPRINT)), smallest, largest);
    const finest = Math.max(across / first, FINEST_FOOTPRINT);

    const depth = layers.indexOf(layer);
    const inFront = layers.slice(depth).filter((other) => !chosen.includes(other) && !typeOf(other).starsOf);
    const over = await passesOver(sky, inFront, extent, farFootprint);
    // With nothing in front, its images do not depend on where it is, and moving it bakes nothing.
    const direction = over.length ? extent.direction : AHEAD;
    const [finish, words] = finishOf(sky, 'half', true);

    const count = Math.max(Math.ceil(Math.log2(COARSEST_FOOTPRINT / finest)), 0) + 1;
    const images = Array.from({ length: count }, (_, level): InsetImage => {
      const [side, footprint] = [Math.max(first >> level, smallest), finest * 2 ** level];
      const lens = lensOf(extentAt(footprint), side, footprint);
      async function plan(): Promise<Job> {
        const stage = (covers: number): Pass => pass(insetKernel, { frame: frameOf(direction), lens, covers });
        const own = await passesOf({ ...layer, direction } as Layer, contextOf(sky, layer, footprint));
        const panels = [{ ...flatPanel(side, side), projection: PROJECTION.inset }];
        return {
          width: side,
          height: side,
          words,
          footprint,
          panels,
          passes: [stage(0), ...own, stage(1), ...over, finish],
        };
      }
      return { side, lens, plan };
    });
    return {
      key: keyOf((await images[0].plan()).passes),
      frame: frameOf(extent.direction),
      footprint: finest,
      images,
      sourcesBehind: layers.slice(0, depth).filter((other) => typeOf(other).starsOf).length,
    };
  }
  return Promise.all(chosen.map(planInset));
}
