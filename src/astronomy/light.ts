// The light that the real Sun and Moon cast on a scene.

/** The magnitude of a source that gives one lux. */
const ONE_LUX = -14.18;

export const luxAt = (magnitude: number): number => 10 ** (-0.4 * (magnitude - ONE_LUX));
