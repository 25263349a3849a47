// Keeps the texture from which a scene's materials take their aerial perspective. wgsl/draw/hazeLayout.wgsl describes it.
import type { ResolvedSky } from '../document/element';
import { HAZE_JOB, type HazeTable } from '../document/haze';
import { packHalves } from '../math/half';
import type { Scenery } from '../scenery/scenery';
import { FreshImage, type Preparation } from './fresh-image';

const FADE_AREA = { x: 0, y: 2 * HAZE_JOB.height, width: 1, height: 1, face: 0 };
/** Weights are multiples of this, so that as half floats they add up to exactly 1. */
const WEIGHT_STEP = 1 / 1024;

const tableOf = (sky: ResolvedSky): HazeTable | undefined => sky.elements.find(({ haze }) => haze)?.haze!(sky);

export class Haze<Handle> {
  private table?: FreshImage<Handle>;
  /** Which of the texture's two tables is the newest sky's. */
  private half = 0;
  private lastHadAir = false;
  private written = '';

  constructor(private readonly scenery: Scenery<Handle>) {}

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
      table?.start(this.scenery.shown.medium, this.half * HAZE_JOB.height);
    };
  }

  /** `faded` rises to 1 during a fade. */
  weigh(faded: number): void {
    const share = WEIGHT_STEP * Math.round(faded / WEIGHT_STEP);
    const [newest, last] = [this.table ? share : 0, this.lastHadAir ? 1 - share : 0];
    const [first, second] = this.half ? [last, newest] : [newest, last];
    const texel = [
      ...(second > first ? [HAZE_JOB.height, second, first] : [0, first, second]),
      this.half * HAZE_JOB.height,
    ];
    if (this.written === String(texel)) return;
    this.written = String(texel);
    const { textures, shown } = this.scenery;
    textures.write(shown.medium, packHalves(texel), FADE_AREA);
  }

  follow(sky: ResolvedSky): void {
    this.table?.follow(tableOf(sky)!);
  }

  destroy(): void {
    this.table?.destroy();
  }
}
