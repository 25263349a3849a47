// Decides the unit of a column of angles that states none.
import { InputError } from '../../errors';
import { radians } from '../../math/directions';
import { quote } from '../../schema/messages';
import { DEGREES_IN, type Unit } from './cells';
import type { AngleColumn, Columns } from './columns';
import type { Axis } from './headings';

/** A program's rows are in degrees by contract, so only a glaring case is refused. A file has no such contract. */
export type Origin = 'text' | 'rows';

export interface Coordinate {
  axis: Axis;
  column: AngleColumn;
  cell: unknown;
  value: number;
  /** If the cell shows it. Otherwise it is the column's. */
  unit?: Unit;
}

/** Fewer stars than this make no shape to judge by. */
const FEWEST_TO_JUDGE = 5;
/** Two of these mark the HYG database, whose `ra` is in hours. */
const HYG_KEYS = ['ci', 'proper', 'spect', 'absmag', 'bf', 'gl', 'con', 'rarad'];
/** One of these marks Gaia's archive, whose `ra` is in degrees. */
const GAIA_KEYS = ['sourceid', 'photgmeanmag', 'bprp'];

/** The unit in which `other` is the same angle as `known`. HYG gives most stars in both radians and hours. */
export function unitBeside(known: Coordinate, other: Coordinate): Unit | undefined {
  const unit = known.unit ?? known.column.unit;
  if (!unit || other.unit) return undefined;
  const ratio = (known.value * DEGREES_IN[unit]) / other.value;
  return (Object.keys(DEGREES_IN) as Unit[]).find((each) => Math.abs(ratio / DEGREES_IN[each] - 1) < 0.01);
}

function extentOf(coordinates: Coordinate[]): { low: number; high: number; span: number; reach: number } {
  const low = coordinates.reduce((least, { value }) => Math.min(least, value), Infinity);
  const high = coordinates.reduce((most, { value }) => Math.max(most, value), -Infinity);
  return { low, high, span: high - low, reach: Math.max(high, -low) };
}

/** The unit other than degrees that the stars' places suggest. Read as degrees, they would crowd into a strip or a spot. */
function suspectedUnit(ascensions: Coordinate[], declinations: Coordinate[], isTrusted: boolean): Unit | undefined {
  const [east, north] = [extentOf(ascensions), extentOf(declinations)];
  const fitsRadians = east.reach < 2 * Math.PI && north.reach < Math.PI / 2;
  if (north.span > 40) return 'hours';
  if (isTrusted) return fitsRadians && east.reach > 3 && north.span > 1 ? 'radians' : undefined;
  if (fitsRadians && !declinations[0].unit && declinations[0].column.unit !== 'degrees') return 'radians';
  const width = east.span * Math.cos(radians((north.low + north.high) / 2));
  // A patch of sky is about as wide as it is tall, and in hours it seems 15 times narrower.
  const isSqueezed = north.span > Math.sqrt(DEGREES_IN.hours) * width;
  const fillsTheClock = east.low >= 0 && east.span > 22;
  return isSqueezed || fillsTheClock ? 'hours' : undefined;
}

function doubt(unit: Unit, { column, cell }: Coordinate, origin: Origin): InputError {
  const subject = unit === 'hours' ? 'right ascensions' : 'angles';
  if (origin === 'rows') {
    const remedy = unit === 'hours' ? 'multiply them by 15' : 'give degrees';
    return new InputError(`catalogue: its ${subject} seem to be in ${unit}; ${remedy}`);
  }
  const headings = unit === 'hours' ? '"ra (hours)" or "ra (deg)"' : '"ra (rad)" and "dec (rad)", or with (deg)';
  return new InputError(
    `catalogue: its ${subject} seem to be in ${unit}, such as ${quote(String(cell))} in ${column.name}; ` +
      `state the unit in the header, as ${headings}`,
  );
}

/** For right ascensions that state no unit. `open` holds those stars' positions. */
function unitOfAscensions(open: Coordinate[][], keys: string[], origin: Origin): { unit: Unit; isUnsure?: boolean } {
  const [ascensions, declinations] = [0, 1].map((axis) => open.map((position) => position[axis]));
  if (!open.length || extentOf(ascensions).reach > 24 || keys.some((key) => GAIA_KEYS.includes(key)))
    return { unit: 'degrees' };
  // Under VizieR's names a decimal is in degrees by custom, which is as good as a program's contract.
  const isTrusted = origin === 'rows' || /j2000|icrs/.test(ascensions[0].column.heading.key);
  const suspected = open.length >= FEWEST_TO_JUDGE && suspectedUnit(ascensions, declinations, isTrusted);
  if (keys.filter((key) => HYG_KEYS.includes(key)).length > 1 && suspected !== 'radians') return { unit: 'hours' };
  if (suspected) throw doubt(suspected, ascensions[0], origin);
  return { unit: 'degrees', isUnsure: !isTrusted };
}

/** Gives every column that is in use a unit, or refuses the list. Returns warnings of what may yet be wrong. */
export function settleUnits(positions: Coordinate[][], { headings, angles }: Columns, origin: Origin): string[] {
  const isOpen = ({ unit, column }: Coordinate): boolean => !unit && !column.unit;
  const open = positions.filter(([ascension]) => isOpen(ascension));
  const keys = headings.map(({ key }) => key);
  const { unit, isUnsure } = unitOfAscensions(open, keys, origin);
  for (const column of angles['right ascension']) column.unit ??= unit;

  // Beside right ascensions in radians, declinations that small could be in radians too.
  const unstated = positions.map(([, declination]) => declination).filter(isOpen);
  const isSmall = unstated.length >= FEWEST_TO_JUDGE && extentOf(unstated).reach <= Math.PI / 2;
  if (isSmall && positions[0][0].column.unit === 'radians') throw doubt('radians', unstated[0], origin);
  for (const column of angles.declination) column.unit ??= 'degrees';

  if (!isUnsure) return [];
  return [`${open[0][0].column.name} is read as degrees, but could be hours; name it "ra (deg)" or "ra (hours)"`];
}
