import { starsKernel } from '../../generated/shaders/layers/stars/stars';
import { pass, type Pass } from '../../job/job';
import { chord } from '../../math/directions';
import type { PlanContext } from '../../document/element';
import { prepareCatalogue } from '../../stars/catalogue';
import type { StarSet } from '../../document/star-settings';

/** The length of `discs` in wgsl/layers/stars/texel.wgsl. */
const MOST_DISCS = 16;
/** Sorting costs as the grid's rows squared, and searching as 1 / (rows × footprint). This balances the two. */
const ROWS_SCALE = 24;

export async function bakedStars(set: StarSet, context: PlanContext): Promise<Pass[]> {
  const { sky, footprint, onScreen, bending, discsInFront, signal } = context;
  const { count } = 'list' in set ? set : set.settings;
  // A texel looks at the stars within about two texels of it.
  const cost = 500 + 40 * count * Math.min(1.5 * footprint ** 2, 1);
  // Powers of two let images of about one size share a catalogue.
  const mostRows = 2 ** Math.round(Math.log2(ROWS_SCALE / Math.cbrt(footprint)));
  const table = await prepareCatalogue([{ set, bending }], signal, mostRows < 256 ? mostRows : undefined);
  const discs = discsInFront.slice(0, MOST_DISCS).map(({ centre, radius }) => [...centre, chord(radius)]);
  const gain = sky.elements.reduce((left, { starlight = 1 }) => left * starlight, 1);
  const params = { onScreen: Number(onScreen), gain, discs, discCount: discs.length };
  return [pass(starsKernel, params, { cost, table, onCpu: 'layers/stars/starBlocks' })];
}
