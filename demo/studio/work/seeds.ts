const STARS =
  'altair antares atlas capella castor deneb electra hadar maia merope mira mizar rigel sirius spica vega'.split(' ');

/** A random seed that is easy to say and to type again. */
export function freshSeed(): string {
  const [star, number] = crypto.getRandomValues(new Uint32Array(2));
  return `${STARS[star % STARS.length]}-${number % 100_000}`;
}

/** Unique among one browser's skies and tabs. */
export const randomId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
