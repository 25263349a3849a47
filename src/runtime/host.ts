import type { ParsedSky } from '../layers';
import type { Mat3 } from '../math/vector';
import type { LitScene } from './environment';
import type { Store } from './store';

export interface StoreRequest {
  /** Aborts when the store is no longer wanted. */
  signal: AbortSignal;
  /** What the store will be given in `wheelTo`, so that its first picture has it. */
  wheel?: Mat3;
  /** Called with the share done, rising to 1. */
  onProgress?: (fraction: number) => void;
}

/** What a runtime asks of whatever shows its sky. */
export interface Host<S extends Store> {
  /** Resolves once the store holds the document. If it fails, it frees what it has made. */
  createStore(document: ParsedSky, request: StoreRequest): Promise<S>;
  /** Called with each new store, and after each update of it. */
  show?(store: S): void;
  /** The scene that the sky lights, if any. */
  readonly scene?: LitScene;
  /** Whether `start` and each `update` wait until the runtime's `light` is whole. Otherwise it is made when first read. */
  readonly needsLight?: boolean;
  /** Called when the context is lost, and with it every texture. */
  forget?(): void;
  /** Destroys a store that may be in use, if that must wait. Default: at once. */
  release?(store: S): void;
  /** Called once, before the last store is released. */
  destroy?(): void;
}
