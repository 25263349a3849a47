// Reads what a METAR says of the sky, group by group. Lengths are in metres, and speeds in metres a second.
import { InputError } from '../../../errors';
import { quote } from '../../../schema/messages';

export const AMOUNTS = ['FEW', 'SCT', 'BKN', 'OVC'] as const;

/** An automatic station sends slashes for what it cannot tell, and that is then left out. */
export interface CloudGroup {
  text: string;
  amount?: (typeof AMOUNTS)[number];
  /** Above the station. */
  base?: number;
  /** `VV` is an obscured sky, whose base is how far up one can see. */
  mark?: 'CB' | 'TCU' | 'VV';
}

export interface PresentWeather {
  intensity: 'light' | 'moderate' | 'heavy' | 'nearby';
  /** Such as SH and RA. */
  codes: string[];
}

export interface Metar {
  /** A variable wind has no `from`. */
  wind?: { speed: number; from?: number };
  /** Infinity stands for "this far or more". */
  visibility?: number;
  weather: PresentWeather[];
  clouds: CloudGroup[];
}

const LONGEST = 2000;
const [FOOT, MILE] = [0.3048, 1609.344];
const HIGHEST_BASE = 60_000 * FOOT;
const SPEEDS: Record<string, number> = { KT: 1852 / 3600, KTS: 1852 / 3600, MPS: 1, KMH: 1 / 3.6 };
const INTENSITIES = { '-': 'light', '': 'moderate', '+': 'heavy', VC: 'nearby' } as const;
const CODE = 'MI|PR|BC|DR|BL|SH|TS|FZ|DZ|RA|SN|SG|IC|PL|GR|GS|UP|BR|FG|FU|VA|DU|SA|HZ|PY|PO|SQ|FC|SS|DS';
const COMPASS = '[NS][EW]?|[EW]';
const EXAMPLE = '"EIDW 111200Z 24012KT 9999 BKN025 11/07 Q1009"';

const refusal = (complaint: string): InputError => new InputError(`weather: ${complaint}`);
const badGroup = (text: string, remedy: string): InputError => refusal(`the METAR's group ${quote(text)} ${remedy}`);

function readWind(metar: Metar, [text, from, speed, unit]: string[]): void {
  if (metar.wind) throw badGroup(text, 'is a second wind; keep one');
  if (Number(from) > 360) throw badGroup(text, 'has a direction over 360°');
  if (speed !== '//') metar.wind = { speed: Number(speed) * SPEEDS[unit], from: Number(from) || undefined };
}

/** The prevailing visibility comes first. The least, in one direction, may follow it. */
function setVisibility(metar: Metar, text: string, metres: number): void {
  if (metres > (metar.visibility ?? Infinity)) throw badGroup(text, 'is a second visibility; keep one');
  metar.visibility ??= metres;
}

function readMetres(metar: Metar, [text, metres, direction]: string[]): void {
  if (direction && metar.visibility !== undefined) return;
  setVisibility(metar, text, metres === '9999' ? Infinity : Number(metres));
}

/** Instruments measure up to 10 miles or 10 km. A greater distance was really seen. */
function readDistance(metar: Metar, [text, bound, count, unit]: string[]): void {
  const isLowerBound = bound === 'P' || count === '10';
  setVisibility(metar, text, isLowerBound ? Infinity : Number(count) * (unit === 'SM' ? MILE : 1000));
}

function readFraction(metar: Metar, [text, whole = '0', parts, outOf]: string[]): void {
  setVisibility(metar, text, (Number(whole) + Number(parts) / Number(outOf)) * MILE);
}

function readWeather({ weather }: Metar, [, sign = '', codes]: string[]): void {
  weather.push({ intensity: INTENSITIES[sign as keyof typeof INTENSITIES], codes: codes.match(/../g)! });
}

const baseOf = (hundreds = '///'): number | undefined =>
  hundreds === '///' ? undefined : 100 * FOOT * Number(hundreds);

function readCloud({ clouds }: Metar, [text, amount, hundreds, mark]: string[]): void {
  const base = baseOf(hundreds);
  if (base! > HIGHEST_BASE) throw badGroup(text, 'is higher than any cloud; a base is in hundreds of feet');
  clouds.push({ text, amount: AMOUNTS.find((each) => each === amount), base, mark: mark as CloudGroup['mark'] });
}

function readObscuredSky({ clouds }: Metar, [text, hundreds]: string[]): void {
  clouds.push({ text, amount: 'OVC', base: baseOf(hundreds), mark: 'VV' });
}

type Reader = (metar: Metar, parts: string[]) => void;
const passOver: Reader = () => {};
const group = (pattern: string, read = passOver): [RegExp, Reader] => [new RegExp(`^(?:${pattern})(?= |$)`), read];

