// Blurs a cube as rough surfaces do. It sums over a quadtree, finely near the lobe and coarsely away from it, so there
// is no noise, and a star or a sun counts in full however small it is.
import type { Panel } from '../job/job';
import type { Sliced } from '../job/slices';
import { directionAt } from '../job/tiles';
import { solidAngleAt } from './solid-angle';

/** A node is its RGB power, its solid angle, and the direction that its light comes from. */
const [ANGLE, DIRECTION, NODE] = [3, 4, 7];
/** A node is taken whole when it is this small beside the lobe's width and its distance from the lobe. */
const FINENESS = 0.3;

/** The nodes of six stacked faces, for each edge from 1 up to the cube's own. */
export type LightTree = Float32Array[];

function leavesOf(faces: Panel[], rgb: Float32Array): Float32Array {
  const nodes = new Float32Array((rgb.length / 3) * NODE);
  let texel = 0;
  for (const face of faces) {
    for (let y = 0; y < face.height; y++) {
      for (let x = 0; x < face.width; x++, texel++) {
        const angle = (nodes[texel * NODE + ANGLE] = solidAngleAt(face, x + 0.5, y + 0.5));
        for (let c = 0; c < 3; c++) nodes[texel * NODE + c] = rgb[3 * texel + c] * angle;
        nodes.set(directionAt(face, x + 0.5, y + 0.5), texel * NODE + DIRECTION);
      }
    }
  }
  return nodes;
}

function parentsOf(children: Float32Array, edge: number): Float32Array {
  const nodes = new Float32Array(children.length / 4);
  for (let child = 0, from = 0; from < children.length; child++, from += NODE) {
    const to = ((Math.floor(child / edge) >> 1) * (edge / 2) + ((child % edge) >> 1)) * NODE;
    // Children pull the direction by their power. The small term gives a black node one too.
    const pull = children[from] + children[from + 1] + children[from + 2] + 1e-9 * children[from + ANGLE];
    for (let i = 0; i < NODE; i++) nodes[to + i] += children[from + i] * (i < DIRECTION ? 1 : pull);
  }
  for (let at = DIRECTION; at < nodes.length; at += NODE) {
    const length = Math.hypot(nodes[at], nodes[at + 1], nodes[at + 2]);
    for (let i = at; i < at + 3; i++) nodes[i] /= length;
  }
  return nodes;
}

/** The faces' edge is a power of two. */
export function lightTreeOf(faces: Panel[], rgb: Float32Array): LightTree {
  const tree = [leavesOf(faces, rgb)];
  for (let edge = faces[0].width; edge > 1; edge /= 2) tree.unshift(parentsOf(tree[0], edge));
  return tree;
}

/**
 * The RGB faces that a surface seen head on reflects, under a GGX lobe of width `alpha`. At 1 the lobe is a cosine,
 * and the result is irradiance over π.
 */
export function* blurred(tree: LightTree, faces: Panel[], alpha: number): Sliced<Float32Array> {
  const sum = new Float64Array(4);
  const squared = alpha * alpha;
  const lobe = Math.min(2 * alpha, 0.5);
  let [nx, ny, nz] = [0, 0, 0];

  function gather(depth: number, row: number, column: number): void {
    const nodes = tree[depth];
    const at = ((row << depth) + column) * NODE;
    const cosine = nx * nodes[at + DIRECTION] + ny * nodes[at + DIRECTION + 1] + nz * nodes[at + DIRECTION + 2];
    const area = nodes[at + ANGLE];
    if (cosine < 0 && cosine * cosine > 2 * area) return;
    if (depth < tree.length - 1 && area > FINENESS * FINENESS * (lobe * lobe + 2 - 2 * Math.max(cosine, 0.5))) {
      for (let i = 0; i < 4; i++) gather(depth + 1, 2 * row + (i >> 1), 2 * column + (i & 1));
    } else if (cosine > 0) {
      const spread = 0.5 * (1 + cosine) * (squared - 1) + 1;
      const weight = cosine / (spread * spread);
      for (let i = 0; i < 4; i++) sum[i] += weight * nodes[at + i];
    }
  }

  const rgb = new Float32Array(18 * faces[0].width ** 2);
  let at = 0;
  for (const face of faces) {
    for (let y = 0; y < face.height; y++) {
      for (let x = 0; x < face.width; x++) {
        [nx, ny, nz] = directionAt(face, x + 0.5, y + 0.5);
        sum.fill(0);
        for (let root = 0; root < 6; root++) gather(0, root, 0);
        for (let c = 0; c < 3; c++) rgb[at++] = sum[c] / sum[ANGLE];
      }
      yield;
    }
  }
  return rgb;
}
