// Turns a METAR into decks of cloud. A report gives no tops and few kinds, so those are likely guesses. Lengths are in metres.
import { AMOUNTS, type CloudGroup, type Metar, type PresentWeather } from './metar';
import type { Conditions, Deck } from './conditions';

type Group = CloudGroup & Required<Pick<CloudGroup, 'amount' | 'base'>>;

/** The eighths of the sky that each amount is rounded from. */
const EIGHTHS = { FEW: [0.5, 2.5], SCT: [2.5, 4.5], BKN: [4.5, 7.5], OVC: [8, 8] };
/** A layer that was worth reporting can be seen. */
const LEAST_COVER = 0.05;
/** For a base that the station could not measure, of a cloud and of an obscured sky. */
const [USUAL_BASE, USUAL_CEILING] = [900, 60];
/** A cloud on the ground would cut the visibility, which the report gives by itself. */
const LOWEST_BASE = 30;
/** Bases below which a cloud is stratus, a whole sheet is stratus, a cloud is low, and a cloud is water. */
const [SCUD, LOW_SHEET, LOW, MIDDLE] = [300, 600, 3000, 6000];
const TOWERING_THICKNESS = 4000;
/** What a sheet needs to give the heaviest rain. */
const NIMBOSTRATUS = { thickness: 2500, opticalDepth: 80 };

const PRECIPITATION = ['DZ', 'RA', 'SN', 'SG', 'PL', 'GR', 'GS', 'UP', 'SH'];
const RAINS = { nearby: 0.3, light: 0.35, moderate: 0.65, heavy: 1 };
/** A cumulonimbus rains somewhere, even if not on the station. */
const LEAST_STORM_RAIN = 0.5;
/** For a report that names these but has no visibility. */
const USUAL_VISIBILITIES = { FG: 400, BR: 3000, HZ: 5000 };

/** The wind grows by a power law from the mast's height, and by the westerlies' shear above that. */
const [MAST, WIND_EXPONENT, SHEAR, STRONGEST_WIND] = [10, 0.11, 0.0015, 80];

const rankOf = ({ amount }: Group): number => AMOUNTS.indexOf(amount);
const isTall = ({ mark }: CloudGroup): boolean => mark === 'CB' || mark === 'TCU';
const having = (weather: PresentWeather[], ...wanted: string[]): PresentWeather[] =>
  weather.filter(({ codes }) => codes.some((code) => wanted.includes(code)));

/** From the lowest up, with what was not measured filled in. */
function groupsOf({ clouds, weather }: Metar): Group[] {
  const groups = clouds.map((each): Group => ({
    ...each,
    amount: each.amount ?? (isTall(each) ? 'FEW' : 'SCT'),
    base: Math.max(each.base ?? (each.mark === 'VV' ? USUAL_CEILING : USUAL_BASE), LOWEST_BASE),
  }));
  // Automatic stations hear thunder, but cannot tell its cloud.
  const [thunder] = having(weather, 'TS');
  if (thunder && !groups.some(({ mark }) => mark === 'CB'))
    groups.push({ text: 'TS', amount: thunder.intensity === 'nearby' ? 'FEW' : 'SCT', base: USUAL_BASE, mark: 'CB' });
  return groups.sort((a, b) => a.base - b.base);
}

/** Keeps the greatest amount, so that the sky's total cover holds, then tall clouds, then the greater and the lower. */
function chiefAmong(groups: Group[], room: number): Group[] {
  const greatest = groups.find((each) => groups.every((other) => rankOf(other) <= rankOf(each)));
  const weightOf = (each: Group): number => rankOf(each) + (each === greatest ? 20 : isTall(each) ? 10 : 0);
  const kept = groups.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, room);
  return groups.filter((each) => kept.includes(each));
}

