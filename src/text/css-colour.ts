// The absolute colours of CSS Color 4. culori converts them; its parser alone would add a twentieth to an app's download.
import {
  colorsNamed,
  convertA98ToXyz65,
  convertHslToRgb,
  convertHwbToRgb,
  convertLabToRgb,
  convertLchToLab,
  convertLrgbToRgb,
  convertOklabToRgb,
  convertP3ToXyz65,
  convertProphotoToXyz50,
  convertRec2020ToXyz65,
  convertXyz50ToRgb,
  convertXyz65ToRgb,
} from 'culori/fn';
import { clamp, type Vec3 } from '../math/vector';

type Rgb = Record<'r' | 'g' | 'b', number>;
/** What 100% is in each channel, and the way to sRGB. */
type Space = [full: Vec3, toRgb: (first: number, second: number, third: number) => Rgb];

/** In place of a channel's 100%. */
const HUE = 0;
const DEGREES: Record<string, number> = { '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const ONES: Vec3 = [1, 1, 1];

const share = (value: number, full = 100): number => clamp(value / full, 0, 1);
const fromLab = (l: number, { a, b }: { a: number; b: number }): Rgb => convertLabToRgb({ l: clamp(l, 0, 100), a, b });
const fromOklab = (l: number, { a, b }: { a: number; b: number }): Rgb =>
  convertOklabToRgb({ l: clamp(l, 0, 1), a, b });
const polar = (c: number, h: number): { a: number; b: number } => convertLchToLab({ l: 0, c: Math.max(c, 0), h });

const FUNCTIONS: Record<string, Space> = {
  rgb: [[255, 255, 255], (r, g, b) => ({ r: share(r, 255), g: share(g, 255), b: share(b, 255) })],
  hsl: [[HUE, 100, 100], (h, s, l) => convertHslToRgb({ h, s: share(s), l: share(l) })],
  hwb: [[HUE, 100, 100], (h, w, b) => convertHwbToRgb({ h, w: share(w), b: share(b) })],
  lab: [[100, 125, 125], (l, a, b) => fromLab(l, { a, b })],
  lch: [[100, 150, HUE], (l, c, h) => fromLab(l, polar(c, h))],
  oklab: [[1, 0.4, 0.4], (l, a, b) => fromOklab(l, { a, b })],
  oklch: [[1, 0.4, HUE], (l, c, h) => fromOklab(l, polar(c, h))],
};

/** The first argument of `color()`. */
const SPACES: Record<string, Space[1]> = {
  srgb: (r, g, b) => ({ r, g, b }),
  'srgb-linear': (r, g, b) => convertLrgbToRgb({ r, g, b }),
  'display-p3': (r, g, b) => convertXyz65ToRgb(convertP3ToXyz65({ r, g, b })),
  'a98-rgb': (r, g, b) => convertXyz65ToRgb(convertA98ToXyz65({ r, g, b })),
  rec2020: (r, g, b) => convertXyz65ToRgb(convertRec2020ToXyz65({ r, g, b })),
  'prophoto-rgb': (r, g, b) => convertXyz50ToRgb(convertProphotoToXyz50({ r, g, b })),
  xyz: (x, y, z) => convertXyz65ToRgb({ x, y, z }),
  'xyz-d65': (x, y, z) => convertXyz65ToRgb({ x, y, z }),
  'xyz-d50': (x, y, z) => convertXyz50ToRgb({ x, y, z }),
};

const entryOf = <Entry>(table: Record<string, Entry>, key: string): Entry | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** NaN if it is no number, or has the wrong unit. */
function channelOf(word: string, full: number): number {
  if (word === 'none') return 0;
  const [, digits, unit] = /^(.*\d)(\D*)$/.exec(word) ?? [];
  const factor = full === HUE ? entryOf(DEGREES, unit) : unit === '%' ? full / 100 : unit ? NaN : 1;
  return Number(digits) * (factor ?? NaN);
}

function functionChannels(text: string): number[] | undefined {
  // The names may end in an a, as `rgba` and `hsla` do.
  const [, name = '', list = ''] = /^(\w+?)a?\((.*)\)$/s.exec(text) ?? [];
  const words = list.trim().split(/[\s,/]+/);
  const [full, toRgb] = entryOf(FUNCTIONS, name) ?? [ONES, name === 'color' && entryOf(SPACES, words.shift()!)];
  const [first, second, third, alpha = 1, ...rest] = words.map((word, i) => channelOf(word, full[i] ?? 1));
  if (!toRgb || rest.length || !Number.isFinite(first + second + third + alpha)) return undefined;
  const { r, g, b } = toRgb(first, second, third);
  return [r, g, b, alpha];
}

function hexChannels(text: string): number[] | undefined {
  const [, short, long] = /^(?:#|0x)?(?:([\da-f]{3,4})|((?:[\da-f]{2}){3,4}))$/.exec(text) ?? [];
  return (long ?? short?.replace(/./g, '$&$&'))?.match(/../g)!.map((pair) => parseInt(pair, 16) / 255);
}

const hexDigits = (value: number, count: number): string => value.toString(16).padStart(count, '0');

/** A CSS colour, or hex without `#`, as `#rrggbb`. It is clipped to sRGB, and a translucent one is taken over black. */
export function cssColour(typed: string): string | undefined {
  const text = typed.trim().toLowerCase();
  const named = text === 'transparent' ? 0 : entryOf<number>(colorsNamed, text.replace(/[-_ ]/g, ''));
  const channels = hexChannels(named === undefined ? text : hexDigits(named, 6)) ?? functionChannels(text);
  if (!channels || channels.some(Number.isNaN)) return undefined;
  const [r, g, b, alpha = 1] = channels;
  const byteOf = (channel: number): number => Math.round(255 * clamp(channel * clamp(alpha, 0, 1), 0, 1));
  return `#${[r, g, b].map((channel) => hexDigits(byteOf(channel), 2)).join('')}`;
}

/** Splits a list of colours at its commas, but not at those inside `rgb(…)`. */
export const colourList = (text: string): string[] => text.split(/,(?![^(]*\))/).map((colour) => colour.trim());
