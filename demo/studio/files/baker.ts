import type { SkyDocument } from 'warpsky';
import type { ExportOptions } from 'warpsky/formats';
import type { LayerSpec } from 'warpsky/layer';
import { ownLayersIn } from '../own/shelf';
import { filesOf } from '../pictures/supply';
import type { PictureIds } from '../work/work';

export type Order =
  | {
      sky: SkyDocument;
      options: ExportOptions;
      layers: LayerSpec[];
      pictures: { name: string; id: string; file: Blob }[];
    }
  | 'cancel';

export type Reply = { progress: number } | { warning: string } | { file: File } | { error: string };

interface Options extends Omit<ExportOptions, 'pictures'> {
  pictures?: PictureIds;
  /** Hears that the bake will take minutes, which is the only warning that comes before any progress. */
  onSlow?: (message: string) => void;
}

/** Makes files in a worker, one at a time, so that neither planning nor encoding holds up the page. */
export class Baker {
  readonly #worker = new Worker(new URL('./baker-worker.ts', import.meta.url), { type: 'module' });

  /** After `signal` aborts, it settles once the worker is free for the next. */
  export(
    sky: SkyDocument,
    { signal, onProgress, onWarning, onSlow, pictures: ids, ...options }: Options,
  ): Promise<File> {
    const pictures = filesOf(ids).map(([name, file]) => ({ name, id: ids![name], file }));
    let hasStarted = false;
    const cancel = (): void => this.#worker.postMessage('cancel' satisfies Order);
    return new Promise<File>((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', cancel);
      this.#worker.onerror = ({ message }) => reject(new Error(message || 'the worker did not start; reload the page'));
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        hasStarted ||= 'progress' in data;
        if ('progress' in data) onProgress?.(data.progress);
        else if ('warning' in data) (hasStarted ? onWarning : onSlow)?.(data.warning);
        else if ('file' in data) resolve(data.file);
        else reject(new Error(data.error));
      };
      this.#worker.postMessage({
        sky,
        options,
        pictures,
        layers: ownLayersIn(sky).map(({ spec }) => spec),
      } satisfies Order);
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Stops at once. An export under way never settles. */
  close(): void {
    this.#worker.terminate();
  }
}
