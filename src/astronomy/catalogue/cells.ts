// Numbers and angles as star lists write them.

export type Unit = 'degrees' | 'hours' | 'radians';

export const DEGREES_IN: Record<Unit, number> = { degrees: 1, hours: 15, radians: 180 / Math.PI };

export interface Angle {
  /** NaN if the cell holds no angle. */
  value: number;
  /** If the cell shows it, as `6h 45m` and `101.3°` do. */
  unit?: Unit;
  isSexagesimal?: boolean;
}

/** What spreadsheets, NumPy, R, SQL and SIMBAD write for no value. */
const BLANK = /^\s*(nan|null|none|#?n\/?a|[-−–—]+|~|\?|\\N)?\s*$/i;
/** What may follow hours or degrees, minutes and seconds. */
const MARK = /(?:deg|[hdmsʰᵐˢ°º:'′’"″”\s])+/;

export const isBlank = (cell: unknown): boolean => cell === null || (typeof cell === 'string' && BLANK.test(cell));

const plain = (cell: string): string => cell.trim().replace(/^[−–]/, '-').replace(',', '.');

/** NaN if the cell holds none. */
export function numberIn(cell: unknown): number {
  if (typeof cell !== 'string') return typeof cell === 'number' ? cell : NaN;
  return cell.trim() ? Number(plain(cell)) : NaN;
}

export function angleIn(cell: unknown): Angle {
  const decimal = numberIn(cell);
  if (typeof cell !== 'string' || !Number.isNaN(decimal)) return { value: decimal };
  const [, sign, rest] = /^([+-]?)\s*(.*)$/s.exec(plain(cell))!;
  const parts = rest.split(MARK, 5);
  if (parts.at(-1) === '') parts.pop();
  const isLegible = /^(\d+:){0,2}\d+(\.\d*)?$/.test(parts.join(':'));
  // Rounding can leave 60.0 seconds.
  if (!isLegible || parts.slice(1).some((part) => Number(part) > 60)) return { value: NaN };
  const size = parts.reduce((sum, part, i) => sum + Number(part) / 60 ** i, 0);
  const firstMark = MARK.exec(rest)?.[0] ?? '';
  const unit = /[hʰ]/.test(firstMark) ? 'hours' : /[d°º]/.test(firstMark) ? 'degrees' : undefined;
  if (parts.length === 1 && !unit) return { value: NaN };
  // The sign is read apart, or −00 30 would lose it.
  return { value: sign === '-' ? -size : size, unit, isSexagesimal: parts.length > 1 };
}

export const isNumeric = (cell: unknown): boolean => !Number.isNaN(angleIn(cell).value);
