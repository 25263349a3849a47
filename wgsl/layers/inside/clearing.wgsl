// A cell's clearing is the stretch from the viewer to where a ray in that cell could first meet cloud. Its gas is summed
// once, and rays begin beyond it. Clearings follow the lattice in the table: a word for the light at each of the cell's
// corners, and then the first sphere beyond.
import package::layers::inside::lattice::{CELLS_ACROSS, NODES_ACROSS, SPHERES};
import package::job::table::tableWord;

// This matches src/layers/inside/plan.ts.
const CLEARING_WORDS = 5;
const FIRST_CLEARING = 6 * NODES_ACROSS * NODES_ACROSS * SPHERES;
// The most light that a clearing holds: weighted by the starlight on it, and of each group of stars.
const FULLEST = vec3f(2.0, 0.4, 0.4);
const LAST_CODES = vec3f(4095.0, 1023.0, 1023.0);

fn clearingAt(cell: vec3f) -> u32 {
  return u32(i32((cell.z * CELLS_ACROSS + cell.y) * CELLS_ACROSS + cell.x) * CLEARING_WORDS + FIRST_CLEARING);
}

fn sphereAfter(clearing: u32) -> i32 { return i32(tableWord(clearing + 4u)); }

fn clearingCodes(light: vec3f) -> vec3f { return saturate(sqrt(light / FULLEST)) * LAST_CODES; }
fn clearingLight(codes: vec3f) -> vec3f { return codes * codes * (FULLEST / (LAST_CODES * LAST_CODES)); }
