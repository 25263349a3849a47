import { median } from '../../src/check/timing';

export { median };

/** The median absolute deviation, as a share of the median. */
export function spread(values: number[]): number {
  const middle = median(values);
  return median(values.map((value) => Math.abs(value - middle))) / middle;
}