/** A report counts each layer with those below it. Layers overlap at random, so their clear shares multiply. */
function coversOf(groups: Group[]): number[] {
  let clear = 1;
  return groups.map((group, i) => {
    const [least, most] = EIGHTHS[group.amount];
    // Layers of one amount are spread over its range.
    const peers = groups.filter(({ amount }) => amount === group.amount);
    const total = (least + ((most - least) * (peers.indexOf(group) + 1)) / (peers.length + 1)) / 8;
    // Less than a layer below it, as in BKN010 FEW020CB, can only have been counted alone.
    const isAlone = !clear || groups.slice(0, i).some((lower) => rankOf(lower) > rankOf(group));
    const cover = isAlone ? total : Math.max(1 - (1 - total) / clear, LEAST_COVER);
    clear *= 1 - cover;
    return Number(cover.toFixed(3));
  });
}

function kindOf({ amount, base, mark }: Group, isShowery: boolean): Deck['kind'] {
  if (mark) return ({ CB: 'cumulonimbus', TCU: 'cumulus', VV: 'stratus' } as const)[mark];
  if (base >= MIDDLE) return 'cirrus';
  if (base >= LOW) return 'altocumulus';
  if (base < (amount === 'OVC' ? LOW_SHEET : SCUD)) return 'stratus';
  return amount === 'OVC' || (amount === 'BKN' && !isShowery) ? 'stratocumulus' : 'cumulus';
}

function windAt(base: number, wind: Metar['wind']): Pick<Deck, 'wind' | 'windFrom'> {
  if (!wind) return {};
  const speed = Math.min(wind.speed * (base / MAST) ** WIND_EXPONENT + SHEAR * base, STRONGEST_WIND);
  return { wind: Number(speed.toFixed(1)), ...(wind.from && { windFrom: wind.from }) };
}

/** A tall cloud, or else the lowest of the widest that are not ice. */
function sourceOfRain(groups: Group[]): Group | undefined {
  const wet = groups.filter(({ base }) => base < MIDDLE).sort((a, b) => rankOf(b) - rankOf(a));
  return groups.find(({ mark }) => mark === 'CB') ?? groups.find(isTall) ?? wet[0];
}

/** Only a deep cloud rains. */
function raining(kind: Deck['kind'], rain: number): Partial<Deck> {
  if (kind === 'cumulonimbus') return { rain: Math.max(rain, LEAST_STORM_RAIN) };
  if (!rain) return {};
  if (kind === 'cumulus') return { rain, thickness: TOWERING_THICKNESS };
  const { thickness, opticalDepth } = NIMBOSTRATUS;
  return { rain, thickness: Math.round(rain * thickness), opticalDepth: Math.round(rain * opticalDepth) };
}

function visibilityIn({ visibility, weather }: Metar): Conditions['visibility'] {
  if (visibility !== undefined) return Number.isFinite(visibility) ? visibility : undefined;
  const atStation = weather.filter(({ intensity }) => intensity !== 'nearby');
  return Object.entries(USUAL_VISIBILITIES).find(([code]) => having(atStation, code).length)?.[1];
}

export const airIn = (metar: Metar): Omit<Conditions, 'decks'> => ({
  visibility: visibilityIn(metar),
  isWet: having(metar.weather, 'FG', 'BR', ...PRECIPITATION).length > 0,
});

/** At most `room` of them. */
export function decksIn(metar: Metar, room: number): Deck[] {
  const groups = chiefAmong(groupsOf(metar), room);
  const covers = coversOf(groups);
  // Snow that is drifting or blowing is not falling.
  const falling = having(metar.weather, ...PRECIPITATION).filter(({ codes }) => !['DR', 'BL'].includes(codes[0]));
  const rain = Math.max(0, ...falling.map(({ intensity }) => RAINS[intensity]));
  const [source, isShowery] = [sourceOfRain(groups), having(falling, 'SH').length > 0];
  return groups.map((group, i) => {
    const kind = kindOf(group, isShowery);
    return {
      name: `${group.text.replaceAll('/', '')} ${kind}`.trim(),
      kind,
      cover: covers[i],
      base: group.base,
      ...(group.mark === 'TCU' && { thickness: TOWERING_THICKNESS }),
      ...raining(kind, group === source ? rain : 0),
      ...windAt(group.base, metar.wind),
    };
  });
}
