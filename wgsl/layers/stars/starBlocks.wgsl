// stars.wgsl for the CPU, where a search for each texel is mostly mispredicted branches. Four lanes search once for a
// block of 4×4 texels. Stars are added in the catalogue's order, so the sums are the same however the image is cut up.
import package::stack::composite::addLight;
import package::layers::parts::glares::{glaresNear, starGlare, glareBlur, GLARE_MARGIN};
import package::layers::parts::stars::{cellsNear, pixelAngle, starRows};
import package::layers::parts::stars::{CORE_PEAK, STAR_RADIUS, STAR_HEADER, COLUMNS_PER_ROW, RECORD_WORDS, FLUX};
import package::layers::stars::steps::stepsOnScreen;
import package::layers::stars::texel::{params, stepsAt, occlusionAt};
import package::job::table::{tableWord, table1, table3};
import package::job::tile::{tile, texelIndex, read1, read3, write1, DIRECTION, VALUE};

const SIDE = 4u;

// Below this radius a core is a circle in space: the sphere's curve changes its light by under 0.1%.
const FLAT_RADIUS = 0.04;

// A row of the block, with a texel in each lane.
struct Row {
  direction: vec3f,
  // Unless cores are flat, these take an offset on the sphere to star radii along each axis.
  toX: vec3f,
  toY: vec3f,
}

struct Rows { a: Row, b: Row, c: Row, d: Row }

// Its radius is a chord.
struct Cap { centre: vec3f, radius: f32 }

// The tile's last row stands in for any below it.
fn texelBelow(id: vec3u, down: u32) -> u32 { return texelIndex(vec3u(id.x, min(id.y + down, tile.extent.y - 1u), 0u)); }

fn rowAt(texel: u32, isFlat: bool) -> Row {
  let direction = read3(DIRECTION, texel);
  if (isFlat) { return Row(direction, vec3f(0.0), vec3f(0.0)); }
  let steps = stepsAt(direction);
  let scale = 1.0 / (STAR_RADIUS * max(abs(dot(direction, cross(steps.x, steps.y))), 1e-18));
  return Row(direction, cross(steps.y, direction) * scale, cross(direction, steps.x) * scale);
}

fn cubed(x: f32) -> f32 { return x * x * x; }

fn chordSquared(a: vec3f, b: vec3f) -> f32 { return dot(a - b, a - b); }

// It goes by the directions themselves, so it holds in any projection, and for light that air has bent.
fn capOf(id: vec3u) -> Cap {
  let corner = vec3u(id.x & ~3u, id.yz);
  let first = texelIndex(corner);
  let centre = normalize(read3(DIRECTION, first) + read3(DIRECTION, texelBelow(corner, 3u) + 3u) + 1e-9);
  let upper = max(chordSquared(read3(DIRECTION, texelIndex(id)), centre), chordSquared(read3(DIRECTION, texelBelow(id, 1u)), centre));
  let lower = max(chordSquared(read3(DIRECTION, texelBelow(id, 2u)), centre), chordSquared(read3(DIRECTION, texelBelow(id, 3u)), centre));
  // The lanes pool their results through a plane.
  write1(VALUE, texelIndex(id), max(upper, lower));
  let farthest = max(max(read1(VALUE, first), read1(VALUE, first + 1u)), max(read1(VALUE, first + 2u), read1(VALUE, first + 3u)));
  return Cap(centre, sqrt(farthest) + 1e-6);
}

// The chord of the angle whose sine is a core's radius.
fn coreReach() -> f32 {
  let sine = min(STAR_RADIUS * tile.footprint, 1.0);
  return sine * sqrt(2.0 / (1.0 + sqrt(1.0 - sine * sine)));
}

// The profile of starCores, with a peak of 1.
fn coreAt(row: Row, star: vec3f, isFlat: bool) -> f32 {
  let offset = star - row.direction;
  let radius = STAR_RADIUS * tile.footprint;
  if (isFlat) { return cubed(max(1.0 - dot(offset, offset) * (1.0 / (radius * radius)), 0.0)); }
  let pixels = vec2f(dot(offset, row.toX), dot(offset, row.toY));
  return cubed(max(1.0 - dot(pixels, pixels), 0.0)) * max(1.0 - 0.5 * dot(offset, offset), 0.0);
}