/** The first that fits reads a group. One with no reader is checked, but changes nothing in the sky. */
const GROUPS = [
  group('AUTO|COR|AMD|RTD|CC[A-Z]|\\$'),
  // What a station could not measure.
  group('/+(?:SM|KT|MPS)?|M'),
  group('E?(\\d{3}|VRB|///)P?(\\d{2,3}|//)(?:GP?(?:\\d{2,3}|//))?(KTS?|MPS|KMH)', readWind),
  group('\\d{3}V\\d{3}'),
  group('CAVOK', (metar, [text]) => setVisibility(metar, text, Infinity)),
  group(`(\\d{4})(?:NDV|M|(${COMPASS}))?`, readMetres),
  group('M?(?:(\\d) ?)?([1-9])/(2|4|8|16) ?SM', readFraction),
  group('([MP]?)(\\d{1,3}) ?(SM|KM)', readDistance),
  // A runway's visual range or its state.
  group('R(?:\\d\\d[LCR]?)?/[\\dA-Z/]+|SNOCLO|\\d\\d(?:[\\d/]{6}|CLRD[\\d/]{2})'),
  group(`([-+]|VC)?((?:${CODE}){1,4})`, readWeather),
  group('NSW|NSC|NCD|SKC|CLR'),
  group('(FEW|SCT|BKN|OVC|///)(\\d{3}|///)(?: ?(CB|TCU)|///)?', readCloud),
  group('(///)()(CB|TCU)', (metar, [text, amount, , mark]) => readCloud(metar, [text, amount, '///', mark])),
  group('VV(\\d{3}|///)', readObscuredSky),
  // The temperature and dew point, and the pressure.
  group('(?:[M-]?\\d\\d|//)/(?:[M-]?\\d\\d|//|XX)?'),
  group('(?:[QA]|QNH ?)(?:\\d{4}|////)(?:INS)?|QFE ?[\\d./]+'),
  // Recent weather, wind shear, the sea, a cloud base in metres, and rainfall.
  group(`RE(?:(?:${CODE})+|//)|WS (?:ALL RWY|(?:TKOF |LDG )?R(?:WY)? ?\\d\\d[LCR]?)`),
  group('W[M\\d/]+/[SH][\\d/]+|QBB\\d{3}|RF[\\d./]+'),
];

/** What a group that fits none of those was probably meant to be. */
const REMEDIES: [RegExp, string][] = [
  [/(KT|MPS|KMH)$|^VRB|^\d{5}(G\d+)?$/, 'is no wind; write one as 24012KT, 24012G25KT or VRB03KT'],
  [
    /^(FEW|SCT|BKN|OVC|VV)|^[A-Z]{3}\d{3}(CB|TCU)?$/,
    'is no cloud; write FEW, SCT, BKN or OVC and three digits, as in BKN025',
  ],
  [/SM$|^\d+$/, 'is no visibility; write four digits of metres as in 0800, or miles as in 1 1/2SM'],
  [/^[-+]/, 'is no weather; write it as -RA, +TSRA or BR'],
];

function unknownGroup(text: string): InputError {
  const [, remedy = `is unknown; a report is such as ${EXAMPLE}`] = REMEDIES.find(([like]) => like.test(text)) ?? [];
  return badGroup(text, remedy);
}

/** In capitals, with single spaces and plain signs. */
const tidied = (text: string): string =>
  text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/\p{Cf}|["'“”‘’`]/gu, '')
    .replace(/[‐-―−]/g, '-')
    .replaceAll('⁄', '/')
    .replace(/[\s=]+/g, ' ')
    .trim();

/** A heading that ends in the report's type, or else the line that a server puts first with the date. */
const HEADING =
  /^(?:.*?\b(?:METAR|SPECI):? (?=.*\b\d{6}Z)|(?:METAR|SPECI):? |\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:[\d:]+(?: ?Z| UTC)? |\d{12} )/;
const STATION_AND_TIME = /^(?:(?:COR|AMD) )?(?:(?:[A-Z][A-Z\d]{2,3} )?\d{6}Z?(?: |$))?/;
/** Trends, remarks and an airfield's colour state, none of which is the sky that was seen. */
const TAIL =
  /(?:^| )(?:RMKS?|NOSIG|BECMG|TEMPO|INTER|PROB\d\d|FM\d{4,6}|(?:BLACK)?(?:BLU|WHT|GRN|YLO|AMB|RED)[12+]?)(?: .*|$)/;

/** The groups that tell what was observed. */
function bodyOf(text: string): string {
  if (text.length > LONGEST) throw refusal('is too long for a METAR; paste one report');
  const [report] = tidied(text).split(/(?:^| )TAF\b/);
  if (!report || /\b\d{4}\/\d{4}\b/.test(report.replace(TAIL, '')))
    throw refusal(`is a TAF, which forecasts many hours; paste a METAR, such as ${EXAMPLE}`);
  const [, second] = report.match(/\b\d{6}Z\b/g) ?? [];
  if (second && new RegExp(`\\b[A-Z][A-Z\\d]{3} ${second} (?:AUTO |COR )?\\S+(?:KT|MPS|KMH)`).test(report))
    throw refusal(`has a second report, at ${quote(second)}; paste one`);
  return report.replace(HEADING, '').replace(STATION_AND_TIME, '').replace(TAIL, '');
}

/** Whether this is meant as a report, and not as a word. */
export const looksLikeMetar = (text: string): boolean => /\d\d|\dSM|\b(CAVOK|SKC|CLR|NSC|NCD|NIL)\b/i.test(text);

/** The station and the time may be left out. Neither is used. */
export function readMetar(text: string): Metar {
  const metar: Metar = { weather: [], clouds: [] };
  const body = bodyOf(text);
  if (!body || /\bNIL$/.test(body)) throw refusal(`the METAR reports nothing; a report is such as ${EXAMPLE}`);
  for (let rest = body; rest;) {
    const [pattern, read] = GROUPS.find(([each]) => each.test(rest)) ?? [];
    const isStation = rest === body && /^[A-Z][A-Z\d]{3} /.test(rest);
    if (!pattern && !isStation) throw unknownGroup(rest.split(' ')[0]);
    const parts = pattern?.exec(rest) ?? rest.split(' ');
    read?.(metar, parts);
    rest = rest.slice(parts[0].length + 1);
  }
  return metar;
}
