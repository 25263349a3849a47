// Chooses the columns of a star list that give a star's position, magnitude and colour.
import { InputError } from '../../errors';
import { quote } from '../../schema/messages';
import { isBlank, type Unit } from './cells';
import { colourAmong, type ColourColumn } from './colours';
import { asAngle, isVisual, magnitudesAmong, type AngleHeading, type Axis, type Heading } from './headings';

export type Cells = ArrayLike<unknown>;

export interface AngleColumn {
  /** For messages. */
  name: string;
  heading: Heading;
  unit?: Unit;
  cellIn(cells: Cells): unknown;
}

export interface Columns {
  /** All of the list's, used or not. */
  headings: Heading[];
  /** The best first. The others stand in where its cell is blank. */
  angles: Record<Axis, AngleColumn[]>;
  magnitude: Heading;
  colour?: ColourColumn;
}

export const nameOf = ({ title, index }: Heading): string => (title ? quote(title) : `column ${index + 1}`);

/** Where a list has several, these come first, in this order. */
const USUAL_KEYS = 'rarad decrad ra dec de radeg decdeg raj2000 dej2000 dedeg raicrs deicrs'.split(' ');

/** Each is read in every row. */
const MOST_STAND_INS = 3;

function rankOf({ key, unit }: AngleHeading): number {
  const place = USUAL_KEYS.includes(key) ? USUAL_KEYS.indexOf(key) : USUAL_KEYS.length;
  // A bare "ra" may be in hours, so any column that says what it holds is better.
  return key === 'ra' && !unit ? USUAL_KEYS.length + 1 : place;
}

function angleColumn(heading: AngleHeading, ofAxis: AngleHeading[]): AngleColumn {
  const { index, unit, axis } = heading;
  const [sign, minutes, seconds] = ['sign', 'minutes', 'seconds'].map((name) =>
    ofAxis.find(({ part }) => part === name),
  );
  const isSplit = minutes && (axis === 'declination' || unit === 'hours');
  const parts = isSplit ? [heading, minutes, seconds ?? []].flat() : [heading];
  if (!isSplit && !sign) return { name: nameOf(heading), heading, unit, cellIn: (cells) => cells[index] };
  function cellIn(cells: Cells): unknown {
    const whole = cells[index];
    if (whole === undefined || isBlank(whole)) return whole;
    // Anything but a whole number is the entire angle.
    const used = /^[-−+]?\d+$/.test(String(whole)) ? parts : [heading];
    const size = used.map((part) => cells[part.index] ?? '').join(' ');
    return sign && /^\d/.test(size) ? `${cells[sign.index] ?? ''}${size}` : size;
  }
  return { name: [sign ?? [], parts].flat().map(nameOf).join(' '), heading, unit, cellIn };
}

function anglesAmong(headings: Heading[], axis: Axis, refuse: (cause: string) => InputError): AngleColumn[] {
  const all = headings.flatMap((heading) => asAngle(heading) ?? []).filter((heading) => heading.axis === axis);
  const current = all.filter(({ isOutdated }) => !isOutdated);
  if (all.length && !current.length)
    throw refuse(`${nameOf(all[0])} is for an old equinox; give positions for J2000, such as VizieR's _RAJ2000`);
  const wholes = current.filter(({ part }) => !part).sort((a, b) => rankOf(a) - rankOf(b));
  return wholes.slice(0, MOST_STAND_INS + 1).map((heading) => angleColumn(heading, current));
}

/** The column that has as good a claim as the first to be the apparent magnitude. */
function rivalOf([first, ...others]: Heading[]): Heading | undefined {
  // A bare v is as often a velocity. Beside another band's magnitude, a capital V is not.
  if (first.key === 'v' && !first.note.includes('mag'))
    return others.find((other) => isVisual(other) || first.title === 'v');
  return others.find(({ key }) => key === first.key);
}

function magnitudeAmong(headings: Heading[], refuse: (cause: string) => InputError): Heading | undefined {
  const candidates = magnitudesAmong(headings);
  const rival = candidates.length > 1 && rivalOf(candidates);
  if (!rival) return candidates[0];
  const stated = candidates.filter(({ note }) => /app|vis|\bv\b/.test(note));
  if (stated.length === 1) return stated[0];
  const both = `${nameOf(candidates[0])} and ${nameOf(rival)}`;
  throw refuse(`${both} could each be the apparent magnitude; name the right one "mag", and the other something else`);
}

/** `where` is what a complaint calls the header. */
export function columnsOf(headings: Heading[], where: string): Columns {
  const refuse = (cause: string): InputError => new InputError(`${where}: ${cause}`);
  const lacks = (label: string): InputError => {
    const titles = headings.slice(0, 8).map(nameOf).join(', ') + (headings.length > 8 ? '…' : '');
    return refuse(`has no column for the ${label} among ${titles}; name them ra, dec, mag and bv`);
  };
  const [ascension, declination] = (['right ascension', 'declination'] as const).map((axis) => {
    const columns = anglesAmong(headings, axis, refuse);
    if (!columns.length) throw lacks(axis);
    return columns;
  });
  const magnitude = magnitudeAmong(headings, refuse);
  if (!magnitude) throw lacks('apparent magnitude');
  return { headings, angles: { 'right ascension': ascension, declination }, magnitude, colour: colourAmong(headings) };
}

/** For a list with no header. */
export function columnsInOrder(): Columns {
  return columnsOf(
    ['ra', 'dec', 'mag', 'bv'].map((key, index) => ({ title: '', index, key, note: '' })),
    'catalogue',
  );
}
