// The rings of a planet that moves, which the draw works out in each pixel.
import type { ResolvedSky } from '../../document/element';
import type { LiveRings } from '../../document/live-rings';
import type { Sphere } from '../../document/traits';
import { ringProfileKernel } from '../../generated/shaders/layers/planet/ringProfile';
import { flatJob, pass } from '../../job/job';
import { chord, frameOf, radians } from '../../math/directions';
import { scale } from '../../math/vector';
import { lightingOf } from './lights';
import { RING_BINS, ringsOf, ringTable } from './rings';
import type { Planet } from './schema';
import { shapeOf } from './shape';

/** `PROFILE_SIDE` of wgsl/layers/planet/rings.wgsl. */
const SIDE = 128;

export const liveRingsOf = (planet: Planet, seed: number, sphere?: Sphere): LiveRings<ResolvedSky> => ({
  profile: () =>
    flatJob({ width: SIDE, height: SIDE }, 2, pass(ringProfileKernel, { bins: RING_BINS }, { table: ringTable(seed) })),
  stateIn(sky) {
    const { distance, axes, reach } = shapeOf(planet, 0);
    const [right, up, forward] = frameOf(planet.direction, planet.rotation);
    const lighting = lightingOf(planet, sky, axes, sphere);
    const gain = 2 ** sky.settings.exposure;
    return {
      ...lighting,
      lights: lighting.lights.map((light) => ({ ...light, colour: scale(light.colour, gain) })),
      right,
      up,
      forward,
      reach: chord(reach),
      distance,
      stretch: 1 / (1 - planet.flattening),
      tilt: [Math.cos(radians(planet.tilt)), Math.sin(radians(planet.tilt))],
      rings: ringsOf(planet),
    };
  },
});
