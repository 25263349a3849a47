// Other people's decoders, which tools/codecs wraps and the build embeds. Each runs in a worker that lasts for one file,
// since WebAssembly gives its memory back only by ending.
import { inflateSync } from 'fflate';
import { spawn } from '../../cpu/spawn';
import { fromBase64 } from '../../text/base64';
import { damaged } from './file';

export type DecoderName = 'jpeg' | 'webp' | 'radiance' | 'exr';

type Bytes = Uint8Array<ArrayBuffer>;

export type StartDecoder = (wasm: Uint8Array) => Promise<(file: Bytes) => ArrayBufferView>;

export interface Downloads {
  forWorker(): Promise<{ workerSource: string; deflatedWasm: string }>;
  forThisThread(): Promise<{ start: StartDecoder }>;
}

/** The buffer of `file` is handed over. */
export type Decode = (file: Bytes) => Promise<ArrayBufferView<ArrayBuffer>>;

export async function withDecoder<Result>(
  { forWorker, forThisThread }: Downloads,
  use: (decode: Decode) => Promise<Result>,
): Promise<Result> {
  const { workerSource, deflatedWasm } = await forWorker();
  const wasm = inflateSync(fromBase64(deflatedWasm));
  let line: ReturnType<typeof spawn<Uint8Array, ArrayBufferView>> | undefined;
  let run: (file: Bytes) => Promise<ArrayBufferView> | ArrayBufferView = (file) => line!.ask(file, [file.buffer]);
  try {
    try {
      await (line = spawn(workerSource)).ask(wasm);
    } catch {
      // A page's policy may forbid workers.
      run = await (await forThisThread()).start(wasm);
    }
    return await use(async (file) => {
      try {
        return (await run(file)) as ArrayBufferView<ArrayBuffer>;
      } catch (cause) {
        throw damaged(
          (cause as Error).message.replace(/^(\w*Error: |THREE\.\w+: |Corrupt JPEG data: )+|\.$/g, ''),
          cause,
        );
      }
    });
  } finally {
    line?.close(undefined);
  }
}
