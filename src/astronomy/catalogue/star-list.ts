// Gathers the rows of a star list, and turns them into stars once all are there to show their units.
import { InputError } from '../../errors';
import { quote } from '../../schema/messages';
import { MAGNITUDES, USUAL_COLOUR_INDEX, type StarRow } from '../packing';
import { angleIn, DEGREES_IN, isBlank, isNumeric, numberIn, type Unit } from './cells';
import { TO_JOHNSON } from './colours';
import { nameOf, type AngleColumn, type Cells, type Columns } from './columns';
import type { Axis } from './headings';
import { settleUnits, unitBeside, type Coordinate, type Origin } from './units';

/** They leave a document within its limit of 1 MiB. */
const MOST_STARS = 140_000;
/** Some catalogues list the Sun. */
const SUNLIKE = -20;
const COLOUR_INDICES = [-2, 10] as const;
const AXES = ['right ascension', 'declination'] as const;
const LIMITS: Record<Axis, number> = { 'right ascension': 360, declination: 90 };

interface Entry {
  where: string;
  position: Coordinate[];
  magnitude: number;
  colourIndex: number;
}

export interface Reading {
  stars: StarRow[];
  /** One line that says how many stars there are, and from which columns in which units. */
  summary: string;
  warnings: string[];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function refusal(where: string, label: string, range: string, cell: unknown): InputError {
  const text = String(cell ?? '');
  const remedy = text.includes('\uFFFD') ? '; save the file as UTF-8' : '';
  return new InputError(`${where}: the ${label} must be a number from ${range}, not ${quote(text)}${remedy}`);
}

function numberWithin([low, high]: readonly number[], cell: unknown, label: string, where: string): number {
  const value = numberIn(cell);
  if (value >= low && value <= high) return value;
  throw refusal(where, label, `${low} to ${high}`, cell);
}

/** With no mark to say otherwise, minutes and seconds follow hours in a right ascension. */
function sexagesimalUnit(axis: Axis, { heading: { key, note } }: AngleColumn): Unit {
  return axis === 'declination' || /d\W?m\W?s/.test(key + note) ? 'degrees' : 'hours';
}

function outOfRange({ axis, cell }: Coordinate, unit: Unit, where: string): InputError {
  const limit = Number((LIMITS[axis] / DEGREES_IN[unit]).toFixed(3));
  return refusal(where, axis, `-${limit} to ${limit} ${unit}`, cell);
}

export class StarList {
  private readonly entries: Entry[] = [];
  private passedOver = 0;
  private hasColours = false;

  constructor(
    private readonly columns: Columns,
    private readonly origin: Origin,
  ) {}

  isStar(cells: Cells): boolean {
    return AXES.every((axis) => this.columns.angles[axis].some((column) => isNumeric(column.cellIn(cells))));
  }

  /** `where` is what a complaint calls the row. */
  add(cells: Cells, where: string): void {
    const magnitude = cells[this.columns.magnitude.index];
    const shines = !isBlank(magnitude) && !(numberIn(magnitude) < SUNLIKE);
    const position = shines ? AXES.map((axis) => this.coordinateIn(cells, axis)) : [];
    if (!shines || position.every(({ cell }) => isBlank(cell))) {
      this.passedOver++;
      return;
    }
    const illegible = position.find(({ value }) => !Number.isFinite(value));
    if (illegible) throw outOfRange(illegible, illegible.column.unit ?? 'degrees', where);
    if (this.entries.length === MOST_STARS)
      throw new InputError(`catalogue: has more than ${MOST_STARS} stars; keep the brightest ${MOST_STARS} at most`);
    this.entries.push({
      where,
      position,
      magnitude: numberWithin(MAGNITUDES, magnitude, 'magnitude', where),
      colourIndex: this.colourIn(cells, where),
    });
  }

  finish(): Reading {
    const { entries, columns, origin, passedOver } = this;
    if (!entries.length) {
      const cause = passedOver
        ? 'no row has both a position and a magnitude'
        : 'give its rows, or the text of a CSV file';
      throw new InputError(`catalogue: has no stars; ${cause}`);
    }
    const warnings = settleUnits(
      entries.map(({ position }) => position),
      columns,
      origin,
    );
    const stars = entries.map(({ where, position, magnitude, colourIndex }): StarRow => {
      const [ascension, declination] = position.map((coordinate) => {
        const unit = coordinate.unit ?? coordinate.column.unit!;
        const angle = coordinate.value * DEGREES_IN[unit];
        if (Math.abs(angle) > LIMITS[coordinate.axis]) throw outOfRange(coordinate, unit, where);
        return angle;
      });
      return [ascension, declination, magnitude, colourIndex];
    });
    // A program that gives the three values that are needed, and no more, has left the colours out on purpose.
    if (!this.hasColours && (origin === 'text' || (!columns.colour && columns.headings.length > 3)))
      warnings.push('no column gives colours, so every star has the same one; add B-V or bp_rp');
    return { stars, summary: this.summary(), warnings };
  }

  private coordinateIn(cells: Cells, axis: Axis): Coordinate {
    const all = this.columns.angles[axis].map((column): Coordinate => {
      const cell = column.cellIn(cells);
      const { value, unit, isSexagesimal } = angleIn(cell);
      return { axis, column, cell, value, unit: unit ?? (isSexagesimal ? sexagesimalUnit(axis, column) : undefined) };
    });
    const [best = all[0], ...others] = all.filter(({ cell }) => cell !== undefined && !isBlank(cell));
    for (const other of others) other.column.unit ??= unitBeside(best, other);
    return best;
  }

  private colourIn(cells: Cells, where: string): number {
    const { colour } = this.columns;
    const given = colour?.headings.map(({ index }) => cells[index] ?? null) ?? [];
    if (!colour || given.some((cell) => isBlank(cell) || Number.isNaN(cell))) return USUAL_COLOUR_INDEX;
    this.hasColours = true;
    const [range, label] = given.length > 1 ? [MAGNITUDES, 'magnitude'] : [COLOUR_INDICES, colour.index];
    const [first, second = 0] = given.map((cell) => numberWithin(range, cell, label, where));
    return TO_JOHNSON[colour.index](first - second);
  }

  private summary(): string {
    const { entries, passedOver, hasColours } = this;
    const { magnitude, colour } = this.columns;
    const angles = AXES.map((axis, i) => {
      const sources = entries.map(
        ({
          position: {
            [i]: { column, unit },
          },
        }) => `${column.name} in ${unit ?? column.unit}`,
      );
      return `${axis} from ${[...new Set(sources)].join(' or ')}`;
    });
    const parts = [...angles, `magnitude from ${nameOf(magnitude)}`];
    if (colour && hasColours) parts.push(`${colour.index} from ${colour.headings.map(nameOf).join(' and ')}`);
    const rest = passedOver
      ? `; passed over ${counted(passedOver, 'row')} with no position or magnitude, or for the Sun`
      : '';
    return `${counted(entries.length, 'star')}; ${parts.join(', ')}${rest}`;
  }
}
