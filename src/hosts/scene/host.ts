import { typeOf } from '../../document/registry';
import type { ParsedSky } from '../../layers';
import { createCubeStore, type CubeStore } from '../../runtime/cube-store';
import type { LitScene } from '../../runtime/environment';
import type { Host, StoreRequest } from '../../runtime/host';
import { PrebakedSupply } from '../../scenery/prebaked/supply';
import type { EngineAdapter } from './adapter';
import type { CheckedOptions } from './options';

export const PREVIEW_SIZE = 128;

/** Listing stars and far galaxies would take longer than all the rest of a preview. */
const starless = (sky: ParsedSky): ParsedSky => ({
  ...sky,
  layers: sky.layers.filter((layer) => !typeOf(layer).starsOf && !typeOf(layer).isPointlike),
});

/** An engine as a runtime's host. */
export class SceneHost implements Host<CubeStore> {
  readonly scene?: LitScene;
  readonly needsLight: boolean;
  readonly prebaked = new PrebakedSupply();
  /** Called just before the engine is given new content. */
  onShow?: () => void;

  constructor(
    private readonly adapter: EngineAdapter<unknown>,
    private readonly options: CheckedOptions,
  ) {
    this.needsLight = options.lights;
    if (options.environment) this.scene = adapter;
  }

  createStore(document: ParsedSky, request: StoreRequest): Promise<CubeStore> {
    return this.createCube(document, this.options, request);
  }

  /** Its insets follow its own size. */
  createPreview(document: ParsedSky, signal: AbortSignal): Promise<CubeStore> {
    return this.createCube(starless(document), { size: PREVIEW_SIZE, detail: false }, { signal });
  }

  show({ content }: CubeStore): void {
    this.onShow?.();
    this.adapter.show(content);
  }

  /** An engine may have encoded a draw that it submits only at the end of its frame. */
  release(store: CubeStore): void {
    queueMicrotask(() => store.destroy());
  }

  forget(): void {
    this.adapter.forget();
  }

  destroy(): void {
    this.adapter.destroy();
  }

  private createCube(
    document: ParsedSky,
    { size, insetSize, detail }: Pick<CheckedOptions, 'size' | 'insetSize' | 'detail'>,
    request: StoreRequest,
  ): Promise<CubeStore> {
    const { adapter } = this;
    const { sharp, compact, aerialPerspective: hasHaze, supply } = this.options;
    const { mirror, drawer } = adapter;
    const cube = { graphics: adapter.graphics(), mirror, drawer, size, insetSize, sharp, compact, hasHaze, supply };
    return createCubeStore(document, { ...cube, detail, prebaked: this.prebaked }, request);
  }
}
