// The skies of a world and of a traveller, which both the layers' steps and the frames' use.
import type { SkyDocument } from '../layers';

type Layers = SkyDocument['layers'];

/** With `DUSK`, a gibbous moon stands in the south-east, before a band. */
export const MOONLIT: Layers = [
  { type: 'band', direction: [-140, 0] },
  { type: 'sun', direction: [0, 0] },
  { type: 'planet', direction: [-125, 0], size: 14, period: 20 },
];
export const DUSK = { hour: 19, day: 1 };

/** From `IN_ORBIT`, a moon and its shadow cross a ringed giant. They are far from the origin, where floats would fail. */
export const SYSTEM: Layers = [
  { type: 'sun', position: [1.1e12, 3e10, 2e11] },
  { type: 'planet', kind: 'gas-giant', position: [1e12, 0, 0], radius: 6e7, pole: [200, 70], rings: 1 },
  { type: 'planet', position: [1e12 + 5e7, 3e7, 1.4e8], radius: 1e7 },
];
export const IN_ORBIT = { position: [1e12, 0, 3.2e8] };

export const DEEP_STARS: Layers = [{ type: 'stars', count: 1000, depth: 1e16 }];
export const IN_A_JUMP = { position: [3e16, 0, -5e16], velocity: [4e15, 0, -2e16] };
