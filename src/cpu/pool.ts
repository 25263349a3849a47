import type { Page } from '../job/job';
import { defaultThreads } from '../job/threads';
import type { Program, Task } from './machine';
import { PageSlots } from './pages';
import { startWorker, thisThread, type Thread } from './threads';

/** Tables that a thread keeps beyond its present job, in bytes. */
const TABLE_CACHE = 48e6;

/** A program, with all that a thread needs to run it. */
export type Work = Required<Pick<Task, 'program' | 'kernels' | 'tables'>> & { pages?: (Page | undefined)[] };

/** A thread, with what it already holds and how busy it is. */
export class Member {
  pending = 0;
  private program?: Program;
  private slots?: PageSlots;
  private readonly instantiated = new Set<string>();
  private readonly held = new Map<string, number>();

  constructor(readonly thread: Thread) {}

  async run(work: Work, part: Pick<Task, 'y' | 'rows' | 'spare'>): Promise<Uint32Array<ArrayBuffer>> {
    const task: Task = { ...part, kernels: new Map(), tables: new Map(), forget: [] };
    if (work.program !== this.program) this.switchTo(work, task);
    task.paging = this.slots?.forRows(part.y, part.rows);
    this.pending++;
    try {
      return await this.thread.run(task);
    } finally {
      this.pending--;
    }
  }

  private switchTo({ program, kernels, tables, pages }: Work, task: Task): void {
    this.slots = pages?.some(Boolean) ? new PageSlots(program, pages) : undefined;
    task.program = this.program = program;
    task.kernels = new Map([...kernels].filter(([name]) => !this.instantiated.has(name)));
    for (const name of kernels.keys()) this.instantiated.add(name);
    for (const [key, data] of tables) {
      if (!this.held.delete(key)) task.tables.set(key, data);
      this.held.set(key, data.byteLength);
    }
    let spare = 0;
    for (const [key, bytes] of [...this.held].reverse()) {
      if (!tables.has(key) && (spare += bytes) > TABLE_CACHE && this.held.delete(key)) task.forget.push(key);
    }
  }
}

let local: Member | undefined;
const workers: Promise<Member | undefined>[] = [];

/** `count` workers; or the calling thread, for a count of 1 and wherever workers cannot start. */
export async function hire(count: number = defaultThreads()): Promise<Member[]> {
  const start = (): Promise<Member | undefined> =>
    startWorker().then(
      (thread) => new Member(thread),
      () => undefined,
    );
  const member = async (index: number): Promise<Member | undefined> => {
    const started = (workers[index] ??= start());
    // Another caller may have replaced it meanwhile.
    if ((await started)?.thread.broken && workers[index] === started) workers[index] = start();
    return workers[index];
  };
  const hired = await Promise.all(Array.from({ length: count > 1 ? count : 0 }, (_, index) => member(index)));
  const working = hired.filter((worker) => worker !== undefined);
  return working.length ? working : [(local ??= new Member(thisThread()))];
}
