// Moves a sky's observer and keeps its air, with no bake of the far image. Only an app that shows such a sky downloads it.
import { InputError } from '../errors';
import { TableCache } from '../gpu/tables';
import type { PartState } from '../job/draw-part';
import { once } from '../job/once';
import { frameOf, toVector } from '../math/directions';
import type { Vec3 } from '../math/vector';
import type { AirLighting } from '../layers/air/lighting';
import { typeOf } from '../document/document';
import type { Moment } from '../astronomy/ephemeris';
import { checkChange, type ObserverChange, type ObserverLayer } from '../layers/observer';
import { planInsets } from '../planner/insets';
import type { ObservedSky } from '../planner/observed';
import { warnInConsole } from '../text/warn';
import type { AirKeeper } from './frame-images';
import { bakeInsets, fitsIn, jobsOf, place } from '../scenery/atlas';
import type { Bake } from '../scenery/baker';
import { Staging } from '../scenery/staging';
import type { PlacedInset } from '../scenery/state';
import type { Tracked } from './store';
import type { Updater } from './updater';

const bearingsOf = ({ toWorld, bodies }: Moment): Vec3[] => [...toWorld, bodies.Sun.direction, bodies.Moon.direction];

const loadKeeper = once(() => import('./frame-images'));

/** The same images, where their layer is in `now`. */
function movedInset(inset: PlacedInset, baked: ObservedSky, now: ObservedSky): PlacedInset {
  const depth = baked.layers.indexOf(inset.layer);
  const layer = now.layers[depth];
  // A black hole's images of it do not move rigidly, so they wait for the next bake.
  if (now.layers.slice(depth).some((other) => !other.hidden && typeOf(other).bends)) return inset;
  const { direction } = typeOf(layer).extentOf!(layer, inset.footprint);
  return { ...inset, frame: frameOf(direction), disc: inset.disc && { ...inset.disc, centre: toVector(direction) } };
}

export class Tracker<Handle> {
  /** The sky of the last update, before its observer moved. */
  private origin?: ObservedSky;
  /** The sky that the insets' images are of. */
  private baked!: ObservedSky;
  private now!: ObservedSky;
  /** An `origin` whose insets could not be baked again, so that it is not tried on every frame. */
  private failed?: ObservedSky;
  private air?: AirKeeper<Handle>;
  /** The last that was shown, which may still be fading out. */
  private lastAir?: AirKeeper<Handle>;
  private readonly airTables = new TableCache();
  /** The painters of an update that has not been shown. */
  private readonly staged = new Set<{ destroy(): void }>();

  constructor(private readonly updater: Updater<Handle>) {}

  get lighting(): AirLighting | undefined {
    return this.air?.lighting;
  }

  get isChanging(): boolean {
    return Boolean(this.air?.isChanging);
  }

  /** Makes ready the air of a sky that is to be shown. The result shows it, and gives the sky's parts of the draw. */
  async stage(staging: Staging<Handle>, { outlook }: ObservedSky, signal: AbortSignal): Promise<() => PartState[]> {
    const { updater, staged } = this;
    if (outlook?.moved && updater.setting.geometry.layout === 'dome')
      throw new InputError('layout: a dome has half the sphere, and a real sky turns; use "equirect", or bakeStars');
    this.dropStaged();
    const air =
      outlook?.air &&
      (await (await loadKeeper()).AirKeeper.stage(staging, updater.baker, outlook.air, this.airTables, signal, staged));
    return () => {
      staged.clear();
      this.air?.destroy();
      air?.start(staging, this.lastAir);
      [this.air, this.lastAir] = [air, air ?? this.lastAir];
      return [...(outlook?.parts ?? []), ...(air?.parts ?? [])];
    };
  }

  step(seconds: number): void {
    this.air?.step(seconds);
  }

  destroy(): void {
    this.dropStaged();
    this.air?.destroy();
    this.airTables.destroy();
  }

  track(typed: ObserverChange, earlier?: ObserverChange): Tracked {
    const change = { ...(earlier as Partial<ObserverLayer>), ...checkChange(typed) };
    const origin = this.updater.shown!.sky;
    const { sky, document } = origin.outlook!.moved!(change);
    if (origin !== this.origin) this.origin = this.baked = origin;
    this.now = sky;
    this.air?.show(sky.outlook!.air!);
    this.show();
    return { change, document, bearings: bearingsOf(sky.outlook!.moment!), shown: this.air?.done };
  }

  private dropStaged(): void {
    for (const painter of this.staged) painter.destroy();
    this.staged.clear();
  }

  private show(): void {
    const { updater, baked, now } = this;
    const { fade } = updater;
    fade.incoming.insets = fade.incoming.insets.map((inset) => movedInset(inset, baked, now));
    fade.incoming.parts = [...now.outlook!.parts, ...(this.air?.parts ?? [])];
    fade.advance(0);
    if (updater.busy || this.failed === this.origin || !now.outlook!.hasAged!(baked.outlook!.moment!)) return;
    updater
      .start((bake, signal) => this.refresh(bake, signal, now))
      .then(
        (isDone) => isDone && !updater.scenery.destroyed && this.show(),
        (error: Error) => {
          this.failed = this.origin;
          warnInConsole(`${error.message}; the Moon keeps its phase until the next update`);
        },
      );
  }

  /** Bakes the insets whose look has changed, such as the Moon in a new phase. */
  private async refresh(bake: Bake<Handle>, signal: AbortSignal, sky: ObservedSky): Promise<void> {
    const { baked } = this;
    const { scenery, fade, setting } = this.updater;
    const shown = fade.incoming.insets;
    // Those that found no room are in the far image, and stay there.
    const chosen = sky.layers.filter((_, i) => shown.some(({ layer }) => layer === baked.layers[i]));
    const insets = await planInsets(sky, chosen, setting.geometry.footprint, setting.insetSize);
    const { largest } = scenery.textures;
    const room = scenery.keepsAtlas ? scenery.shown.insets : { width: largest, height: largest };
    let { placed, fresh } = place(insets, fade.insets);
    if (!fitsIn(room, fresh)) {
      // They go over their own last images, which then match no key.
      const outdated = shown.filter(({ key }) => !insets.some((inset) => inset.key === key));
      const kept = fade.insets.filter((inset) => !outdated.includes(inset));
      ({ placed, fresh } = place(insets, kept));
      if (!fitsIn(room, fresh)) throw new Error('the insets have no room');
      for (const inset of outdated) inset.key = '';
    }
    const staging = new Staging(bake, scenery);
    try {
      const atlas = await bakeInsets(staging, fresh, await jobsOf(fresh));
      await bake.finish();
      signal.throwIfAborted();
      scenery.swap('insets', staging.keep(atlas));
      [fade.incoming.insets, this.baked] = [placed, sky];
    } finally {
      staging.discard();
    }
  }
}
