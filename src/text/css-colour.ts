// The absolute colours of CSS Color 4. culori parses and converts them. It is taken in pieces, as its whole modes, with
// their ways back from sRGB and their blending, would add 4 KB to an app.
import {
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
  modeRgb,
  parse,
  parseHsl,
  parseHwb,
  parseLab,
  parseLch,
  parseOklab,
  parseOklch,
  useMode,
  useParser,
} from 'culori/fn';
import { clamp } from '../math/vector';

useMode(modeRgb);
for (const parser of [parseHsl, parseHwb, parseLab, parseLch, parseOklab, parseOklch]) useParser(parser as never);

/** A parsed colour has those of its own space. */
type Channels = Record<'r' | 'g' | 'b' | 'h' | 's' | 'l' | 'w' | 'a' | 'c', number> & { alpha?: number };
type Rgb = Record<'r' | 'g' | 'b', number>;

/** CSS clips these channels as it reads them. */
const share = (value: number): number => clamp(value, 0, 1);
const asXyz = ({ r, g, b }: Rgb): Record<'x' | 'y' | 'z', number> => ({ x: r, y: g, z: b });

/** By the name of a function, or of the space in `color()`. */
const TO_SRGB: Record<string, (colour: Channels) => Rgb> = {
  rgb: ({ r, g, b }) => ({ r: share(r), g: share(g), b: share(b) }),
  hsl: ({ h, s, l }) => convertHslToRgb({ h, s: share(s), l: share(l) }),
  hwb: ({ h, w, b }) => convertHwbToRgb({ h, w: share(w), b: share(b) }),
  lab: convertLabToRgb,
  lch: (colour) => convertLabToRgb(convertLchToLab(colour)),
  oklab: convertOklabToRgb,
  oklch: (colour) => convertOklabToRgb(convertLchToLab(colour)),
  'color srgb': (colour) => colour,
  'color srgb-linear': convertLrgbToRgb,
  'color display-p3': (colour) => convertXyz65ToRgb(convertP3ToXyz65(colour)),
  'color a98-rgb': (colour) => convertXyz65ToRgb(convertA98ToXyz65(colour)),
  'color rec2020': (colour) => convertXyz65ToRgb(convertRec2020ToXyz65(colour)),
  'color prophoto-rgb': (colour) => convertXyz50ToRgb(convertProphotoToXyz50(colour)),
  'color xyz': (colour) => convertXyz65ToRgb(asXyz(colour)),
  'color xyz-d65': (colour) => convertXyz65ToRgb(asXyz(colour)),
  'color xyz-d50': (colour) => convertXyz50ToRgb(asXyz(colour)),
};

/** People are freer than CSS: they write `0xff8800`, `dark blue`, and commas or spaces in any function. */
function tidied(text: string): [css: string, space: string] {
  const [, name, list] = /^(\w+?)a?\((.*)\)$/s.exec(text) ?? [];
  // Every colour's name has a letter that hex lacks.
  if (!name)
    return [
      /^[a-z _-]+$/.test(text) && /[g-z]/.test(text) ? text.replace(/[-_ ]/g, '') : text.replace(/^0x/, '#'),
      'rgb',
    ];
  // `none` counts as 0, even as an alpha.
  const words = list
    .trim()
    .split(/[\s,/]+/)
    .map((word) => (word === 'none' ? '0' : word));
  const space = name === 'color' ? `color ${words.shift()}` : name;
  // Every space of `color()` has the same syntax.
  const channels = [words.slice(0, 3).join(' '), ...words.slice(3)].join('/');
  return [`${name}(${name === 'color' ? 'srgb ' : ''}${channels})`, space];
}

function channelsOf(css: string): Channels | undefined {
  try {
    return parse(css) as Channels | undefined;
  } catch {
    // culori throws on a number with an unknown unit.
    return undefined;
  }
}

/** A CSS colour, or hex without `#`, as `#rrggbb`. It is clipped to sRGB, and a translucent one is taken over black. */
export function cssColour(typed: string): string | undefined {
  const [css, space] = tidied(typed.trim().toLowerCase());
  const colour = channelsOf(css);
  if (!colour || !Object.hasOwn(TO_SRGB, space) || Object.values(colour).some((value) => Math.abs(value) === Infinity))
    return undefined;
  const { r, g, b } = TO_SRGB[space](colour);
  const bytes = [r, g, b].map((channel) => Math.round(255 * share(channel * (colour.alpha ?? 1))));
  return bytes.some(Number.isNaN) ? undefined : `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
