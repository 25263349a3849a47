import { spawn, type Line } from '../../cpu/spawn';
import { defaultThreads } from '../../job/threads';
import { pauseIfDue } from '../../job/slices';
import { fromBase64 } from '../../text/base64';
import type { CodecName, CodecOptions, Request, StartCodec } from './codec';

interface Downloads {
  forWorkers(): Promise<{ workerSource: string; deflatedWasm: string }>;
  forThisThread(): Promise<{ start: StartCodec }>;
}

const DOWNLOADS: Record<CodecName, Downloads> = {
  jpeg: {
    forWorkers: () => import('../../generated/codecs/jpeg'),
    forThisThread: () => import('../../generated/codecs/jpeg-here'),
  },
  webp: {
    forWorkers: () => import('../../generated/codecs/webp'),
    forThisThread: () => import('../../generated/codecs/webp-here'),
  },
  basis: {
    forWorkers: () => import('../../generated/codecs/basis'),
    forThisThread: () => import('../../generated/codecs/basis-here'),
  },
  zstd: {
    forWorkers: () => import('../../generated/codecs/zstd'),
    forThisThread: () => import('../../generated/codecs/zstd-here'),
  },
};

type Run = (request: Request) => Promise<Uint8Array> | Uint8Array;

const wasms: Partial<Record<CodecName, Uint8Array>> = {};
const startedHere: Partial<Record<CodecName, Promise<Run>>> = {};

/** Runs codecs on as many workers as there are threads, for the length of one export. */
export class CodecPool {
  readonly threads: number;
  private busy = 0;
  private readonly waiting: (() => void)[] = [];
  private readonly idle: Partial<Record<CodecName, Run[]>> = {};
  private readonly lines: Line<unknown, Uint8Array>[] = [];
  private readonly closing = new AbortController();

  constructor(threads = defaultThreads()) {
    this.threads = threads;
  }

  /** `bytes` is handed over, and empty afterwards. */
  async run<Name extends CodecName>(
    name: Name,
    bytes: Uint8Array<ArrayBuffer>,
    options: CodecOptions[Name],
  ): Promise<Uint8Array> {
    if (this.busy++ >= this.threads) await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      const idle: Run[] = (this.idle[name] ??= []);
      const run = idle.pop() ?? (await this.start(name));
      await pauseIfDue();
      this.closing.signal.throwIfAborted();
      const result = await run({ bytes, options });
      idle.push(run);
      return result;
    } finally {
      this.busy--;
      this.waiting.shift()?.();
    }
  }

  /** Stops every worker, even one that is half way through a picture. */
  close(reason?: unknown): void {
    this.closing.abort(reason);
    for (const line of this.lines.splice(0)) line.close(reason);
  }

  private async start(name: CodecName): Promise<Run> {
    const [{ workerSource, deflatedWasm }, { inflateSync }] = await Promise.all([
      DOWNLOADS[name].forWorkers(),
      import('../fflate'),
    ]);
    const wasm = (wasms[name] ??= inflateSync(fromBase64(deflatedWasm)));
    const worker = this.threads > 1 && (await this.startWorker(workerSource, wasm).catch(() => undefined));
    this.closing.signal.throwIfAborted();
    if (worker) return worker;
    const { start } = await DOWNLOADS[name].forThisThread();
    return (startedHere[name] ??= start(wasm));
  }

  private async startWorker(source: string, wasm: Uint8Array): Promise<Run> {
    this.closing.signal.throwIfAborted();
    const line = spawn<unknown, Uint8Array>(source);
    this.lines.push(line);
    await line.ask(wasm);
    return (request) => line.ask(request, [request.bytes.buffer]);
  }
}
