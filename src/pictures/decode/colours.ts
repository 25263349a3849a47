// What a file's numbers mean as light.
import { decodeSrgb } from '../../math/colour';

/** From a stored number to a linear one, both from 0 to 1. */
export type Curve = (stored: number) => number;

export interface ColourSpace {
  /** One for each channel. */
  curves: Curve[];
  /** To Rec. 709, by rows, unless it has those primaries. */
  matrix?: number[];
}

export const SRGB: ColourSpace = { curves: [decodeSrgb, decodeSrgb, decodeSrgb] };
