import { collect } from '../job/collect';
import { wordsOf, type Job, type Pass, type Strip, type Table } from '../job/job';
import { Recent } from '../job/recent';
import { clamp } from '../math/vector';
import { fetchKernels, kernelsNamed } from './kernels';
import { hire, type Member, type Work } from './pool';

export { fetchKernels, hire };

/** Enough work in a task to hide its messages, little enough to share out evenly and to cancel soon. */
const TASK_TEXELS = 131072;
const TASK_COST = 1e9;
/** Less than this is not worth a message of its own. */
const LEAST_URGENT_COST = 3e7;

/** Each thread takes a copy of a job's tables, so large ones go to fewer threads. */
const MOST_COPIED_BYTES = 2 ** 32;

/** Results that have been read, kept from job to job for threads to fill again. */
const spares: Uint32Array<ArrayBuffer>[] = [];
const KEPT_SPARES = 12;

const computedTables = new Recent<Uint32Array>(2);
/** The air's are small and many, and must not push out a volume or be pushed out by one. */
const smallTables = new Recent<Uint32Array>(8);
const SMALL_WORDS = 1e5;
/** Their parts stay in the other two, so that a change of one does not compute the rest again. */
const joinedTables = new Recent<Uint32Array>(2);

async function dataOf(table: Table, threads?: number, signal?: AbortSignal): Promise<Uint32Array> {
  if ('data' in table) return table.data;
  if ('page' in table) return table.page();
  const { key } = table;
  if ('parts' in table) return joinedTables.get(key) ?? joinedTables.set(key, await joined(table, threads, signal));
  const cache = wordsOf(table) < SMALL_WORDS ? smallTables : computedTables;
  return cache.get(key) ?? cache.set(key, await collect(table.job, runOnCpu(table.job, threads, signal)));
}

async function joined(table: Table & { parts: Table[] }, threads?: number, signal?: AbortSignal): Promise<Uint32Array> {
  const whole = new Uint32Array(wordsOf(table));
  let start = 0;
  for (const part of table.parts) {
    whole.set(await dataOf(part, threads, signal), start);
    start += wordsOf(part);
  }
  return whole;
}

async function tablesOf({ passes }: Job, threads?: number, signal?: AbortSignal): Promise<Map<string, Uint32Array>> {
  const tables = new Map<string, Uint32Array>();
  for (const { table, idle } of passes) {
    if (!table || idle || 'page' in table || tables.has(table.key)) continue;
    tables.set(table.key, await dataOf(table, threads, signal));
  }
  return tables;
}

/** Loads a job's kernels, and computes those of its tables that are other jobs' output. */
export async function workOf(job: Job, threads?: number, signal?: AbortSignal): Promise<Work> {
  const running = job.passes.filter(({ idle }) => !idle);
  const pages = running.map(({ table }) => (table && 'page' in table ? table : undefined));
  const passes = running.map(({ kernel, onCpu = kernel.name, params, table, bounds }, i) => ({
    kernel: onCpu,
    params,
    table: pages[i] ? undefined : table?.key,
    isPaged: Boolean(pages[i]),
    bounds,
  }));
  const [kernels, tables] = await Promise.all([
    kernelsNamed(passes.map(({ kernel }) => kernel)),
    tablesOf(job, threads, signal),
  ]);
  for (const { kernel } of running) if (kernel.toWasm) kernels.set(kernel.name, await kernel.toWasm());
  const program = { ...job, passes, fused: undefined };
  return { program, kernels, tables, pages };
}

function rowsPerTask(job: Job, threads: number): number {
  // A small cap takes a small share of most rows, but near a pole it can take all of one.
  const shareOf = ({ bounds }: Pass): number =>
    bounds ? clamp((2 * bounds.radius) / (job.width * job.footprint), 0.125, 1) : 1;
  const cost = job.passes.reduce((sum, pass) => sum + (pass.idle ? 0 : pass.cost * shareOf(pass)), 0);
  const urgentRows = Math.max(job.height / threads, LEAST_URGENT_COST / (cost * job.width));
  if (job.isUrgent) return Math.ceil(urgentRows);
  const texels = Math.min(TASK_TEXELS, TASK_COST / cost, (job.width * job.height) / (4 * threads));
  return 2 ** Math.floor(Math.log2(clamp(texels / job.width, 1, 256)));
}

/** A job's output from row `top` down. Threads work a bounded way ahead of the reader. */
export async function* runOnCpu(job: Job, threads?: number, signal?: AbortSignal, top = 0): AsyncGenerator<Strip> {
  const [hired, work] = await Promise.all([hire(threads), workOf(job, threads, signal)]);
  const tableBytes = [...work.tables.values()].reduce((sum, { byteLength }) => sum + byteLength, 1);
  const members = hired.slice(0, Math.max(Math.floor(MOST_COPIED_BYTES / tableBytes), 1));
  const step = rowsPerTask(job, members.length);
  // A second task waits at each worker, so that none idles while its result travels.
  const depth = members.length > 1 ? 2 : 1;
  const lookAhead = members.length > 1 ? 6 * members.length : 1;
  const ahead: Promise<Strip>[] = [];
  let next = top;
  let stopped = false;

  const assign = (member: Member): void => {
    const [y, rows] = [next, Math.min(step, job.height - next)];
    next += rows;
    const strip = member
      .run(work, { y, rows, spare: spares.pop() })
      .then((data) => ({ y, rows, data, release: () => void spares.push(data) }));
    ahead.push(strip);
    strip.then(fill, () => (stopped = true));
  };
  const fill = (): void => {
    while (!stopped && !signal?.aborted && next < job.height && ahead.length < lookAhead) {
      const idlest = members.reduce((a, b) => (b.pending < a.pending ? b : a));
      if (ahead.length && idlest.pending >= depth && !job.isUrgent) return;
      assign(idlest);
    }
  };

  try {
    for (fill(); ahead.length; fill()) {
      const strip = await ahead[0];
      ahead.shift();
      signal?.throwIfAborted();
      yield strip;
    }
    signal?.throwIfAborted();
  } finally {
    stopped = true;
    spares.splice(0, spares.length - KEPT_SPARES);
  }
}
