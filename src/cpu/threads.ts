import { workerSource } from '../generated/worker-source';
import { finishInSlices, finishNow, inRuns, pauseIfDue } from '../job/slices';
import { Machine, type Task } from './machine';
import { spawn } from './spawn';

/** Something that runs tasks in the order given. */
export interface Thread {
  run(task: Task): Promise<Uint32Array<ArrayBuffer>>;
  broken: boolean;
}

const WORDS_AT_ONCE = 2 ** 17;
const sharedCopies = new WeakMap<Uint32Array, Promise<Uint32Array>>();

/** Fresh memory is slow to fill, and a catalogue has megabytes. */
async function copyInto(memory: ArrayBufferLike, table: Uint32Array): Promise<Uint32Array> {
  const copy = new Uint32Array(memory);
  const work = inRuns(table.length, (from, to) => copy.set(table.subarray(from, to), from), WORDS_AT_ONCE);
  if (table.length > WORDS_AT_ONCE) await finishInSlices(work);
  else finishNow(work);
  return copy;
}

/** One copy for all workers where memory can be shared, and otherwise one to hand over. A structured clone copies twice. */
function copyForWorker(table: Uint32Array): Promise<Uint32Array> {
  if (typeof SharedArrayBuffer !== 'function' || globalThis.crossOriginIsolated === false)
    return copyInto(new ArrayBuffer(table.byteLength), table);
  if (!sharedCopies.has(table)) sharedCopies.set(table, copyInto(new SharedArrayBuffer(table.byteLength), table));
  return sharedCopies.get(table)!;
}

async function withCopies(task: Task): Promise<Task> {
  const tables = new Map<string, Uint32Array>();
  for (const [key, data] of task.tables) tables.set(key, await copyForWorker(data));
  return { ...task, tables };
}

/** Rejects where workers are missing or a content security policy forbids them. */
export async function startWorker(): Promise<Thread> {
  const line = spawn<Task | undefined, Uint32Array<ArrayBuffer>>(workerSource);
  let copying: Promise<unknown> = line.ask(undefined);
  async function run(given: Task): Promise<Uint32Array<ArrayBuffer>> {
    const copied = copying.then(() => withCopies(given));
    copying = copied.catch(() => {});
    const task = await copied;
    const buffers = [...task.tables.values(), ...(task.paging?.fresh.values() ?? []), task.spare].map(
      (array) => array?.buffer,
    );
    return line.ask(
      task,
      buffers.filter((buffer) => buffer instanceof ArrayBuffer),
    );
  }
  await copying;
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
