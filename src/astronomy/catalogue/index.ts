// A user's own stars, as rows or as the text of a file.
import { InputError } from '../../errors';
import { packStars } from '../packing';
import { columnsInOrder, columnsOf } from './columns';
import { starsInText } from './from-text';
import { headingsOf } from './headings';
import { StarList, type Reading } from './star-list';

export interface Catalogue extends Omit<Reading, 'stars'> {
  /** As a `real-stars` layer holds it. */
  packed: string;
}

/** Each is a list of values in our order, or an object whose keys serve as a header. */
function starsInRows(rows: unknown[]): StarList {
  const isKeyed = typeof rows[0] === 'object' && /^\D/.test(Object.keys(Object(rows[0]))[0] ?? '0');
  const keys = isKeyed ? [...new Set(rows.flatMap((row) => Object.keys(Object(row))))] : undefined;
  const list = new StarList(keys ? columnsOf(headingsOf(keys), 'catalogue') : columnsInOrder(), 'rows');
  for (const [i, row] of rows.entries())
    list.add(keys?.map((key) => Object(row)[key]) ?? Array.from((row ?? []) as unknown[]), `catalogue[${i}]`);
  return list;
}

export function readCatalogue(given: unknown): Catalogue {
  if (typeof given !== 'string' && !Array.isArray(given))
    throw new InputError('catalogue: must be CSV text, or a list of [right ascension, declination, magnitude, B−V]');
  const { stars, ...rest } = (typeof given === 'string' ? starsInText(given) : starsInRows(given)).finish();
  return { packed: packStars(stars), ...rest };
}
