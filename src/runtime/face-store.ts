import { runJob } from '../bake/backend';
import type { ResolvedSky } from '../document/element';
import type { Job } from '../job/job';
import type { ParsedSky } from '../layers';
import { bakeCube, type BakedCube, type CubeOptions, type Faces } from './faces';
import type { StoreRequest } from './host';
import type { Store } from './store';

/** Keeps a whole sky as a cube's faces in memory, for an engine to upload. It neither fades nor moves. */
export class FaceStore implements Store {
  readonly faded = 1;
  readonly light = undefined;
  readonly isChanging = false;
  readonly canTrack = false;
  private newest?: AbortController;

  private constructor(
    private baked: BakedCube,
    private readonly cube: CubeOptions,
    private readonly backend: 'auto' | 'cpu',
  ) {}

  /** Each update replaces them. */
  get content(): Faces {
    return this.baked.faces;
  }

  get sky(): ResolvedSky {
    return this.baked.sky;
  }

  static async create(
    document: ParsedSky,
    cube: CubeOptions,
    backend: 'auto' | 'cpu',
    { signal, onProgress }: StoreRequest,
  ): Promise<FaceStore> {
    return new FaceStore(await bakeCube(document, cube, { backend, signal, onProgress }), cube, backend);
  }

  async update(document: ParsedSky): Promise<boolean> {
    this.newest?.abort();
    const { signal } = (this.newest = new AbortController());
    try {
      // Of the updates that are asked for together, only the last is planned.
      await Promise.resolve();
      signal.throwIfAborted();
      const baked = await bakeCube(document, this.cube, { backend: this.backend, signal });
      if (!signal.aborted) this.baked = baked;
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return !signal.aborted;
  }

  track(): never {
    throw new Error('faces in memory have no observer to move');
  }

  async read(job: Job, signal: AbortSignal): Promise<Uint32Array<ArrayBuffer>> {
    return (await runJob(() => job, { backend: this.backend, signal })).words;
  }

  step(): void {}

  destroy(): void {
    this.newest?.abort();
  }
}
