export function defaultThreads(): number {
  const cores =
    globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    2;
  // Two at least, so that a page's own thread stays free.
  return Math.min(Math.max(cores, 2), 16);
}
