// Finds how much light half floats lose. A bake marks each value that they cannot hold by making it negative.
import { bake } from '../bake/bake';
import { checkBakeOptions, type BakeOptions } from '../bake/options';
import type { Panel } from '../job/job';
import { solidAngleAt } from '../lighting/solid-angle';
import { fromHalf, HALVES, LARGEST_HALF } from '../math/half';
import type { ParsedSky } from '../layers';
import type { SkyGeometry } from '../planner/layouts';

const SIGNS = 0x80008000;
/** Undoes the scale in wgsl/stack/finish.wgsl. */
const OVERFLOW_UNIT = -(2 ** 24);
const WORTH_A_WARNING = 0.01;
/** Layers keep their flux at any size, so a small bake tells how much light there is in all. */
const PROBE_TEXELS = 2 ** 17;

const holds = (panel: Panel, x: number, y: number): boolean =>
  x >= panel.x && x < panel.x + panel.width && y >= panel.y && y < panel.y + panel.height;

function angleOf({ width, panels }: SkyGeometry, texel: number): number {
  const [x, y] = [texel % width, Math.floor(texel / width)];
  const panel = panels.find((each) => holds(each, x, y));
  return panel ? solidAngleAt(panel, x - panel.x + 0.5, y - panel.y + 0.5) : 0;
}

export class Overflow {
  private lost = 0;

  constructor(private readonly geometry: SkyGeometry) {}

  /** Counts what is marked in RGBA rows from `top` down, and puts the largest half in its place. */
  clamp(halves: Uint16Array, top: number): void {
    const words = new Int32Array(halves.buffer, halves.byteOffset, halves.length / 2);
    for (let word = 0; word < words.length; word++) {
      if (!(words[word] & SIGNS)) continue;
      for (let i = 2 * word; i < 2 * word + 2; i++) {
        if (halves[i] < HALVES) continue;
        const excess = Math.max(fromHalf(halves[i]) * OVERFLOW_UNIT - LARGEST_HALF, 0);
        this.lost += excess * angleOf(this.geometry, top * this.geometry.width + (i >> 2));
        // A negative zero is no mark.
        halves[i] = halves[i] === 0x8000 ? 0 : HALVES - 1;
      }
    }
  }

  /** `options` are those of the bake. */
  async warning(sky: ParsedSky, options: BakeOptions & { size: number }): Promise<string | undefined> {
    if (!this.lost) return undefined;
    const { width, height } = this.geometry;
    const size = Math.ceil(options.size * Math.min(Math.sqrt(PROBE_TEXELS / (width * height)), 1));
    const probe = { ...options, size, alpha: false, onProgress: undefined };
    const { geometry } = checkBakeOptions(probe);
    const { data } = await bake(sky, probe);
    let total = 0;
    for (let i = 0; i < data.length; i += 3) total += (data[i] + data[i + 1] + data[i + 2]) * angleOf(geometry, i / 3);
    const share = this.lost / total;
    if (share <= WORTH_A_WARNING) return undefined;
    const percent = Math.min(Math.round(100 * share), 99);
    return `half floats stop at 65,504, so about ${percent}% of the light is lost; use a .hdr file, or a lower exposure`;
  }
}
