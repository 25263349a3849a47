// ICC profiles of primaries and curves, as Display P3, Adobe RGB and ProPhoto are.
import type { Mat3 } from '../../math/vector';
import { matrixOfColorants, SRGB, unlessSrgb, type ColourSpace, type Curve } from './colours';
import { textOf, viewOf } from './file';

const TAGS_AT = 128;
const TAG_BYTES = 12;

const fixedAt = (tag: DataView, at: number): number => tag.getInt32(at) / 65536;

function sampledCurve(tag: DataView): Curve {
  const count = tag.getUint32(8);
  const gamma = count === 1 ? tag.getUint16(12) / 256 : 1;
  if (count < 2) return (stored) => stored ** gamma;
  const entry = (index: number): number => tag.getUint16(12 + 2 * index) / 65535;
  return (stored) => {
    const place = stored * (count - 1);
    const index = Math.min(Math.floor(place), count - 2);
    return entry(index) + (place - index) * (entry(index + 1) - entry(index));
  };
}

function parametricCurve(tag: DataView): Curve {
  const type = tag.getUint16(8);
  const parameters = Array.from({ length: [1, 3, 4, 5, 7][type] }, (_, i) => fixedAt(tag, 12 + 4 * i));
  const [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = parameters;
  const power = (stored: number): number => Math.max(a * stored + b, 0) ** gamma;
  return type < 3 ? (stored) => power(stored) + c : (stored) => (stored < d ? c * stored + f : power(stored) + e);
}

function readProfile(profile: Uint8Array): ColourSpace {
  const view = viewOf(profile);
  const tags = new Map<string, Uint8Array>();
  for (let i = 0, at = TAGS_AT + 4; i < view.getUint32(TAGS_AT); i++, at += TAG_BYTES) {
    const [start, length] = [view.getUint32(at + 4), view.getUint32(at + 8)];
    tags.set(textOf(profile.subarray(at, at + 4)), profile.subarray(start, start + length));
  }
  const tagOf = (name: string): Uint8Array => tags.get(name) ?? new Uint8Array();
  function curveOf(name: string): Curve {
    const tag = tagOf(name);
    return unlessSrgb((textOf(tag.subarray(0, 4)) === 'para' ? parametricCurve : sampledCurve)(viewOf(tag)));
  }
  const curves = [...(tags.has('kTRC') ? 'kkk' : 'rgb')].map((channel) => curveOf(`${channel}TRC`));
  if (!curves.every((curve) => curve(1) > curve(0))) return SRGB;
  if (tags.has('kTRC')) return { curves };
  const colorants = [...'rgb'].map((channel) => [8, 12, 16].map((at) => fixedAt(viewOf(tagOf(`${channel}XYZ`)), at)));
  return { curves, matrix: matrixOfColorants(colorants as Mat3) };
}

/** A profile of another kind, or a damaged one, counts as sRGB. */
export function spaceOfProfile(profile: Uint8Array | undefined): ColourSpace {
  try {
    return profile?.length ? readProfile(profile) : SRGB;
  } catch (error) {
    if (error instanceof RangeError) return SRGB;
    throw error;
  }
}
