import * as v from 'valibot';

/** Refuses an allpass coefficient, complex or quaternion, of length 1. */
export const offUnitCircle = <Parts extends number[]>(schema: v.GenericSchema<Parts>): v.GenericSchema<Parts> =>
  v.pipe(
    schema,
    v.check(
      (parts) => Math.abs(Math.hypot(...parts) - 1) > 1e-6,
      '|α| is 1, which collapses the plane to one point; try 0.9 or 1.1',
    ),
  );
