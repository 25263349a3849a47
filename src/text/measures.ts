// Reads lengths, speeds and hours as people type or paste them. Each reader gives its value, or else its complaint.
import type { Vec3 } from '../math/vector';

const [HOUR, LIGHT_SPEED, LIGHT_YEAR, AU] = [3600, 299_792_458, 9.4607304725808e15, 149_597_870_700];

/** In metres, and metres a second. The first is that of a plain number. */
const UNITS = {
  length: { m: 1, km: 1000, au: AU, ly: LIGHT_YEAR, pc: (648_000 * AU) / Math.PI },
  speed: { 'm/s': 1, 'km/s': 1000, 'km/h': 1000 / HOUR, c: LIGHT_SPEED, 'ly/s': LIGHT_YEAR },
};
export type Quantity = keyof typeof UNITS;

const EXAMPLES = { length: '0,0,-5e7 or 0,400km,1.5au', speed: '0,0,-8000 or 0,0,-0.5c' };
const MEASURE = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-z][a-z/]*)?$/;

const plain = (text: string): string => text.toLowerCase().replace(/[−–]/g, '-').trim();

/** One number with or without a unit, such as `-5e7` or `400 km`. */
export function measureIn(text: string, quantity: Quantity): number | string {
  const units = new Map(Object.entries(UNITS[quantity]));
  const [, amount, unit] = MEASURE.exec(plain(text)) ?? [];
  const value = Number(amount) * (unit ? (units.get(unit) ?? NaN) : 1);
  return Number.isFinite(value) ? value : `must be a number, alone or with ${[...units.keys()].join(', ')}`;
}

/** Three of those, with commas, semicolons or spaces between them, and brackets or none round them. */
export function vectorIn(text: string, quantity: Quantity): Vec3 | string {
  const inner = plain(text).replace(/^[[(]\s*(.*?)\s*[\])]$/s, '$1');
  const parts = inner.split(/[,;]/.test(inner) ? /[,;]/ : /\s+(?![a-z\s])/);
  if (parts.length !== 3) return `must be three numbers, x,y,z, such as ${EXAMPLES[quantity]}`;
  const values = parts.map((part) => measureIn(part, quantity));
  const bad = values.findIndex((value) => typeof value === 'string');
  if (bad >= 0) return `has a bad ${'xyz'[bad]}, which ${values[bad]}`;
  // In 1,2,3km the unit may be meant for all three.
  const hasUnit = parts.map((part) => /[a-z]\s*$/.test(part));
  if (hasUnit.includes(true) && values.some((value, i) => value && !hasUnit[i]))
    return 'has a unit on only some of its numbers; give each its own';
  return values as Vec3;
}

/** `18.5` or `18:30`. */
export function hourIn(text: string): number | string {
  const [, hours, minutes, seconds = 0] = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim()) ?? [];
  const value = hours ? Number(hours) + Number(minutes) / 60 + Number(seconds) / HOUR : Number(plain(text) || NaN);
  return Number.isFinite(value) ? value : 'must be an hour, such as 18.5 or 18:30';
}
