import type { ResolvedSky } from '../document/element';
import type { ParsedSky } from '../layers';
import type { Bake, BakeOptions, Baker } from '../scenery/baker';
import type { Setting } from '../scenery/plan';
import type { Scenery } from '../scenery/scenery';
import type { Pose } from './camera';
import type { Fade } from './fade';
import type { Tracked } from './store';

/** What a tracker and its helpers need of their updater. */
export interface Owner<Handle> extends Pose {
  readonly scenery: Scenery<Handle>;
  readonly baker: Baker<Handle>;
  readonly setting: Setting;
  readonly fade: Fade<Handle>;
  readonly shown?: { document: ParsedSky; sky: ResolvedSky };
  readonly busy: number;
  onDrift?(tracked: Tracked): void;
  start(
    work: (bake: Bake<Handle>, signal: AbortSignal) => Promise<void>,
    pacing?: Pick<BakeOptions, 'budget' | 'pace'>,
  ): Promise<boolean>;
  /** Frees those that the next update is unlikely to read. */
  freeTables(): void;
  /** Cancels the newest bake. */
  cancel(): void;
}
