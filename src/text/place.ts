// Latitudes and longitudes as people write them.
import { InputError } from '../errors';
import { isMapLink, placeInLink } from './map-link';

export type Axis = 'latitude' | 'longitude';
type Place = Record<Axis, number> & { height?: number };

const LETTERS = { latitude: 'NS', longitude: 'EW' };
const LIMITS = { latitude: 90, longitude: 360 };
const EXAMPLES = `"51.48, 0", "51.48N 0.00W" or "51°29'N 0°00'W"`;
const LONGEST = 100;

const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const ANGLE = new RegExp(`^([NSEW])? ?([+-])? ?${NUMBER}(?: ${NUMBER})?(?: ${NUMBER})? ?([NSEW])?$`);

const quoted = (text: string): string => JSON.stringify(text.slice(0, 40));

/** In capitals, with a space for each sign of degrees, minutes and seconds. */
function plain(text: string): string {
  return text
    .slice(0, LONGEST)
    .replace(/m ?([\d.]+)s/g, ' $1 ') // 33d52m10s, where the s is not south.
    .toUpperCase()
    .replace(/[−–]/g, '-')
    .replace(/\b(LAT(ITUDE)?|LON(G(ITUDE)?)?|LNG)\b[:=]?/g, ' ')
    .replace(/(\d)-(\d\d?)-(?=\d)/g, '$1 $2 ') // 51-28-38
    .replace(/(\d),([NSEW])(?=,|$)/g, '$1$2') // NMEA's 4807.038,N,01131.000,E
    .replace(/(NORTH|SOUTH|EAST|WEST)/g, (word) => word[0])
    .replace(/M ?([\d.]+)S(?= ?[NSEW])/g, ' $1 ') // 40D42M46SN
    .replace(/DEG(REES?)?|[°º˚'′’"″”:DM()[\]]/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Degrees, minutes and seconds. Charts run them together before a letter, as in 5128.6N and 0002741W. */
function partsOf(numbers: string[], letter: string | undefined, axis: Axis): number[] {
  const joined = axis === 'latitude' ? /^(\d\d)(\d\d)(\d\d)?(\.\d*)?$/ : /^(\d{3})(\d\d)(\d\d)?(\.\d*)?$/;
  // A flight computer leaves out the point before tenths of a minute.
  const digits = numbers[0].replace(axis === 'latitude' ? /^(\d{4})(\d)$/ : /^(\d{5})(\d)$/, '$1.$2');
  const [, whole, minutes, seconds, fraction = ''] = (letter && numbers.length === 1 && joined.exec(digits)) || [];
  if (!whole) return numbers.map(Number);
  return (seconds ? [whole, minutes, seconds + fraction] : [whole, minutes + fraction]).map(Number);
}

/** One angle in degrees, north and east being positive. `field` is what a complaint calls it. */
export function readAngle(typed: string, axis: Axis, field: string = axis): number {
  const refuse = (cause: string): InputError => new InputError(`${field}: ${quoted(typed)} ${cause}`);
  const [matched, before, sign, whole, minutes, seconds, after] = ANGLE.exec(plain(typed.replace(',', '.'))) ?? [];
  const letter = before ?? after;
  if (!matched || (before && after)) throw refuse(`is no ${axis}; write degrees, such as 51.48 or 51°29'`);
  if (letter && !LETTERS[axis].includes(letter)) throw refuse(`is no ${axis}; use ${[...LETTERS[axis]].join(' or ')}`);
  if (letter && sign === '-') throw refuse(`has both a minus sign and ${letter}; keep one`);
  const parts = partsOf([whole, minutes, seconds].filter(Boolean), letter, axis);
  if (parts.slice(1).some((part) => part >= 60)) throw refuse('has 60 or more minutes or seconds; use 0 to 59');
  if (parts.slice(0, -1).some((part) => part % 1)) throw refuse('has a fraction before its minutes; keep one of them');
  const angle = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  if (angle > LIMITS[axis]) {
    throw refuse(`is a ${axis} past ${LIMITS[axis]}°${axis === 'latitude' ? '; give the latitude first' : ''}`);
  }
  return angle && (sign === '-' || letter === 'S' || letter === 'W') ? -angle : angle;
}

/** A place's two angles, as they stand. */
function halvesOf(text: string): string[] {
  const lettered = /^([NSEW][^NSEW]+?)[ ,;/]*([NSEW][^NSEW]+)$|^([^NSEW]+[NSEW])[ ,;/]*([^NSEW]+[NSEW])$/.exec(text);
  if (lettered) return lettered.slice(1).filter(Boolean);
  const divided = [/[;/]/, /, /, /,/].map((divider) => text.split(divider)).find(({ length }) => length === 2);
  const words = text.split(' ');
  return (
    divided ??
    (words.length % 2
      ? []
      : [words.slice(0, words.length / 2), words.slice(words.length / 2)].map((half) => half.join(' ')))
  );
}

function readLink(link: string): Place {
  const place = placeInLink(link);
  if (!place)
    throw new InputError(`place: the link ${quoted(link)} holds no latitude and longitude; copy them from the map`);
  const [latitude, longitude] = (['latitude', 'longitude'] as const).map((axis) =>
    readAngle(place[axis], axis, 'place'),
  );
  return { ...place, latitude, longitude };
}

/** The latitude comes first, unless letters say otherwise. */
export function readPlace(typed: string): Place {
  if (isMapLink(typed)) return readLink(typed);
  const halves = halvesOf(plain(typed)).map((half) => half.trim());
  if (halves.length !== 2 || typed.length > LONGEST || !halves.every((half) => /\d/.test(half)))
    throw new InputError(`place: ${quoted(typed)} is no latitude and longitude; write one like ${EXAMPLES}`);
  const isSwapped = (/[EW]/.test(halves[0]) && /[NS]/.test(halves[1])) || /^\W*l(on|ng)/i.test(typed);
  const [latitude, longitude] = isSwapped ? halves.reverse() : halves;
  return { latitude: readAngle(latitude, 'latitude', 'place'), longitude: readAngle(longitude, 'longitude', 'place') };
}
