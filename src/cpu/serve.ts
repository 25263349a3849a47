import type { MessagePort as NodePort } from 'node:worker_threads';

/** In a worker: the first message sets it up, and what that gives answers the rest. */
export function serve<Setup, Message>(
  start: (setup: Setup) => Promise<(message: Message) => ArrayBufferView> | ((message: Message) => ArrayBufferView),
): void {
  const nodePort: NodePort | null | undefined =
    globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort;
  const port = (nodePort ?? globalThis) as unknown as MessagePort;
  let answer: ((message: Message) => ArrayBufferView) | undefined;
  port.addEventListener('message', async ({ data }) => {
    try {
      const result = answer?.(data);
      answer ??= await start(data);
      port.postMessage(result, result ? [result.buffer] : []);
    } catch (error) {
      port.postMessage(new Error(String(error)));
    }
  });
}
