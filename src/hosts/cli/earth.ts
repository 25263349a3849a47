// The flags that ask for the real sky, or move the observer of a document that has one.
import type { Command } from 'commander';
import { InputError } from '../../errors';
import type { ParsedSky } from '../../layers';
import { earthSky } from '../../compose/earth/earth-sky';
import { checkWeather, secondsBetween, withWeather, type WeatherOptions } from '../../compose/earth/weather';
import { WEATHER_NAMES } from '../../compose/earth/weather/names';
import { isAir } from '../../layers/air';
import { drifted, isClouds } from '../../layers/clouds';
import { isConstellations } from '../../layers/constellations';
import { AXES, isObserver } from '../../layers/observer';
import { checkChange, type ObserverChange } from '../../layers/standpoint';
import { observerOptions, type ObserverOptions } from '../../compose/earth/observer';
import { checkSky } from '../../layers/parse';
import { isRealStars } from '../../layers/real-stars';
import { instantOf, YEARS } from '../../text/date';
import { blamingFlags } from './errors';
import { readWhole } from './input';
import { choiceOption, finiteNumber } from './options';
import { complain } from './progress';

export interface EarthFlags extends Pick<ObserverOptions, 'place' | 'height' | 'axes'>, WeatherOptions {
  date?: string;
  air?: boolean;
  constellations?: boolean;
  catalogue?: string;
  quiet?: boolean;
}

const NAMES = [
  'place',
  'date',
  'height',
  'axes',
  'weather',
  'stationHeight',
  'air',
  'constellations',
  'catalogue',
] as const;
const FLAGS_BY_KEY = Object.fromEntries(NAMES.map((name) => [name, `--${name.replace('Height', '-height')}`]));
const LARGEST_CATALOGUE = 64 << 20;

function metres(text: string): number {
  const [, amount, unit] = /^(.*?)\s*(km|m|ft|)\s*$/is.exec(text)!;
  return finiteNumber(amount) * ({ km: 1000, ft: 0.3048 }[unit.toLowerCase()] ?? 1);
}

export function addEarthOptions(command: Command): Command {
  return command
    .optionsGroup('The real sky:')
    .option(
      '--place <lat,lon>',
      "as seen from here, such as 51.48,0, \"33°52'S 151°12'E\" or a map's link; north and east are positive",
    )
    .option(
      '--date <iso>',
      'at this moment, with its zone, such as 2027-01-15T20:00Z or "2027-01-15 21:00 Europe/Vienna" (default: now)',
    )
    .option('--height <metres>', 'above sea level, or feet as in 35000ft', metres)
    .addOption(choiceOption('--axes <name>', 'the last two have no horizon, and need no place', [...AXES]))
    .option('--weather <name|metar>', `${WEATHER_NAMES.join(', ')}, or a METAR in quotes`)
    .option(
      '--station-height <metres>',
      "of the ground that the clouds' bases count from (default: --height, or 0 above 4500)",
      metres,
    )
    .option('--air', 'give it air, even if the sky given had none')
    .option('--no-air', 'leave out the air: a black sky by day, with no refraction')
    .option('--constellations', 'draw their lines')
    .option('--no-constellations', 'leave them out, even if the sky given had them')
    .option('--catalogue <file>', 'your own stars as CSV: ra, dec, mag and bv, or an export from VizieR, Gaia or HYG');
}

/** The first of these flags that was given. */
export const earthFlagIn = (flags: EarthFlags): string | undefined =>
  FLAGS_BY_KEY[NAMES.find((name) => flags[name] !== undefined) ?? ''];

/** Half of a place that has a space in it, and no quotes, would otherwise be taken for a file. */
export async function checkPlace({ place }: EarthFlags): Promise<void> {
  await blamingFlags(FLAGS_BY_KEY, () => observerOptions({ place }));
}

export const hasObserver = ({ layers }: ParsedSky): boolean => layers.some(isObserver);

