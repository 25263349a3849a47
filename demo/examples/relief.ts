// Invented mountains that repeat without a seam: their heights, and the maps that paint them.
import {
  Color,
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  MathUtils,
  RepeatWrapping,
  SRGBColorSpace,
  Vector3,
} from 'three';

/** In metres. */
export const TILE = 80_000;
const [PEAKS, TREE_LINE, SNOW_LINE] = [3300, 1350, 1950];
/** Cells across a tile, of the noise that parts ranges from plains and of the widest ridges. */
const [RANGE_CELLS, RIDGE_CELLS] = [3, 6];
const [MEADOW, FOREST, ROCK, SNOW] = ['#5d6b3a', '#243a22', '#6b635a', '#f2f4f8'].map((hex) => new Color(hex));

/** In shares of a tile. It brings a valley to the middle, where a flight starts. */
const SHIFT = [-0.04, -0.12];

/** The cells and the weight of each octave of the noise that breaks up the edges of woods and snow. */
const PATCHES = [
  [45, 0.55],
  [190, 0.4],
  [520, 0.35],
];

const LATTICE = 256;
const bearings = Array.from({ length: LATTICE ** 2 }, () => 2 * Math.PI * MathUtils.seededRandom());
const [SLOPES_X, SLOPES_Z] = [Math.cos, Math.sin].map((of) => Float32Array.from(bearings, of));

/** Gradient noise, in about [−0.7, 0.7]. `u` and `v` are shares of a tile. */
function noise(u: number, v: number, cells: number): number {
  const [column, row] = [Math.floor(u * cells), Math.floor(v * cells)];
  const [x, z] = [u * cells - column, v * cells - row];
  function corner(right: number, down: number): number {
    const at = (((column + right) % cells) + cells + (((row + down) % cells) + 7 * cells) * LATTICE) % LATTICE ** 2;
    return SLOPES_X[at] * (x - right) + SLOPES_Z[at] * (z - down);
  }
  const [across, along] = [MathUtils.smootherstep(x, 0, 1), MathUtils.smootherstep(z, 0, 1)];
  return MathUtils.lerp(
    MathUtils.lerp(corner(0, 0), corner(1, 0), across),
    MathUtils.lerp(corner(0, 1), corner(1, 1), across),
    along,
  );
}

/** Ridges on ridges, down to `finest` cells. Each is as strong as the last is high, so valleys stay smooth. */
export function heightAt(east: number, south: number, finest: number): number {
  // A warp hides the lattice.
  const u = MathUtils.euclideanModulo(east + SHIFT[0] + 0.035 * noise(east, south, 7), 1);
  const v = MathUtils.euclideanModulo(south + SHIFT[1] + 0.035 * noise(east, south, 8), 1);
  let [sum, weight, carried] = [0, 0.52, 1];
  for (let cells = RIDGE_CELLS; cells <= finest; cells = 2 * cells + 1) {
    const ridge = carried * (1 - 1.5 * Math.abs(noise(u, v, cells))) ** 2;
    sum += weight * ridge;
    [weight, carried] = [0.5 * weight, Math.min(0.1 + 1.5 * ridge, 1)];
  }
  return PEAKS * sum * (0.3 + 0.7 * MathUtils.smoothstep(noise(u, v, RANGE_CELLS), -0.4, 0.25));
}

/** `level` is the y of the ground's normal, and `patch` is noise. */
function paint(colour: Color, height: number, level: number, patch: number): Color {
  const { smoothstep } = MathUtils;
  const wooded = smoothstep(patch + height / TREE_LINE - level, -0.74, -0.66);
  const bare = Math.max(
    smoothstep(height + 500 * patch, TREE_LINE - 150, TREE_LINE + 250),
    1 - smoothstep(level, 0.72, 0.82),
  );
  const snowy = smoothstep(height + 500 * patch + 2200 * (level - 0.9), SNOW_LINE - 90, SNOW_LINE + 90);
  return colour.copy(MEADOW).lerp(FOREST, wooded).lerp(ROCK, bare).lerp(SNOW, snowy);
}

function textureOf(data: Uint8ClampedArray, side: number): DataTexture {
  return Object.assign(new DataTexture(new Uint8Array(data.buffer), side, side), {
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 8,
    needsUpdate: true,
  });
}

/** Of one tile, with rows from north to south. The normals are in the world's axes. */
export function mapsOf(side: number): { map: DataTexture; normalMap: DataTexture } {
  const shareOf = (index: number): number => (index + 0.5) / side;
  const heights = new Float32Array(side * side).map((_, i) =>
    heightAt(shareOf(i % side), shareOf(Math.floor(i / side)), side / 2),
  );
  const at = (x: number, z: number): number => heights[((z + side) % side) * side + ((x + side) % side)];
  const [colours, normals] = [0, 1].map(() => new Uint8ClampedArray(4 * side * side));
  const [normal, colour] = [new Vector3(), new Color()];
  heights.forEach((height, i) => {
    const [x, z] = [i % side, Math.floor(i / side)];
    normal.set(at(x - 1, z) - at(x + 1, z), (2 * TILE) / side, at(x, z - 1) - at(x, z + 1)).normalize();
    const patch = PATCHES.reduce((sum, [cells, weight]) => sum + weight * noise(shareOf(x), shareOf(z), cells), 0);
    const { r, g, b } = paint(colour, height, normal.y, patch).convertLinearToSRGB();
    colours.set([255 * r, 255 * g, 255 * b, 255], 4 * i);
    normals.set([127.5 * (normal.x + 1), 127.5 * (normal.y + 1), 127.5 * (normal.z + 1), 255], 4 * i);
  });
  return {
    map: Object.assign(textureOf(colours, side), { colorSpace: SRGBColorSpace }),
    normalMap: textureOf(normals, side),
  };
}
