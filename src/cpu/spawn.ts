/** A worker that answers messages in the order given. */
export interface Line<Message, Answer> {
  ask(message: Message, transfer?: ArrayBuffer[]): Promise<Answer>;
  /** Stops it at once. What was asked and not answered rejects with `reason`. */
  close(reason: unknown): void;
  broken: boolean;
}

interface Port {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

function portOf(source: string, onReply: (reply: unknown) => void, onError: (error: Error) => void): Port {
  const node = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (node && typeof Worker === 'undefined') {
    // The host's own flags, such as --input-type or a loader, are no use to this script.
    const worker = new node.Worker(source, { eval: true, execArgv: [] });
    return worker.on('message', onReply).on('error', onError);
  }
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.addEventListener('message', () => URL.revokeObjectURL(url), { once: true });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(`a worker failed: ${event.message}`));
  };
  return worker;
}

/** Starts a script that calls `serve`. Where workers are missing or forbidden, this throws or its answers reject. */
export function spawn<Message, Answer>(source: string): Line<Message, Answer> {
  const waiting: { resolve(answer: Answer): void; reject(reason: unknown): void }[] = [];
  function fail(reason: unknown): void {
    line.broken = true;
    for (const { reject } of waiting.splice(0)) reject(reason);
  }
  function onReply(reply: unknown): void {
    waiting.shift()?.[reply instanceof Error ? 'reject' : 'resolve'](reply as Answer);
    // An idle worker must not keep Node alive.
    if (!waiting.length) port.unref?.();
  }
  const port = portOf(source, onReply, fail);
  const line: Line<Message, Answer> = {
    broken: false,
    ask: (message, transfer = []) =>
      new Promise((resolve, reject) => {
        if (line.broken) return reject(new Error('a worker has stopped'));
        waiting.push({ resolve, reject });
        port.ref?.();
        port.postMessage(message, transfer);
      }),
    close(reason) {
      fail(reason);
      port.terminate();
    },
  };
  return line;
}