/** What it understood goes to standard error, since `init` prints the document. */
async function packedCatalogue({ catalogue: path, quiet }: EarthFlags): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const { readCatalogueFile } = await import('../../astronomy/catalogue/file');
  const { packed, summary, warnings } = await readWhole(path, LARGEST_CATALOGUE, readCatalogueFile);
  if (!quiet) complain(`${path}: ${summary}`);
  for (const warning of warnings) complain(`warning: ${path}: ${warning}`);
  return packed;
}

export const withCloudsLater = (sky: ParsedSky, seconds: number): ParsedSky => ({
  ...sky,
  layers: sky.layers.map((layer) => drifted(layer, seconds)),
});

/** A real sky with these flags' changes. */
export async function withEarthFlags(sky: ParsedSky, flags: EarthFlags): Promise<ParsedSky> {
  const { place, date, height, axes, constellations, weather, stationHeight } = flags;
  const air = axes && axes !== 'horizon' ? false : flags.air;
  const catalogue = await packedCatalogue(flags);
  return blamingFlags(FLAGS_BY_KEY, () => {
    checkWeather(flags, flags.air);
    const given = Object.entries(observerOptions({ place, date, height, axes })).filter(
      ([, value]) => value !== undefined,
    );
    const layers: object[] = sky.layers.flatMap((layer) => {
      if (isObserver(layer)) return { ...layer, ...checkedAlone(Object.fromEntries(given)) };
      if (isAir(layer) && air !== undefined) return air ? { ...layer, hidden: false } : [];
      // Clouds would bring the air back.
      if (isClouds(layer) && air === false) return [];
      if (isRealStars(layer) && catalogue) return { ...layer, catalogue, faintest: 15 };
      if (!isConstellations(layer) || constellations === undefined) return layer;
      return constellations ? { ...layer, hidden: false } : [];
    });
    if (constellations && !sky.layers.some(isConstellations))
      layers.splice(sky.layers.findIndex(isRealStars) + 1, 0, { type: 'constellations' });
    if (air && !sky.layers.some(isAir)) layers.push({ type: 'air' });
    const changed = checkSky({ ...sky, layers });
    if (axes === 'horizon' && changed.layers.some((layer) => isObserver(layer) && layer.latitude === undefined))
      throw new InputError('--axes: a horizon needs a place; add --place');
    const [before, observer] = [sky, changed].map((each) => each.layers.find(isObserver)!);
    if (weather !== undefined)
      return checkSky({ ...changed, layers: withWeather(changed.layers, observer, weather, stationHeight) });
    return withCloudsLater(changed, secondsBetween(before.date, observer.date));
  });
}

/** So that a complaint names the option, and not its place in the document. */
function checkedAlone({ axes, ...change }: ObserverOptions): object {
  return { ...checkChange(change as ObserverChange), ...(axes && { axes }) };
}

export async function newEarthSky(flags: EarthFlags): Promise<ParsedSky> {
  const { place, date, height, axes, air, weather, stationHeight } = flags;
  if (place === undefined && (axes ?? 'horizon') === 'horizon')
    throw new InputError(`${earthFlagIn(flags)}: add --place, or --axes equatorial for a sky with no horizon`);
  const sky = await blamingFlags(FLAGS_BY_KEY, () =>
    checkSky(earthSky({ place, date, height, axes, air, weather, stationHeight })),
  );
  return withEarthFlags(sky, { constellations: flags.constellations, catalogue: flags.catalogue, quiet: flags.quiet });
}

/** The same sky so many seconds on. */
export function later(sky: ParsedSky, seconds: number): ParsedSky {
  const layers = sky.layers.map((layer) => {
    if (!isObserver(layer) || !seconds) return layer;
    const date = new Date((instantOf(layer.date) as number) + 1000 * seconds).toJSON() ?? '';
    if (typeof instantOf(date) === 'number') return { ...layer, date };
    throw new InputError(`--span: runs outside the years ${YEARS.join(' to ')}; shorten it`);
  });
  return hasObserver(sky) ? withCloudsLater({ ...sky, layers }, seconds) : sky;
}
