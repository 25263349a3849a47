// The lit lattice of insideLight.wgsl → the same, followed by its cells' clearings.
import package::layers::inside::clearing::{clearingCodes, CLEARING_WORDS, FIRST_CLEARING};
import package::layers::inside::gas::{gasDensity, outflowAt, FIRST_FAR_SPHERE};
import package::layers::inside::lattice::{addressOf, codesOf, depthOf, lightOf, radiusOf, wordOf, CELLS_ACROSS, GROWTH, NEXT_COLUMN, NEXT_ROW};
import package::layers::inside::reach::EROSION_REACH;
import package::job::table::tableWord;
import package::job::tile::{texelCorner, isInside, outputRow, output};

fn depthAt(address: u32) -> f32 { return depthOf(codesOf(tableWord(address))); }

// A clearing holds only near gas, so that one of a ray's wisps scales it all.
fn sphereBeyond(cell: u32) -> i32 {
  var sphere = 0;
  for (; f32(sphere) < FIRST_FAR_SPHERE; sphere++) {
    let at = cell + u32(sphere);
    let deepest = max(max(depthAt(at), depthAt(at + NEXT_COLUMN)), max(depthAt(at + NEXT_ROW), depthAt(at + NEXT_ROW + NEXT_COLUMN)));
    if (deepest > -EROSION_REACH) { break; }
  }
  return sphere;
}

fn lightBefore(end: i32, node: u32) -> vec3f {
  var sum = vec3f(0.0);
  for (var sphere = 0; sphere < end; sphere++) {
    let codes = codesOf(tableWord(node + u32(sphere)));
    let groups = lightOf(codes);
    let light = groups.x + groups.y;
    sum += vec3f(light * light, groups) * (radiusOf(sphere) * GROWTH * gasDensity(outflowAt(depthOf(codes)), vec2f(1.0), sphere));
  }
  return sum;
}

fn clearingWord(index: i32) -> u32 {
  let across = i32(CELLS_ACROSS);
  let number = min(index / CLEARING_WORDS, 6 * across * across - 1);
  let cell = addressOf(vec3f(vec3i(number % across, (number / across) % across, number / (across * across))));
  let word = u32(index % CLEARING_WORDS);
  let end = sphereBeyond(cell);
  let light = lightBefore(end, cell + (word & 1u) * NEXT_COLUMN + ((word >> 1u) & 1u) * NEXT_ROW);
  return select(wordOf(clearingCodes(light)), u32(end), word == 4u);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = vec2i(texelCorner(id));
  let index = corner.y * i32(NEXT_ROW) + corner.x;
  var word = tableWord(u32(min(index, FIRST_CLEARING - 1)));
  if (index >= FIRST_CLEARING) { word = clearingWord(index - FIRST_CLEARING); }
  if (isInside(id)) { output[outputRow(id) + id.x] = word; }
}
