// Nodes on nested spheres about the viewer. Each sphere is a cube's six faces, whose edges share their nodes, so there
// is no pole or seam. The spheres of one direction lie together in memory, in the order that a ray meets them.

// These match src/layers/inside/plan.ts.
const NODES_ACROSS = 41;
const SPHERES = 36;

const NEAREST = 0.545;
// The logarithm of one sphere's radius over the last's.
const GROWTH = 0.048;
const CELLS_ACROSS = 40.0;
// Evens out the cells' angles between a face's centre and its edges.
const BULGE = 0.3;

fn radiusOf(sphere: i32) -> f32 { return NEAREST * exp(GROWTH * f32(sphere)); }
fn sphereAt(radius: f32) -> f32 { return log(radius / NEAREST) / GROWTH; }

// Of the node in a column and a row of the table's image, whose faces lie one below the other.
fn nodePosition(corner: vec2i) -> vec3f {
  let column = corner.x / SPHERES;
  let face = corner.y / NODES_ACROSS;
  let even = vec2f(vec2i(column, corner.y - face * NODES_ACROSS)) * (2.0 / CELLS_ACROSS) - 1.0;
  let onFace = vec3f(select(1.0, -1.0, face > 2), (1.0 - BULGE) * even / (1.0 - BULGE * abs(even)));
  let axis = select(face, face - 3, face > 2);
  let direction = select(select(onFace, onFace.zxy, axis == 1), onFace.yzx, axis == 2);
  return normalize(direction) * radiusOf(corner.x - column * SPHERES);
}

// A direction's column, row and face.
fn placeOf(direction: vec3f) -> vec3f {
  let size = abs(direction);
  let axis = select(select(2.0, 1.0, size.y > size.z), 0.0, size.x > max(size.y, size.z));
  let onFace = select(select(direction, direction.yzx, axis == 1.0), direction.zxy, axis == 2.0);
  let even = onFace.yz / ((1.0 - BULGE) * max(abs(onFace.x), 1e-9) + BULGE * abs(onFace.yz));
  return vec3f(clamp(0.5 * even + 0.5, vec2f(0.0), vec2f(0.99999)) * CELLS_ACROSS, select(axis, axis + 3.0, onFace.x < 0.0));
}

// Where a direction's innermost node is in the table.
fn addressOf(place: vec3f) -> u32 {
  return u32(i32(((place.z * (CELLS_ACROSS + 1.0) + place.y) * (CELLS_ACROSS + 1.0) + place.x) * f32(SPHERES)));
}

// In words: SPHERES, and NODES_ACROSS times that.
const NEXT_COLUMN = 36u;
const NEXT_ROW = 1476u;

// Depths beyond this are all alike.
const DEEPEST = 0.5;
const BRIGHTEST = 16.0;

fn wordOf(codes: vec3f) -> u32 {
  let whole = vec3u(vec3i(codes + 0.5));
  return whole.x | (whole.y << 12u) | (whole.z << 22u);
}

// A node is its depth in the cloud, which is negative outside, and the square roots of the light of two groups of stars.
fn packNode(depth: f32, light: vec2f) -> u32 {
  return wordOf(saturate(vec3f(0.5 + 0.5 * depth / DEEPEST, sqrt(light / BRIGHTEST))) * vec3f(4095.0, 1023.0, 1023.0));
}

fn codesOf(word: u32) -> vec3f { return vec3f(vec3i(vec3u(word & 4095u, (word >> 12u) & 1023u, word >> 22u))); }
fn depthOf(codes: vec3f) -> f32 { return codes.x * (DEEPEST / 2047.5) - DEEPEST; }
fn lightOf(codes: vec3f) -> vec2f { return codes.yz * codes.yz * (BRIGHTEST / (1023.0 * 1023.0)); }
