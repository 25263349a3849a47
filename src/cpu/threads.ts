import { workerSource } from '../generated/worker-source';
import { pauseIfDue } from '../job/slices';
import { Machine, type Task } from './machine';
import { spawn } from './spawn';

/** Something that runs tasks in the order given. */
export interface Thread {
  run(task: Task): Promise<Uint32Array<ArrayBuffer>>;
  broken: boolean;
}

const sharedCopies = new WeakMap<Uint32Array, Uint32Array>();

/** One copy for all workers where memory can be shared, and otherwise one to hand over. A structured clone copies twice. */
function copyForWorker(table: Uint32Array): Uint32Array {
  if (typeof SharedArrayBuffer !== 'function' || globalThis.crossOriginIsolated === false) return table.slice();
  let shared = sharedCopies.get(table);
  if (!shared) {
    shared = new Uint32Array(new SharedArrayBuffer(table.byteLength));
    shared.set(table);
    sharedCopies.set(table, shared);
  }
  return shared;
}

/** Rejects where workers are missing or a content security policy forbids them. */
export async function startWorker(): Promise<Thread> {
  const line = spawn<Task | undefined, Uint32Array<ArrayBuffer>>(workerSource);
  const run = (task: Task): Promise<Uint32Array<ArrayBuffer>> => {
    const tables = new Map([...task.tables].map(([key, data]) => [key, copyForWorker(data)]));
    const buffers = [...tables.values(), task.spare].map((array) => array?.buffer);
    return line.ask(
      { ...task, tables },
      buffers.filter((buffer) => buffer instanceof ArrayBuffer),
    );
  };
  await line.ask(undefined);
  return Object.assign(line, { run });
}

/** The calling thread, which pauses now and then to stay responsive. */
export function thisThread(): Thread {
  const machine = new Machine();
  let queue: Promise<unknown> = Promise.resolve();
  const run = async (task: Task): Promise<Uint32Array<ArrayBuffer>> => {
    await pauseIfDue();
    return machine.run(task);
  };
  return {
    broken: false,
    run(task) {
      const result = queue.then(() => run(task));
      queue = result.catch(() => {});
      return result;
    },
  };
}
