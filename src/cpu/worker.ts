// The worker's entry. The build turns it into a string, so that no bundler or CDN has a file to lose.
import { Machine, type Task } from './machine';
import { serve } from './serve';

/** A worker makes little garbage of its own, so tens of megabytes of pages would wait for a collection. A closed port drops them at once. */
function free(pages: Iterable<Uint32Array>): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(
    0,
    Array.from(pages, ({ buffer }) => buffer as ArrayBuffer),
  );
}

serve(() => {
  const machine = new Machine();
  return (task: Task) => {
    const strip = machine.run(task);
    if (task.paging?.fresh.size) free(task.paging.fresh.values());
    return strip;
  };
});
