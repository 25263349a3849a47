// Edits to the stack of layers. Each returns new work; the store validates it.
import { typeOf } from '../../../src/document/registry';
import { nameOf, newRow, type Layer, type Row, type Work } from './work';

/** Counts from the back, and is −1 for a layer that is not there. */
export const depthOf = ({ rows }: Work, id: number | undefined): number => rows.findIndex((row) => row.id === id);

export const withRow = (work: Work, id: number, change: Partial<Row>): Work => ({
  ...work,
  rows: work.rows.map((row) => (row.id === id ? { ...row, ...change } : row)),
});

export const withOptions = (work: Work, id: number, options: object): Work =>
  withRow(work, id, { layer: { ...work.rows[depthOf(work, id)].layer, ...options } });

export const without = (work: Work, id: number): Work => ({ ...work, rows: work.rows.filter((row) => row.id !== id) });

export function moved(work: Work, id: number, depth: number): Work {
  const row = work.rows[depthOf(work, id)];
  return { ...work, rows: without(work, id).rows.toSpliced(Math.max(depth, 0), 0, row) };
}

/** The copy keeps its original's seed, and so its look. */
export function duplicated(work: Work, id: number): Work {
  const index = depthOf(work, id);
  const { layer } = work.rows[index];
  const copy = newRow({ ...layer, name: `${nameOf(layer).slice(0, 190)} copy` });
  return { ...work, rows: work.rows.toSpliced(index + 1, 0, copy) };
}

/** A new layer goes just in front of the others of its type, with a seed that none of them has. */
export function added(work: Work, layer: Layer): Work {
  const isKin = (row: Row): boolean => row.layer.type === layer.type;
  const taken = new Set(work.rows.filter(isKin).map((row) => row.layer.seed));
  let seed = 0;
  while (taken.has(String(seed))) seed++;
  const depth = work.rows.findLastIndex(isKin) + 1 || (typeOf(layer).isRearmost ? 0 : work.rows.length);
  return { ...work, rows: work.rows.toSpliced(depth, 0, newRow({ ...layer, seed: String(seed) })) };
}
