// Keeps the texture from which a scene's materials take their aerial perspective. wgsl/draw/hazeLayout.wgsl describes it.
import type { ResolvedSky } from '../document/element';
import { HAZE_JOB, type HazeTable } from '../document/haze';
import type { Texture, Textures } from '../scenery/textures';
import { FreshImage, type Preparation } from './fresh-image';

const FADE_AREA = { x: 0, y: 2 * HAZE_JOB.height, width: 1, height: 1, face: 0 };
/** Weights are multiples of this, so that as half floats they add up to exactly 1. */
const WEIGHT_STEP = 1 / 1024;

/** The bits of a half float that holds the value exactly, and is not denormal. */
function halfOf(value: number): number {
  const exponent = Math.floor(Math.log2(value));
  return value && 1024 * (exponent + 14 + value / 2 ** exponent);
}

const tableOf = (sky: ResolvedSky): HazeTable | undefined => sky.elements.find(({ haze }) => haze)?.haze!(sky);

export class Haze<Handle> {
  private table?: FreshImage<Handle>;
  /** Which of the texture's two tables is the newest sky's. */
  private half = 0;
  private lastHadAir = false;
  private written = '';

  constructor(
    private readonly textures: Textures<Handle>,
    private readonly texture: Texture<Handle>,
  ) {}

  get isChanging(): boolean {
    return Boolean(this.table?.isChanging);
  }

  /** The result shows that sky's table, beside the last one's. `weigh` must follow it. */
  async prepare(sky: ResolvedSky, preparation: Preparation<Handle>): Promise<() => void> {
    const own = tableOf(sky);
    const table = own && (await FreshImage.prepare(own, false, preparation));
    return () => {
      this.table?.destroy();
      [this.lastHadAir, this.table, this.half] = [Boolean(this.table), table, 1 - this.half];
      table?.start(this.texture, this.half * HAZE_JOB.height);
    };
  }

  /** `faded` rises to 1 during a fade. */
  weigh(faded: number): void {
    const share = WEIGHT_STEP * Math.round(faded / WEIGHT_STEP);
    const [newest, last] = [this.table ? share : 0, this.lastHadAir ? 1 - share : 0];
    const [first, second] = this.half ? [last, newest] : [newest, last];
    const texel = second > first ? [HAZE_JOB.height, second, first, 0] : [0, first, second, 0];
    if (this.written === String(texel)) return;
    this.written = String(texel);
    this.textures.write(this.texture, new Uint32Array(Uint16Array.from(texel, halfOf).buffer), FADE_AREA);
  }

  follow(sky: ResolvedSky): void {
    this.table?.follow(tableOf(sky)!);
  }

  destroy(): void {
    this.table?.destroy();
  }
}
