import type { ResolvedSky } from '../document/element';
import type { ParsedSky } from '../layers';
import type { Mat3, Vec3 } from '../math/vector';
import type { Bake, BakeOptions, Baker } from '../scenery/baker';
import type { Setting } from '../scenery/plan';
import type { Scenery } from '../scenery/scenery';
import type { Fade } from './fade';
import type { Tracked } from './store';

/** What a tracker and its helpers need of their updater. */
export interface Owner<Handle> {
  readonly scenery: Scenery<Handle>;
  readonly baker: Baker<Handle>;
  readonly setting: Setting;
  readonly fade: Fade<Handle>;
  readonly shown?: { document: ParsedSky; sky: ResolvedSky };
  readonly busy: number;
  readonly camera?: Vec3;
  readonly wheel?: Mat3;
  onDrift?(tracked: Tracked): void;
  start(
    work: (bake: Bake<Handle>, signal: AbortSignal) => Promise<void>,
    pacing?: Pick<BakeOptions, 'budget' | 'pace'>,
  ): Promise<boolean>;
  /** Cancels the newest bake. */
  cancel(): void;
}
