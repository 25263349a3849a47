// Tables that a thread holds only while its rows need them, in slots of equal size.
import type { Page } from '../job/job';
import { partWithin, tilesOf } from '../job/tiles';
import type { Paging, Program } from './machine';

/** Which page is in each of one thread's slots, for one program. */
export class PageSlots {
  private readonly held: Page[] = [];

  /** `pages` has the page of each of the program's passes that reads one. */
  constructor(
    private readonly program: Program,
    private readonly pages: (Page | undefined)[],
  ) {}

  /** Tasks run in order, so a slot is free as soon as the newest task does not need it. */
  forRows(y: number, rows: number): Paging {
    const { program, held } = this;
    const strips = tilesOf(program, y, rows, program.width, rows);
    const needed = this.pages.map((page, i) => {
      const { bounds } = program.passes[i];
      return page && (!bounds || strips.some((strip) => partWithin(program, strip, bounds))) ? page : undefined;
    });
    const fresh: Paging['fresh'] = new Map();
    const slots = needed.map((page) => {
      if (page && !held.includes(page)) {
        const unneeded = held.findIndex((other) => !needed.includes(other));
        const slot = unneeded < 0 ? held.length : unneeded;
        held[slot] = page;
        fresh.set(slot, page.page());
      }
      return page ? held.indexOf(page) : -1;
    });
    const slotWords = Math.max(...this.pages.map((page) => page?.words ?? 0));
    return { slots, fresh, slotCount: held.length, slotBytes: Math.ceil(slotWords / 16) * 64 };
  }
}
