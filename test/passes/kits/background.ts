/**
 * `own` is the engine's own background with the sky's cube in it, and no code of ours in the frame. `hazed` is a sharp sky
 * with `aerialPerspective`. It has no air, so every material gains the haze's code and must look as it did.
 */
export type Background = 'own' | 'plain' | 'sharp' | 'hazed';

export const optionsOf = (background: Background) =>
  ({
    size: 128,
    sharp: background === 'sharp' || background === 'hazed',
    aerialPerspective: background === 'hazed',
    toneMapping: 'none',
  }) as const;