fn addRow(id: vec3u, down: u32, row: Row, cores: vec3f, isFlat: bool) {
  var perSolidAngle = 1.0 / (tile.footprint * tile.footprint);
  if (!isFlat) { perSolidAngle = STAR_RADIUS * STAR_RADIUS * length(cross(row.toX, row.toY)); }
  if (id.y + down < tile.extent.y) { addLight(texelBelow(id, down), cores * (CORE_PEAK * perSolidAngle * params.gain)); }
}

fn addCores(id: vec3u, cap: Cap, isFlat: bool) {
  let rows = Rows(rowAt(texelIndex(id), isFlat), rowAt(texelBelow(id, 1u), isFlat), rowAt(texelBelow(id, 2u), isFlat), rowAt(texelBelow(id, 3u), isFlat));
  let reach = cap.radius + coreReach();
  let near = cellsNear(cap.centre, reach);
  let columns = COLUMNS_PER_ROW * starRows();
  let wraps = near.y > columns;
  var pastSeam = wraps;
  var sums = array(vec3f(0.0), vec3f(0.0), vec3f(0.0), vec3f(0.0));
  var isLit = false;
  var gridRow = near.z;
  while (gridRow <= near.w) {
    let cells = STAR_HEADER + u32(gridRow * columns);
    let end = tableWord(cells + u32(select(min(near.y, columns), near.y - columns, pastSeam)));
    for (var star = tableWord(cells + u32(select(near.x, 0, pastSeam))); star < end; star += RECORD_WORDS) {
      let centre = table3(star);
      if (chordSquared(centre, cap.centre) < reach * reach) {
        isLit = true;
        let flux = table3(star + FLUX);
        sums[0] += flux * coreAt(rows.a, centre, isFlat);
        sums[1] += flux * coreAt(rows.b, centre, isFlat);
        sums[2] += flux * coreAt(rows.c, centre, isFlat);
        sums[3] += flux * coreAt(rows.d, centre, isFlat);
      }
    }
    gridRow += select(1, 0, pastSeam);
    pastSeam = wraps && !pastSeam;
  }
  if (!isLit) { return; }
  addRow(id, 0u, rows.a, sums[0], isFlat);
  addRow(id, 1u, rows.b, sums[1], isFlat);
  addRow(id, 2u, rows.c, sums[2], isFlat);
  addRow(id, 3u, rows.d, sums[3], isFlat);
}

fn reachesGlare(glare: u32, centre: vec3f, radius: f32) -> bool {
  let reach = table1(glare + 1u) + 1.01 * radius;
  return chordSquared(table3(tableWord(glare)), centre) < reach * reach;
}

fn addGlares(id: vec3u, cap: Cap) {
  // A block of coarse texels outgrows the margin within which glares are listed.
  let searchesOnce = cap.radius + glareBlur(tile.footprint) < GLARE_MARGIN;
  var span = glaresNear(cap.centre);
  if (searchesOnce) {
    // Most of those listed fall short.
    while (span.x < span.y) {
      if (reachesGlare(tableWord(span.x), cap.centre, cap.radius + glareBlur(tile.footprint))) { break; }
      span.x++;
    }
    if (span.x == span.y) { return; }
  }
  for (var down = 0u; down < min(SIDE, tile.extent.y - id.y); down++) {
    let texel = texelBelow(id, down);
    let direction = read3(DIRECTION, texel);
    var pixel = tile.footprint;
    if (params.onScreen != 0u) { pixel = pixelAngle(stepsOnScreen(direction).x, stepsOnScreen(direction).y); }
    if (searchesOnce) {
      addLight(texel, params.gain * starGlare(direction, span, pixel, occlusionAt(direction)));
    } else {
      addLight(texel, params.gain * starGlare(direction, glaresNear(direction), pixel, occlusionAt(direction)));
    }
  }
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if ((id.y & (SIDE - 1u)) != 0u) { return; }
  let cap = capOf(id);
  // Each call is compiled for its own case.
  if (params.onScreen == 0u && STAR_RADIUS * tile.footprint < FLAT_RADIUS) { addCores(id, cap, true); } else { addCores(id, cap, false); }
  addGlares(id, cap);
}
