// The sky of each of `--frames`: later in a real or an invented day, or further on in a flight.
import { InvalidArgumentError } from 'commander';
import { hoursLater, isPlaced, roundBody, worldOf, type PlacedLayer } from '../../compose/motion';
import { layerNamed, unknownLayer } from '../../document/layer-places';
import { outlookOf } from '../../document/seen';
import { visibleLayers } from '../../document/sky';
import { InputError } from '../../errors';
import type { Layer, ParsedSky } from '../../layers';
import { FARTHEST, RANGES } from '../../layers/shared/ranges';
import { standpointOf, withObserver } from '../../layers/standpoint';
import type { WorldLayer } from '../../layers/world';
import { add, scale, type Vec3 } from '../../math/vector';
import { quote } from '../../schema/messages';
import { hasObserver, later, withCloudsLater } from './earth';

/** Days and years are kept apart from the seconds, since a world has its own. */
export type Span = Record<'seconds' | 'days' | 'years', number>;

export interface SequenceFlags {
  span?: Span;
  orbit?: string;
  time?: number;
}

const UNITS: Record<string, [keyof Span, number]> = {
  s: ['seconds', 1],
  m: ['seconds', 60],
  min: ['seconds', 60],
  h: ['seconds', 3600],
  d: ['days', 1],
  w: ['days', 7],
  y: ['years', 1],
};
const ZERO: Vec3 = [0, 0, 0];
const EARTH = { dayLength: 24, yearLength: 365.2425 };
/** In seconds. The stars come round in this time. */
const SIDEREAL_DAY = 86164.09;

/** Reads a span such as `90m`, `1h30m` or `29.5d`. */
export function span(text: string): Span {
  // Months and milliseconds are no units here, and must not pass for minutes.
  const looksLikeMinutes = /M|m[sS]/.test(text);
  const [, sign, rest] = /^\s*(-?)(.*)$/s.exec(text.toLowerCase())!;
  const parts = { seconds: 0, days: 0, years: 0 };
  const left = rest.replace(
    /(\d+\.?\d*|\.\d+)\s*(min|[smhdwy])(?:ec(?:ond)?|ute|our|r|ay|eek|ear)?s?\s*/g,
    (_, amount, unit) => {
      const [part, count] = UNITS[unit];
      parts[part] += (sign ? -count : count) * amount;
      return '';
    },
  );
  if (looksLikeMinutes || left || !Object.values(parts).some(Boolean))
    throw new InvalidArgumentError('Use a number with s, min, h, d, w or y, such as 12h or 1h30m.');
  return parts;
}

const secondsIn = ({ seconds, days, years }: Span, { dayLength, yearLength } = EARTH): number =>
  seconds + 3600 * dayLength * (days + years * yearLength);

function laterOn(world: WorldLayer, sky: ParsedSky, seconds: number): ParsedSky {
  const time = hoursLater(world, seconds / 3600);
  if (!(Math.abs(time.day) <= RANGES.day[1]))
    throw new InputError(`--span: runs past day ${RANGES.day[1]}; shorten it`);
  return withCloudsLater(withObserver(sky, time), seconds);
}

function bodyNamed(name: string, sky: ParsedSky): PlacedLayer {
  if (!visibleLayers(sky).some(isPlaced) || standpointOf(sky) !== 'traveller')
    throw new InputError('--orbit: needs a sun or planet with a position, and no world or real sky');
  const body = layerNamed(sky, name, true) as Layer | undefined;
  if (!body) throw new InputError(unknownLayer(sky, name).message.replace(/^name/, '--orbit'));
  if (!isPlaced(body)) throw new InputError(`--orbit: ${quote(name)} has no position; give it one, or name another`);
  return body;
}

function flown(sky: ParsedSky, flags: SequenceFlags, share: number): ParsedSky {
  const { position: start = ZERO, velocity = ZERO } = outlookOf(sky);
  if (flags.orbit !== undefined) {
    const body = bodyNamed(flags.orbit, sky);
    if (start.every((part, i) => part === body.position[i]))
      throw new InputError("--orbit: the observer is at that body's centre; add --position, to say where to start");
    return withObserver(sky, { position: roundBody(body, start, 2 * Math.PI * share) });
  }
  if (!velocity.some(Boolean)) {
    if (flags.span) throw new InputError('--span: the traveller is at rest; add --velocity, or use --orbit instead');
    return sky;
  }
  const position = add(start, scale(velocity, share * (flags.span ? secondsIn(flags.span) : sky.period)));
  if (!position.every((part) => Math.abs(part) <= FARTHEST))
    throw new InputError(`--span: the flight goes past ${FARTHEST} m; shorten it, or lower --velocity`);
  return withObserver(sky, { position });
}

/** The sky so far through the sequence, where 1 would be the frame after the last. */
export function skyAt(first: ParsedSky, flags: SequenceFlags, share: number): ParsedSky {
  const elapsed = first.period * share;
  const sky = { ...first, time: (flags.time ?? first.time) + elapsed };
  if (flags.orbit !== undefined || standpointOf(sky) === 'traveller') return flown(sky, flags, share);
  const world = worldOf(sky);
  if (!world && !hasObserver(sky)) {
    if (!flags.span) return sky;
    throw new InputError('--span: needs the real sky, a world or a traveller; add --place, or give such a document');
  }
  if (!share) return sky;
  // Clouds keep to the date or the hour, so the loop's time must not move them as well.
  const steady = withCloudsLater(sky, -elapsed);
  if (!world) return later(steady, share * (flags.span ? secondsIn(flags.span) : SIDEREAL_DAY));
  return laterOn(world, steady, share * secondsIn(flags.span ?? span('1d'), world));
}
