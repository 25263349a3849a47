import type { ParsedSky } from 'warpsky';
import { isSame } from '../schema/schema';
import { isTraveller, checked, skyOf, subjectOf, type Row, type Work } from './work';

const MOST_STEPS = 200;

/** The work, its history, and which layers are selected and solo. An invalid edit throws and changes nothing. */
export class Store {
  past: Work[];
  future: Work[] = [];
  /** Undefined when the whole sky is selected. */
  selectedId: number | undefined;
  soloId: number | undefined;
  work: Work;
  #inGesture = false;
  readonly #listeners: (() => void)[] = [];

  constructor(work: Work, past: Work[] = []) {
    this.work = work;
    this.past = past;
    this.selectedId = subjectOf(work)?.id;
  }

  get selected(): Row | undefined {
    return this.work.rows.find(({ id }) => id === this.selectedId);
  }

  /** What is on screen. Solo is a way of looking, and never enters the document. */
  get preview(): ParsedSky {
    const solo = this.work.rows.find(({ id }) => id === this.soloId);
    if (!solo) return skyOf(this.work);
    // Those that light it, bend it or turn it still do, and a traveller stays where it is.
    const layers = this.work.rows.flatMap(({ id, layer }) => {
      if (id === solo.id) return { ...layer, hidden: false };
      if (isTraveller(layer)) return layer;
      return 'drawn' in layer ? { ...layer, drawn: false } : [];
    });
    return { ...this.work.settings, layers };
  }

  shows({ id, layer }: Row): boolean {
    return this.soloId === undefined ? !layer.hidden : this.soloId === id;
  }

  /** Calls the listener now, and after every change. */
  watch(listener: () => void): void {
    this.#listeners.push(listener);
    listener();
  }

  /** One step of history. */
  commit(next: Work): void {
    this.endGesture();
    this.adjust(next);
    this.endGesture();
  }

  /** Part of a gesture, such as a drag, which is one step however many changes it makes. */
  adjust(next: Work): void {
    const work = checked(next);
    if (isSame(work, this.work)) return;
    if (!this.#inGesture) this.past = [...this.past, this.work].slice(-MOST_STEPS);
    this.#inGesture = true;
    this.future = [];
    this.#show(work);
  }

  /** Carries on with the last step of history, as time that is running does. */
  amend(next: Work): void {
    const work = checked(next);
    this.endGesture();
    this.#show(work);
  }

  endGesture(): void {
    this.#inGesture = false;
  }

  undo(): void {
    this.#travel(this.past, this.future);
  }

  redo(): void {
    this.#travel(this.future, this.past);
  }

  select(id: number | undefined): void {
    this.selectedId = id;
    this.#announce();
  }

  toggleSolo(id: number): void {
    this.soloId = this.soloId === id ? undefined : id;
    this.#announce();
  }

  #travel(from: Work[], to: Work[]): void {
    const work = from.pop();
    if (!work) return;
    this.endGesture();
    to.push(this.work);
    this.#show(work);
  }

  #show(work: Work): void {
    // A traveller's row comes with its first move, which must not take the selection.
    const arrivals = work.rows.filter(
      (row) => !isTraveller(row.layer) && !this.work.rows.some(({ id }) => id === row.id),
    );
    const depth = this.work.rows.findIndex(({ id }) => id === this.selectedId);
    this.work = work;
    if (arrivals.length) this.selectedId = subjectOf({ ...work, rows: arrivals })?.id;
    else if (depth >= 0 && !this.selected) this.selectedId = work.rows[Math.max(depth - 1, 0)]?.id;
    if (arrivals.length || !work.rows.some(({ id }) => id === this.soloId)) this.soloId = undefined;
    this.#announce();
  }

  #announce(): void {
    for (const listener of this.#listeners) listener();
  }
}
