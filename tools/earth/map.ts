// Draws the Milky Way's brightness contours and its dark clouds into two small maps, a letter a texel.
import { degrees, radians } from '../../src/math/directions';
import { clamp, dot, type Vec2 } from '../../src/math/vector';
import { GALACTIC, vectorAt } from '../../src/astronomy/axes';
import { LETTERS } from '../../src/astronomy/packing';
import { DEPTH_STEP, LEVEL_STEP, LOWEST_LEVEL, MAP } from '../../src/astronomy/sights';
import { extentsOf, featuresOf } from './source';

const { columns, rows } = MAP;
const TEXELS_A_DEGREE = columns / 360;
/** Beyond the faintest contour the light falls by one contour in this many degrees, and within the last rises by one. */
const [OUTER_FALL, INNER_RISE] = [3.2, 3];
/** The optical depths of Lynds's six classes of opacity. Barnard's clouds mostly have none, and are listed as 2. */
const DEPTHS = [0, 0.15, 0.3, 0.5, 0.85, 1.4, 2];
/** Of a small one of Barnard's clouds. Larger ones are thinner. */
const BARNARD_DEPTH = 1.8;
const COALSACK_DEPTH = 0.8;

const wrapped = (column: number): number => ((column % columns) + columns) % columns;

function texelOf(place: Vec2): Vec2 {
  const [x, y, z] = GALACTIC.map((axis) => dot(axis, vectorAt(...place)));
  return [
    columns / 2 + degrees(Math.atan2(x, z)) * TEXELS_A_DEGREE - 0.5,
    rows / 2 - degrees(Math.asin(y)) * TEXELS_A_DEGREE - 0.5,
  ];
}

/** 1 within these rings, by the parity of their crossings from the north. Some go right round the sky. */
function fill(rings: Vec2[][]): Uint8Array {
  const inside = new Uint8Array(columns * rows);
  for (const ring of rings.map((places) => places.map(texelOf))) {
    ring.forEach(([x0, y0], i) => {
      const [x1, y1] = ring[(i + 1) % ring.length];
      const run = wrapped(x1 - x0 + columns / 2) - columns / 2;
      for (let x = Math.ceil(Math.min(x0, x0 + run)); x < Math.max(x0, x0 + run); x++) {
        const row = Math.max(Math.ceil(y0 + ((y1 - y0) * (x - x0)) / run), 0);
        if (row < rows) inside[row * columns + wrapped(x)] ^= 1;
      }
    });
  }
  for (let i = columns; i < inside.length; i++) inside[i] ^= inside[i - columns];
  return inside;
}

/** In degrees, from each texel to the nearest whose value is `value`. It is exact out to `reach` texels. */
function distancesTo(mask: Uint8Array, value: number, reach = 45): Float32Array {
  const down = Float32Array.from(mask, (own) => (own === value ? 0 : reach));
  for (let i = columns; i < down.length; i++) down[i] = Math.min(down[i], down[i - columns] + 1);
  for (let i = down.length - columns - 1; i >= 0; i--) down[i] = Math.min(down[i], down[i + columns] + 1);
  return down.map((own, i) => {
    const column = i % columns;
    let least = own * own;
    for (let aside = 1; aside * aside < least; aside++) {
      const nearer = Math.min(down[i - column + wrapped(column + aside)], down[i - column + wrapped(column - aside)]);
      least = Math.min(least, aside * aside + nearer * nearer);
    }
    return Math.max(Math.sqrt(least) - 0.5, 0) / TEXELS_A_DEGREE;
  });
}

/** Each pass averages a texel with its four neighbours. */
function blurred(map: Float32Array, passes: number): Float32Array {
  const once = map.map((own, i) => {
    const [column, row] = [i % columns, i - (i % columns)];
    const beside = map[row + wrapped(column - 1)] + map[row + wrapped(column + 1)];
    return (2 * own + beside + (map[i - columns] ?? own) + (map[i + columns] ?? own)) / 6;
  });
  return passes > 1 ? blurred(once, passes - 1) : once;
}

/** Between two contours, the level goes by the distance to each. */
function levelMap(): Float32Array {
  const masks = featuresOf<Vec2[][][]>('mw').map(({ geometry }) => fill(geometry.coordinates.flat()));
  const [toInside, toOutside] = [1, 0].map((value) => masks.map((mask) => distancesTo(mask, value)));
  return toInside[0].map((beyond, i) => {
    const level = masks.findLastIndex((mask) => mask[i]) + 1;
    if (!level) return 1 - beyond / OUTER_FALL;
    const within = toOutside[level - 1][i];
    return level + within / (within + Math.min(toInside[level]?.[i] ?? INNER_RISE, 2 * INNER_RISE));
  });
}

function cloudMap(): Float32Array {
  const map = new Float32Array(columns * rows);
  for (const cloud of featuresOf('dsos.6').filter(({ properties }) => properties.type === 'dn')) {
    const { id, geometry, properties } = cloud;
    const [length, width] = extentsOf(cloud);
    const own = (TEXELS_A_DEGREE * Math.sqrt(length * width)) / 2;
    if (!(own > 0)) continue;
    const depth = id.startsWith('LDN')
      ? DEPTHS[Number(properties.mag)]
      : id.startsWith('B ')
        ? BARNARD_DEPTH / (1 + length)
        : COALSACK_DEPTH;
    // One that is smaller than a texel is spread over one.
    const radius = Math.hypot(own, 0.6);
    const [x0, y0] = texelOf(geometry.coordinates);
    const squeeze = Math.cos(radians((y0 - rows / 2) / TEXELS_A_DEGREE));
    for (let y = Math.max(Math.floor(y0 - 2 * radius), 0); y < Math.min(y0 + 2 * radius, rows); y++) {
      for (let x = Math.floor(x0 - 3 * radius); x < x0 + 3 * radius; x++) {
        const out = Math.hypot((x - x0) * squeeze, y - y0) / radius;
        map[y * columns + wrapped(x)] += depth * (own / radius) ** 2 * Math.exp(-(out ** 3));
      }
    }
  }
  return map;
}

const lettered = (map: Float32Array, lowest: number, step: number): string =>
  Array.from(map, (value) => LETTERS[clamp(Math.round((value - lowest) / step), 0, 63)]).join('');

export const maps = (): { levels: string; clouds: string } => ({
  levels: lettered(blurred(levelMap(), 2), LOWEST_LEVEL, LEVEL_STEP),
  clouds: lettered(cloudMap(), 0, DEPTH_STEP),
});
