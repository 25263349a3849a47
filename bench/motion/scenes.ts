// Skies that move, each through one whole turn in a minute.
import type { SkyDocument } from 'warpsky';
import type { ObserverChange } from '../../src/layers/standpoint';
import { toAngles, toVector } from '../../src/math/directions';
import { add, scale, type Vec2, type Vec3 } from '../../src/math/vector';

export interface Motion {
  document: SkyDocument;
  /** `turn` goes from 0 to 1 in a minute. */
  observerAt(turn: number): ObserverChange;
  /** Where the camera looks: at a direction, or at the layer of this index. */
  lookAt: ((turn: number) => Vec2) | number;
  /** The parts of the minute that are watched unless all of it is. */
  turns: number[];
}

/** Far from the origin, where a float would be 65 km out. */
const PLANET: Vec3 = [1e12, 0, 0];
const from = (offset: Vec3): Vec3 => add(PLANET, offset);

const system = (...bodies: SkyDocument['layers']): SkyDocument => ({
  version: 2,
  layers: [{ type: 'stars' }, { type: 'sun', position: from([-1e11, 2e10, 1e11]) }, ...bodies],
});

const GIANT = system(
  { type: 'planet', kind: 'gas-giant', rings: 1, position: PLANET, radius: 6e7, pole: [0.25, 1, 0.3] },
  { type: 'planet', position: from([-1.3e8, 3.5e7, 1.1e8]), radius: 5e6 },
);
const OCEAN = system({ type: 'planet', kind: 'ocean', position: PLANET, radius: 6.4e6, cityLights: 1 });

const circling = (distance: number) => (turn: number) => ({
  position: from(scale(toVector([180 + 360 * turn, 0]), distance)),
});

export const MOTIONS: Record<string, Motion> = {
  // At 0.14 and 0.64 it passes through the plane of the rings.
  rings: { document: GIANT, observerAt: circling(2.2e8), lookAt: 2, turns: [0, 0.13, 0.35] },
  orbit: { document: OCEAN, observerAt: circling(1.4e7), lookAt: 2, turns: [0.1, 0.9] },
  // 400 km up, looking ahead at the horizon.
  low: {
    document: OCEAN,
    observerAt: circling(6.8e6),
    lookAt: (turn) => toAngles(toVector([360 * turn - 55, 0])),
    turns: [0.05, 0.3],
  },
  // From a thousand radii to two.
  approach: {
    document: OCEAN,
    observerAt: (turn) => ({ position: from([0, 0, 1.28e7 * 500 ** (1 - turn)]) }),
    lookAt: 2,
    turns: [0.3, 0.83],
  },
  day: {
    document: {
      version: 2,
      layers: [
        { type: 'stars' },
        { type: 'sun', direction: [0, 0], size: 1 },
        { type: 'planet', kind: 'gas-giant', direction: [-110, 5], size: 14, rings: 1, period: 12 },
        { type: 'planet', direction: [-75, -3], size: 4, period: 3 },
        { type: 'world' },
        { type: 'air' },
      ],
    },
    observerAt: (turn) => ({ hour: 12 + 24 * turn }),
    lookAt: 2,
    turns: [0.2, 0.4],
  },
};
