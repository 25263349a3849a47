// The flags that move the observer of an invented sky: one who stands on a world, or a traveller.
import { InvalidArgumentError, type Command } from 'commander';
import { secondsUntil, worldOf } from '../../compose/motion';
import { InputError } from '../../errors';
import type { ParsedSky } from '../../layers';
import { checkSky } from '../../layers/parse';
import { checkChange, standpointOf, withObserver, type Standpoint } from '../../layers/standpoint';
import type { Vec3 } from '../../math/vector';
import { hourIn, vectorIn } from '../../text/measures';
import { withCloudsLater } from './earth';
import { blamingFlags } from './errors';
import { finiteNumber } from './options';

export interface MotionFlags {
  hour?: number;
  day?: number;
  latitude?: number;
  height?: number | null;
  position?: Vec3;
  velocity?: Vec3;
}

/** `--height` is left out, since by itself it may be meant for the real sky. */
const STANDPOINTS = { hour: 'world', day: 'world', latitude: 'world', position: 'traveller', velocity: 'traveller' };
const NAMES = Object.keys(STANDPOINTS) as (keyof typeof STANDPOINTS)[];
const FLAGS_BY_KEY = Object.fromEntries([...NAMES, 'height'].map((name) => [name, `--${name}`]));

/** What each kind of sky is called, and how it is moved. */
export const MOVED_BY: Record<Standpoint, string> = {
  observer: 'the real sky, which takes --place, --date and --height',
  world: 'a world, which takes --hour, --day, --latitude and --height',
  traveller: "a traveller's sky, which takes --position and --velocity",
};
const NEEDS: Record<string, string> = {
  world: 'a world; add {"type":"world"} to the layers of a document, or try --preset moons',
  traveller: 'a sun or planet with a position, or stars with depth; give a document that has one',
};

const parserOf =
  <Value>(read: (text: string) => Value | string) =>
  (text: string): Value => {
    const value = read(text);
    if (typeof value === 'string') throw new InvalidArgumentError(`It ${value}.`);
    return value;
  };

export function addMotionOptions(command: Command): Command {
  const [position, velocity] = (['length', 'speed'] as const).map((each) => parserOf((text) => vectorIn(text, each)));
  return command
    .optionsGroup('A sky with a world layer (which takes --height too):')
    .option('--hour <hour>', 'such as 18.5 or 18:30; the sun is highest half way through the day', parserOf(hourIn))
    .option('--day <n>', 'since the spring equinox', finiteNumber)
    .option('--latitude <degrees>', 'north is positive', finiteNumber)
    .optionsGroup('A sky whose bodies have positions, or whose stars have depth:')
    .option('--position <x,y,z>', "the observer's, in metres or with km, au, ly or pc", position)
    .option('--velocity <x,y,z>', 'in m/s or with km/s, km/h, c or ly/s; it draws near stars into streaks', velocity);
}

/** The first of these flags that was given. */
export const motionFlagIn = (flags: MotionFlags): string | undefined =>
  FLAGS_BY_KEY[NAMES.find((name) => flags[name] !== undefined) ?? ''];

/** A sky with these flags' changes. A world's clouds drift by as long as its time has moved. */
export async function withMotionFlags(sky: ParsedSky, flags: MotionFlags): Promise<ParsedSky> {
  const standpoint = standpointOf(sky);
  const stray = NAMES.find((name) => flags[name] !== undefined && STANDPOINTS[name] !== standpoint);
  if (stray && standpoint) throw new InputError(`--${stray}: does not suit ${MOVED_BY[standpoint]}`);
  if (stray) throw new InputError(`--${stray}: needs ${NEEDS[STANDPOINTS[stray]]}`);
  const { hour, day, latitude, height, position, velocity } = flags;
  const change = await blamingFlags(FLAGS_BY_KEY, () =>
    checkChange({ hour, day, latitude, height, position, velocity }),
  );
  const [world, moved] = [worldOf(sky), withObserver(sky, change)];
  return checkSky(world ? withCloudsLater(moved, secondsUntil(world, worldOf(moved)!)) : moved);
}
