// Each kind's kernel, and what it needs beyond the layer's options.
import { frameOf, toAngles, toVector } from '../../math/directions';
import type { Random } from '../../math/random';
import { normalize, transform, type Mat3, type Vec2, type Vec3 } from '../../math/vector';
import { KERNELS } from './kernels';
import type { Kind } from './kinds';

/** The lengths of the arrays in wgsl/layers/planet/world.wgsl. */
const LATTICES = 16;
const LANDMARKS = 8;

const anywhere = (random: Random): Vec2 => toAngles([random.normal(), random.normal(), random.normal()]);

export const latticesOf = (random: Random): Mat3[] =>
  Array.from({ length: LATTICES }, () => frameOf(anywhere(random), random.between(0, 360)));

/** They are spread over the globe, so that every face has some. */
function basins(random: Random): number[][] {
  const [frame] = latticesOf(random);
  return Array.from({ length: LANDMARKS }, (_, i) => {
    const corner = [1, 2, 4].map((bit) => (i & bit ? 1 : -1) + 0.7 * random.normal()) as Vec3;
    return [...transform(frame, normalize(corner)), random.between(0.16, 0.42)];
  });
}

/** A great storm on the face that is seen first, and a string of white ovals beyond it. */
function storms(random: Random): number[][] {
  const south = random.sign();
  const great = [...toVector([random.between(-35, 5), south * 20]), random.between(0.15, 0.19)];
  const ovals = Array.from({ length: LANDMARKS - 1 }, (_, i) => [
    ...toVector([47 * i + random.between(-15, 15), i % 4 === 3 ? -south * 36 : south * random.between(38, 42)]),
    random.between(0.02, 0.045),
  ]);
  return [great, ...ovals];
}

interface Surface {
  kernel: typeof KERNELS.rockyWorld;
  landmarks?(random: Random): number[][];
  /** 1 for Lommel and Seeliger's law, and 0 for Minnaert's. */
  dustiness: number;
  /** The optical depth of haze in the Earth's measure of air. */
  haze: Vec3;
  /** Whether it glows with heat, in its `lowColour`. */
  isMolten?: boolean;
  /** Whether its surface is cloud already. */
  isGas?: boolean;
}

/** The haze of air that has no dust or smoke in it. */
const CLEAR: Vec3 = [0.012, 0.012, 0.012];

export const SURFACES: Record<Kind, Surface> = {
  rocky: { kernel: KERNELS.rockyWorld, landmarks: basins, dustiness: 0.85, haze: CLEAR },
  'gas-giant': {
    kernel: KERNELS.gasGiant,
    landmarks: storms,
    dustiness: 0,
    haze: CLEAR,
    isGas: true,
  },
  ice: { kernel: KERNELS.iceWorld, dustiness: 0.55, haze: CLEAR },
  desert: { kernel: KERNELS.desertWorld, dustiness: 0.35, haze: [0.16, 0.085, 0.035] },
  ocean: { kernel: KERNELS.oceanWorld, dustiness: 0.1, haze: CLEAR },
  lava: { kernel: KERNELS.lavaWorld, dustiness: 0.5, haze: [0.1, 0.08, 0.06], isMolten: true },
};
