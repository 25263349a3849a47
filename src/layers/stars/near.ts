// The near stars of a layer with depth, as an element. A sky without them does not download it.
import type { LayerSetting } from '../../document/definition';
import type { SkyElement, Viewpoint } from '../../document/element';
import { LIST_WIDTH, type FrameList, type ImagePlace } from '../../document/frame-image';
import { starsPart } from '../../generated/shaders/layers/stars/draw';
import { partState } from '../../job/draw-part';
import { pass, type Pass } from '../../job/job';
import { once } from '../../job/once';
import { hashSeeds } from '../../math/hash';
import { colourTable, FIRST_FLUX } from '../../stars/population';
import { motionOf, type DeepLayer, type Motion } from './motion';
import { LIST_ROWS, listNearStars } from './near-list';

/** The radiance of the glow ahead in a full jump. */
const TUNNEL = 0.25;

/** A sky whose stars are drawn sharp does not download it. */
const kernel = once(() => import('../../generated/shaders/layers/stars/nearStars'));

export function prepareNearStars(
  layer: DeepLayer,
  { seeds, settings }: LayerSetting,
): (viewpoint: Viewpoint) => SkyElement {
  const { depth, nearCount, brightness, bloom, halo } = layer;
  const field = { depth, count: nearCount, seed: hashSeeds(...seeds, 'near') };
  const palette = { colours: colourTable({ ...layer, brightness: 1 }), coolest: 0.9 * layer.youth };
  const look = { unit: FIRST_FLUX * brightness, bloom, halo, tunnel: TUNNEL * brightness };

  const frameList: FrameList = {
    rows: LIST_ROWS,
    write: (words, outlook) => listNearStars(words, field, palette, motionOf(layer, outlook)),
    draw: (list) => partState(starsPart, { stars: { ...look, list }, exposure: 2 ** settings.exposure }),
  };

  async function passOf(motion: Motion, onScreen: boolean): Promise<Pass> {
    const data = new Uint32Array(2 * LIST_WIDTH * LIST_ROWS);
    listNearStars(data, field, palette, motion);
    const table = { key: JSON.stringify([layer, seeds, motion]), data };
    const list: ImagePlace = { size: [LIST_WIDTH, LIST_ROWS], top: 0 };
    const params = { stars: { ...look, list }, onScreen: Number(onScreen) };
    return pass((await kernel()).nearStarsKernel, params, { table, cost: 3000 });
  }

  return (viewpoint) => {
    const motion = motionOf(layer, viewpoint);
    return {
      phase: 'near',
      plan: async ({ onScreen }) => [await passOf(motion, onScreen)],
      frameList,
      starlight: motion.farStars,
    };
  };
}
