// Runs the layer stack over a catalogue in place of an image, one star a texel, to find how dust dims each star.
import package::sky::stars::{starCount, starRecords, starLayers, STAR_WORDS};
import package::table::{table, table3};
import package::tile::{tile, texelIndex, texelCorner, isInside, outputRow, output3, read3, write3, DIRECTION, RADIANCE};

struct StarList {
  // Indexes STAR_LIST_STAGES in src/sky/plan.ts.
  stage: u32,
  layer: u32,
  gain: f32,
}

@group(0) @binding(1) var<uniform> params: StarList;

const STARTS = 0u;
const LIGHTS = 1u;
const WRITES = 2u;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let corner = vec2i(texelCorner(id));
  let index = u32(corner.y * i32(tile.panelSize.x) + corner.x);
  let star = min(index, starCount() - 1u);
  let record = starRecords() + star * STAR_WORDS;
  if (params.stage == STARTS) {
    write3(DIRECTION, texel, table3(record));
    write3(RADIANCE, texel, vec3f(0.0));
  }
  if (params.stage == LIGHTS && table[starLayers() + star] == params.layer) { write3(RADIANCE, texel, table3(record + 3u)); }
  if (params.stage == WRITES && index == star && isInside(id)) {
    let at = outputRow(id) + id.x * STAR_WORDS;
    output3(at, read3(DIRECTION, texel));
    output3(at + 3u, read3(RADIANCE, texel) * params.gain);
  }
}
