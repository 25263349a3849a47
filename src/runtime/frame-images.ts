// Keeps a scenery's images of the air in step with its lights and its aurora.
import type { TableCache } from '../gpu/tables';
import type { PartState } from '../job/draw-part';
import type { Job } from '../job/job';
import { luminance } from '../math/colour';
import { AURORA_COLUMNS, PANORAMA } from '../layers/air/image';
import { MOST_CURTAINS } from '../layers/air';
import type { AirLighting } from '../layers/air/lighting';
import type { Airscape } from '../layers/air/plan';
import type { Baker } from '../scenery/baker';
import type { Staging } from '../scenery/staging';
import { flatShape, type Texture } from '../scenery/textures';
import type { GpuBake } from '../scenery/webgpu/baker';
import { cpuPainter, gpuPainter, type Painter } from './repeated-jobs';

/** Of one sky: its panorama, then its aurora. The texture holds two skies, for a fade. */
const ROWS = PANORAMA.height + 1 + MOST_CURTAINS;
/** In radians, and as a share. In deep twilight 0.006° of the sun's height is 1% of the sky's light. */
const [NOTICEABLE_TURN, NOTICEABLE_CHANGE] = [1e-4, 2e-3];

function looksOtherwise(a: Airscape, b: Airscape): boolean {
  const differ = (x: number, y: number): boolean => Math.abs(x - y) > NOTICEABLE_CHANGE * x;
  if (a.lights.length !== b.lights.length || differ(a.height + 0.1, b.height + 0.1)) return true;
  return a.lights.some(({ towards, colour }, i) => {
    const other = b.lights[i];
    const turn = Math.hypot(...towards.map((part, axis) => part - other.towards[axis]));
    return turn > NOTICEABLE_TURN || differ(luminance(colour), luminance(other.colour));
  });
}

/** One document's air. It starts to show at `start`. */
export class AirKeeper<Handle> {
  private painted: Airscape;
  private seconds = 0;
  private top = 0;
  private lastRead?: { words: Uint32Array; air: Airscape; lighting: AirLighting };

  private constructor(
    private air: Airscape,
    private readonly texture: Texture<Handle>,
    private readonly tables: TableCache,
    private readonly panorama: Painter<Handle>,
    private readonly aurora?: { painter: Painter<Handle>; first: Job },
  ) {
    this.painted = air;
  }

  /** `staged` collects the painters, for its caller to destroy if this is never started. */
  static async stage<Handle>(
    staging: Staging<Handle>,
    baker: Baker<Handle>,
    air: Airscape,
    tables: TableCache,
    signal: AbortSignal,
    staged: Set<{ destroy(): void }>,
  ): Promise<AirKeeper<Handle>> {
    const { bake, scenery } = staging;
    const shown = scenery.shown.frames;
    const texture =
      shown.width > 1
        ? shown
        : staging.hold(bake.call(() => scenery.create('frames', flatShape('light', AURORA_COLUMNS, 2 * ROWS))));
    const painterOf = async (job: Job, isRead: boolean): Promise<Painter<Handle>> => {
      const painter = baker.onCpu
        ? await cpuPainter(baker, scenery.textures, job, signal)
        : ((await gpuPainter(bake as GpuBake, job, tables, isRead)) as Painter<Handle>);
      staged.add(painter);
      return painter;
    };
    const curtains = air.curtainsAt?.(0);
    const aurora = curtains && { painter: await painterOf(curtains, false), first: curtains };
    return new AirKeeper(air, texture, tables, await painterOf(air.panorama, true), aurora);
  }

  get lighting(): AirLighting {
    const [words, { air }] = [this.panorama.words!, this];
    if (this.lastRead?.words !== words || this.lastRead.air !== air)
      this.lastRead = { words, air, lighting: air.lightingOf(words) };
    return this.lastRead.lighting;
  }

  /** Whether later frames will differ, though the observer stays. */
  get isChanging(): boolean {
    return this.air.isMoving || this.panorama.isBusy;
  }

  get done(): Promise<unknown> {
    return this.panorama.done;
  }

  /** It takes the half of the texture that `last` does not have. */
  start(staging: Staging<Handle>, last: AirKeeper<Handle> | undefined): void {
    const { texture, panorama, aurora, air } = this;
    this.top = last?.top ? 0 : ROWS;
    staging.scenery.swap('frames', staging.keep(texture));
    panorama.paint(air.panorama, texture, this.top);
    aurora?.painter.paint(aurora.first, texture, this.top + PANORAMA.height);
    this.tables.keepFor(air.panorama);
  }

  get parts(): PartState[] {
    return this.air.partsAt(this.top);
  }

  show(air: Airscape): void {
    this.air = air;
    if (!looksOtherwise(this.painted, air)) return;
    this.painted = air;
    this.panorama.paint(air.panorama, this.texture, this.top);
  }

  step(seconds: number): void {
    if (!this.air.isMoving || !seconds) return;
    this.seconds += seconds;
    this.aurora!.painter.paint(this.air.curtainsAt!(this.seconds), this.texture, this.top + PANORAMA.height);
  }

  destroy(): void {
    this.panorama.destroy();
    this.aurora?.painter.destroy();
  }
}
