// What a file's numbers mean as light.
import { decodeSrgb } from '../../math/colour';
import { invert, multiply, scale, transform, type Mat3, type Vec3 } from '../../math/vector';

/** From a stored number to a linear one, both from 0 to 1. */
export type Curve = (stored: number) => number;

export interface ColourSpace {
  /** One for each channel. */
  curves: Curve[];
  /** To Rec. 709, by columns, unless it has those primaries. */
  matrix?: number[];
}

export const SRGB: ColourSpace = { curves: [decodeSrgb, decodeSrgb, decodeSrgb] };

/** The x and y of red, green, blue and white. */
const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329];
/** From XYZ to the responses that are scaled to adapt from one white to another. */
const BRADFORD: Mat3 = [
  [0.8951, -0.7502, 0.0389],
  [0.2664, 1.7135, -0.0685],
  [-0.1614, 0.0367, 1.0296],
];
/** Profiles of sRGB differ by this much among themselves, and all should give the same picture. */
const ROUNDING = 0.002;

const whiteOf = (toXyz: Mat3): Vec3 => transform(toXyz, [1, 1, 1]);

function toXyzOf(chromaticities: number[]): Mat3 {
  const [red, green, blue, white] = [0, 2, 4, 6].map((at): Vec3 => {
    const [x, y] = chromaticities.slice(at);
    return [x, y, 1 - x - y];
  });
  const shares = transform(invert([red, green, blue]), scale(white, 1 / white[1]));
  return [red, green, blue].map((primary, i) => scale(primary, shares[i])) as Mat3;
}

/** From the XYZ of each primary. Its white stays white. */
export function matrixOfColorants(toXyz: Mat3): ColourSpace['matrix'] {
  const ours = toXyzOf(REC_709);
  const [from, to] = [toXyz, ours].map((each) => transform(BRADFORD, whiteOf(each)));
  const adapted = multiply(BRADFORD, toXyz).map((cone) => cone.map((part, i) => (part * to[i]) / from[i])) as Mat3;
  const matrix = multiply(invert(multiply(BRADFORD, ours)), adapted).flat();
  const differs = matrix.some((part, i) => Math.abs(part - Number(i % 4 === 0)) > ROUNDING);
  return differs && matrix.every(Number.isFinite) ? matrix : undefined;
}

export const matrixOfChromaticities = (chromaticities: number[]): ColourSpace['matrix'] =>
  matrixOfColorants(toXyzOf(chromaticities));

export const unlessSrgb = (curve: Curve): Curve =>
  [0.05, 0.1, 0.2, 0.4, 0.7, 1].every((stored) => Math.abs(curve(stored) / decodeSrgb(stored) - 1) < 5 * ROUNDING)
    ? decodeSrgb
    : curve;
