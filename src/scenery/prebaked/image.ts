// A far image that was baked at build time. Only an app that hands one over downloads this.
import { pauseIfDue } from '../../job/slices';
import { clamp } from '../../math/vector';
import type { Plan } from '../plan';
import type { Fill } from '../staging';
import { allOf } from '../textures';
import { decodeCodes } from './codes';
import { cornerOf, type Contents } from './format';
import { bytesOf, contentsOf, refusal } from './read';
import { mismatchOf } from './recipe';
import { lightOf, packedOf, placingOf } from './texels';

/** In one upload, which then takes about a millisecond of the calling thread. */
const MOST_TEXELS = 2 ** 16;

/** How an update is paced. */
export interface Pacing {
  /** The most texels for one call of `spend`. */
  budget?: number;
  /** Resolves when so many texels may be computed. */
  spend(texels: number): Promise<void>;
}

export class PrebakedImage {
  constructor(
    private readonly file: Uint8Array<ArrayBuffer>,
    private readonly contents: Contents,
  ) {}

  /** Nothing if it is the far image of this plan. */
  refusalOf({ document, sky, far }: Plan): Error | undefined {
    const { size, recipe } = this.contents;
    const mismatch = mismatchOf(recipe, document, sky);
    if (mismatch) return refusal(`the file is of another sky: ${mismatch}`);
    if (size === far.width) return undefined;
    const remedy = `give { size: ${size} }, or run "warpsky prebake --size ${far.width}"`;
    return refusal(`the file's size is ${size}, and the sky's ${far.width}`, remedy);
  }

  fillFor<Handle>({ far }: Plan, { budget = Infinity, spend }: Pacing): Fill<Handle> {
    const { file, contents } = this;
    const { size } = contents;
    const most = clamp(Math.floor(Math.min(budget, MOST_TEXELS) / size), 1, size);
    return async ({ bake, scenery }, target) => {
      const codes = await decodeCodes(file, size, most);
      const room = new Uint32Array(2 * size * most);
      try {
        for (const [face, panel] of far.panels.entries()) {
          const placing = placingOf(panel);
          const [left, first] = cornerOf(size, placing.face);
          for (let top = 0; top < size; top += most) {
            const height = Math.min(most, size - top);
            await bake.wait(spend(size * height).then(pauseIfDue));
            const strip = codes.read({ x: left, y: first + top, width: size, height });
            const light = lightOf(contents, placing, top, strip, room);
            const words = target.holds === 'packed' ? packedOf(light, face * size + top) : light;
            const y = placing.flipsY ? size - top - height : top;
            bake.call(() => scenery.textures.write(target, words, { face, x: 0, y, width: size, height }));
          }
        }
      } finally {
        codes.close();
      }
      return allOf(target);
    };
  }
}

export async function openImage(given: unknown): Promise<PrebakedImage> {
  const file = await bytesOf(given);
  return new PrebakedImage(file, contentsOf(file));
}
