// A patch is a finer image of all that the far image holds, over a layer that has detail at every pixel.
import { isInSpace, type ResolvedSky, type SkyElement } from '../document/element';
import type { Detail } from '../document/traits';
import { patchSamplesKernel } from '../generated/shaders/stack/patchSamples';
import { flatPanel, keyOf, pass, PROJECTION, type Job, type Pass } from '../job/job';
import { PLANES } from '../job/planes';
import { angleBetween } from '../math/directions';
import type { Mat3, Vec2 } from '../math/vector';
import { planElements } from './plan';

/** As in wgsl/stack/patchBlock.wgsl. */
export const BLOCK_SIDE = 4;
export const BLOCK_SAMPLES = BLOCK_SIDE ** 2;
const BLOCK_WORDS = 4;
/** A patch's footprint, over the far image's. At the default size it is a pixel of 1080 lines at 60°. */
const FINENESS = 0.55;
/** A layer of a few texels keeps its flux by other means, which a rim would cut through. */
const LEAST_SAMPLES = 32;
/** The widest that there is room for: 147° across. */
const WIDEST_TANGENT = 0.75;
const PLENTY_STEP = 1 / 32;

export interface Patch {
  /** Equal keys mean equal samples in the same rows. */
  key: string;
  frame: Mat3;
  /** The angle between samples at its centre, and that of the pixel for which its layers are drawn. */
  spacing: number;
  footprint: number;
  farFootprint: number;
  blocks: Vec2;
  /** Its blocks fill these rows of the texture, end to end. */
  top: number;
  rows: number;
  width: number;
}

type Sized = Pick<Patch, 'frame' | 'spacing' | 'blocks' | 'rows'>;

/** The texture of the patches, which takes an eighth as much memory as a cube of that footprint. */
export function roomFor(farFootprint: number, largest: number): { width: number; height: number } {
  const size = 2 / farFootprint;
  const width = 2 ** Math.floor(Math.log2(Math.min(size, largest)));
  return { width, height: Math.min(Math.ceil(size ** 2 / 2 / width), largest) };
}

/** `plenty` is 1 for as many samples as the layer asks for, and 0 for one in each footprint. */
function sized({ frame, tangents, oversampling }: Detail, footprint: number, width: number, plenty: number): Sized {
  const spacing = footprint / oversampling ** plenty;
  const blocks = tangents.map((tangent) => Math.ceil((4 * Math.min(tangent, WIDEST_TANGENT)) / spacing / BLOCK_SIDE));
  return { frame, spacing, blocks: blocks as Vec2, rows: Math.ceil((blocks[0] * blocks[1]) / width) };
}

const rowsOf = (patches: Sized[]): number => patches.reduce((sum, { rows }) => sum + rows, 0);

const reaches =
  ({ frame, blocks, spacing }: Sized) =>
  ({ bounds }: Pass): boolean =>
    !bounds ||
    angleBetween(bounds.centre, frame[2]) <
      bounds.radius + 2 * Math.atan((Math.hypot(...blocks) * BLOCK_SIDE * spacing) / 4);

/** Shares the room among these layers, the largest first. They lose their oversampling before any goes without. */
export function planPatches(
  details: Detail[],
  far: Job,
  { width, height }: ReturnType<typeof roomFor>,
  most: number,
): Patch[] {
  const footprint = FINENESS * far.footprint;
  const sizedAt = (chosen: Detail[], plenty: number): Sized[] =>
    chosen.map((detail) => sized(detail, footprint, width, plenty));
  const areaOf = ({ tangents }: Detail): number => tangents[0] * tangents[1];
  const chosen: Detail[] = [];
  for (const detail of details.toSorted((a, b) => areaOf(b) - areaOf(a))) {
    const isWorthIt = 4 * Math.max(...detail.tangents) >= LEAST_SAMPLES * footprint;
    if (isWorthIt && chosen.length < most && rowsOf(sizedAt([...chosen, detail], 0)) <= height) chosen.push(detail);
  }
  let plenty = 1;
  while (rowsOf(sizedAt(chosen, plenty)) > height) plenty -= PLENTY_STEP;
  return sizedAt(chosen, plenty).map((own, i, all) => {
    const top = rowsOf(all.slice(0, i));
    // The far image's passes change whenever the patch's would, and they are planned already.
    const key = `${top} ${JSON.stringify(own)} ${keyOf(far.passes.filter(reaches(own)))}`;
    return { ...own, key, footprint, farFootprint: far.footprint, top, width };
  });
}

/** `insets` are the ids of the elements that are not in the far image for being those. */
export async function planPatch(
  sky: ResolvedSky,
  patch: Patch,
  insets: SkyElement['id'][],
  signal: AbortSignal,
): Promise<Job> {
  const { width, rows: height, footprint, frame, blocks, spacing } = patch;
  const geometry = {
    width,
    height,
    footprint,
    panels: [{ ...flatPanel(width, height), projection: PROJECTION.patch }],
  };
  const { passes } = await planElements(
    sky,
    { ...geometry, layout: 'cube' },
    {
      encoding: 'half',
      stars: false,
      omitted: sky.elements.filter((element) => !isInSpace(element) || insets.includes(element.id)),
      signal,
    },
  );
  const layers = passes.slice(1, -1).filter(reaches(patch));
  const params = { frame, blocks, spacing: spacing / 2, gain: 2 ** sky.settings.exposure };
  const between = (done: number): Pass => pass(patchSamplesKernel, { ...params, done }, { planes: PLANES.withBlock });
  const samples = Array.from({ length: BLOCK_SAMPLES }, (_, i) => [...layers, between(i + 1)]);
  return { ...geometry, words: BLOCK_WORDS, passes: [between(0), ...samples.flat()] };
}
