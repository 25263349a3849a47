// The colours of a composed sky. Hues are in degrees round the RGB wheel, as a colour picker shows them.
import { convertHsvToRgb, convertRgbToHsv } from 'culori/fn';
import { linearColour, luminance, parseHex } from '../math/colour';
import { clamp } from '../math/vector';
import { indexAt, type Dice } from './dice';

export interface Tint {
  hue: number;
  /** 1 for a full colour, and 0 for grey. */
  strength: number;
}

export interface Harmony {
  /** Most of the sky. */
  lead: Tint;
  /** Its other regions. */
  second: Tint;
  /** Hot cores and small sights. */
  accent: Tint;
  /** Whether the user chose it. Then even galaxies take it, which otherwise stay close to nature. */
  isGiven: boolean;
}

/** The shorter way round from one hue to another. */
const turnTo = (from: number, to: number): number => ((((to - from) % 360) + 540) % 360) - 180;

export const turned = ({ hue, strength }: Tint, angle: number): Tint => ({ hue: (hue + angle + 360) % 360, strength });

/** Turns a tint towards a hue, by at most `angle`. */
export const towards = (tint: Tint, hue: number, angle: number): Tint =>
  turned(tint, clamp(turnTo(tint.hue, hue), -angle, angle));

const nearness = (hue: number, to: number, width: number): number => Math.exp(-((turnTo(hue, to) / width) ** 2));

/** To the eye, pale blue turns lavender and dark orange turns olive. This turns them back. */
const asSeen = (hue: number): number => hue - 11 * nearness(hue, 240, 20) - 9 * nearness(hue, 44, 22);

/** A tint as `#rrggbb`, at a saturation and a value from 0 to 1. */
export function paint({ hue, strength }: Tint, saturation: number, value = 1): string {
  const { r, g, b } = convertHsvToRgb({ h: asSeen(hue), s: saturation * strength, v: value });
  const digits = [r, g, b].map((channel) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${digits.join('')}`;
}

/** The luminance of a full crimson. Brighter hues are darkened towards it. */
const EVEN_LUMINANCE = 0.27;

/** `paint`, with yellow, green and cyan darkened so that they do not outshine red and blue. */
export function evenPaint(tint: Tint, saturation: number, value = 1): string {
  const excess = luminance(linearColour(paint(tint, saturation))) / EVEN_LUMINANCE;
  return paint(tint, saturation, value * Math.min(excess ** -0.3, 1));
}

/** Yellow, green and magenta gas look like paint unless they are muted. */
function natural(hue: number): Tint {
  const muting = 0.22 * nearness(hue, 58, 12) + 0.33 * nearness(hue, 115, 55) + 0.27 * nearness(hue, 288, 40);
  return { hue: (hue + 720) % 360, strength: 1 - muting };
}

/** A colour of this saturation or more counts as full. */
const FULL_SATURATION = 0.7;

function tintOf(hex: string): Tint {
  const [r, g, b] = parseHex(hex);
  const { h = 0, s, v } = convertRgbToHsv({ r, g, b });
  // Purple is a dark magenta, and would turn pink where it is bright.
  const hue = h - 24 * Math.min(1 - v, 0.5) * nearness(h, 300, 20);
  return { hue, strength: Math.min(s / FULL_SATURATION, (1 + natural(hue).strength) / 2) };
}

/**
 * Round the wheel, each lead with the hues that suit it as a second and as an accent. Neighbours, opposites and the
 * pairs that astrophotographers' filters give are all there.
 */
const PARTNERS: [lead: number, seconds: number[], accents: number[]][] = [
  [0, [25, 330, 215, 190], [190, 35, 210]],
  [33, [5, 205, 185, 345], [205, 190, 45]],
  [52, [200, 185, 225], [200, 185, 215]],
  [88, [165, 185, 200], [48, 175]],
  [124, [175, 195, 215], [55, 175]],
  [158, [195, 215, 25, 260], [45, 185]],
  [182, [215, 22, 275, 345], [30, 165]],
  [205, [25, 175, 265, 345], [30, 180]],
  [238, [190, 285, 335, 25], [190, 28]],
  [265, [320, 210, 185, 20], [325, 195, 30]],
  [297, [250, 205, 340, 185], [200, 25]],
  [338, [220, 275, 18, 190], [215, 25, 190]],
];
/** How often each leads: the greens less. */
const LEAD_WEIGHTS = [0.9, 0.8, 0.9, 0.2, 0.9, 0.95, 0.8, 1.15, 1.1, 1.1, 1, 1.1];

function generated(dice: Dice, share: number): Harmony {
  const [lead, seconds, accents] = PARTNERS[indexAt(LEAD_WEIGHTS, share)];
  const near = (hue: number): Tint => natural(hue + dice.between(-8, 8));
  return { lead: near(lead), second: near(dice.pick(seconds)), accent: near(dice.pick(accents)), isGiven: false };
}

/** What the user leaves out is a close neighbour of what they give, so that no other hue competes. */
function builtRound(dice: Dice, [lead, second, accent]: Tint[]): Harmony {
  const angle = dice.sign() * dice.between(12, 22);
  return {
    lead,
    second: second ?? turned(lead, angle),
    accent: accent ?? turned(second ?? lead, -angle),
    isGiven: true,
  };
}

/** Without colours, `share` is how far round the wheel the lead lies. */
export const harmonyOf = (dice: Dice, share: number, colours?: string[]): Harmony =>
  colours ? builtRound(dice, colours.map(tintOf)) : generated(dice, share);

/** A tint for dark, wide areas. Dark yellow and lime are mud, so unless they were asked for they move to brass and green. */
export function deepened(tint: Tint, { isGiven }: Harmony): Tint {
  if (isGiven || tint.hue < 48 || tint.hue > 125) return tint;
  return towards(tint, tint.hue < 70 ? 48 : 125, 25);
}

/** The same colours, with the second in the lead. */
export const swapped = (harmony: Harmony): Harmony => ({ ...harmony, lead: harmony.second, second: harmony.lead });
