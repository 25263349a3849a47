// Runs the layer stack over a catalogue in place of an image, one star a texel, to find how dust dims each star.
import package::layers::parts::stars::{starCount, starRecords, RECORD_WORDS, SOURCE, FLUX};
import package::job::table::{table, table3};
import package::job::tile::{tile, texelIndex, texelCorner, isInside, outputRow, output, output3, read3, write3, DIRECTION, RADIANCE};

struct StarList {
  // Indexes STAGES in src/planner/star-list.ts.
  stage: u32,
  source: u32,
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
  let record = starRecords() + star * RECORD_WORDS;
  if (params.stage == STARTS) {
    write3(DIRECTION, texel, table3(record));
    write3(RADIANCE, texel, vec3f(0.0));
  }
  if (params.stage == LIGHTS && table[record + SOURCE] == params.source) { write3(RADIANCE, texel, table3(record + FLUX)); }
  if (params.stage == WRITES && index == star && isInside(id)) {
    let at = outputRow(id) + id.x * RECORD_WORDS;
    output3(at, read3(DIRECTION, texel));
    output[at + SOURCE] = table[record + SOURCE];
    output3(at + FLUX, read3(RADIANCE, texel) * params.gain);
  }
}
