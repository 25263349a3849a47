// Starlight for one pixel, gathered from the catalogue that src/stars/catalogue.ts lays out.
// Baking and drawing share this code, so a star has one flux everywhere.
import package::math::angles::PI;
import package::math::hash::{hash, unitFloat};
import package::layers::parts::grid::{gridAround, gridSpread, gridRow};
import package::job::table::{tableWord, table3};

const RECORD_WORDS = 8u;
// Where a record has its source and its flux.
const SOURCE = 3u;
const FLUX = 4u;
const STAR_HEADER = 8u;
const COLUMNS_PER_ROW = 12;
fn starRows() -> i32 { return i32(tableWord(0u)); }
fn starCount() -> u32 { return tableWord(2u); }
fn starSources() -> u32 { return tableWord(5u); }
fn starRecords() -> u32 { return tableWord(3u); }

// What a pixel's insets leave of the stars behind them.
struct Occlusion {
  sourcesBehind: u32,
  transmittance: f32,
  // The planet whose limb is nearest: its direction, and its radius as a chord. A star behind it has no halo either.
  disc: vec4f,
  sourcesBehindDisc: u32,
  // How much the air makes stars flicker, and its clock in seconds.
  twinkle: vec2f,
}

fn noOcclusion() -> Occlusion { return Occlusion(0u, 1.0, vec4f(0.0, 0.0, 0.0, -4.0), 0u, vec2f(0.0)); }

fn nearerDisc(occlusion: Occlusion, disc: vec4f, sourcesBehind: u32, direction: vec3f) -> Occlusion {
  let isNearer = disc.w > 0.0 && distance(direction, disc.xyz) - disc.w < distance(direction, occlusion.disc.xyz) - occlusion.disc.w;
  return Occlusion(occlusion.sourcesBehind, occlusion.transmittance, select(occlusion.disc, disc, isNearer), select(occlusion.sourcesBehindDisc, sourcesBehind, isNearer), occlusion.twinkle);
}

// In [−1, 1], with mean 0. Each star wanders between random levels on a beat of its own.
fn flicker(star: u32, time: f32) -> f32 {
  let beat = 9.0 * time + unitFloat(hash(star));
  let whole = hash(star) + bitcast<u32>(i32(floor(beat)));
  return 2.0 * mix(unitFloat(hash(whole)), unitFloat(hash(whole + 1u)), fract(beat)) - 1.0;
}

fn fluxOf(star: u32, occlusion: Occlusion, twinkle: f32) -> vec3f {
  var share = select(1.0, occlusion.transmittance, tableWord(star + SOURCE) < occlusion.sourcesBehind);
  if (twinkle > 0.0) { share *= 1.0 + twinkle * flicker(star, occlusion.twinkle.y); }
  return table3(star + FLUX) * share;
}

// A star is (1 − r²/R²)³ with R in pixels. At this R the sum over pixels hardly depends on where the star falls.
const STAR_RADIUS = 1.76;
// The share of its flux in a pixel at its centre.
const CORE_PEAK = 4.0 / (PI * STAR_RADIUS * STAR_RADIUS);

// The cells that may hold a star within a chord of `reach`: the first column, the one past the last, and the lowest
// and highest rows. Columns past the grid's seam count on, and stand for those from 0.
fn cellsNear(direction: vec3f, reach: f32) -> vec4i {
  let rows = starRows();
  let columns = COLUMNS_PER_ROW * rows;
  let fromAxis = length(direction.xz);
  let rise = reach * (fromAxis + 0.5 * reach);
  let spread = gridSpread(direction, fromAxis, reach);
  let around = gridAround(direction);
  let west = i32(floor((around - spread) * f32(columns)));
  let first = select(west, west + columns, west < 0);
  let last = first + min(i32((around + spread) * f32(columns)) + 1 - west, columns);
  return vec4i(first, last, gridRow(direction.y - rise, rows), gridRow(direction.y + rise, rows));
}

// `stepX` and `stepY` are how the direction changes from this pixel to its neighbours. Stars are sought within `reach`.
fn starCores(direction: vec3f, stepX: vec3f, stepY: vec3f, reach: f32, occlusion: Occlusion) -> vec3f {
  let solidAngle = max(abs(dot(direction, cross(stepX, stepY))), 1e-18);
  let toX = cross(stepY, direction) / (solidAngle * STAR_RADIUS);
  let toY = cross(direction, stepX) / (solidAngle * STAR_RADIUS);
  let columns = COLUMNS_PER_ROW * starRows();
  let near = cellsNear(direction, reach);
  var row = near.z;
  // A span that crosses the grid's seam is walked in two parts.
  var pastSeam = false;
  var sum = vec3f(0.0);
  while (row <= near.w) {
    let cells = STAR_HEADER + u32(row * columns);
    let start = tableWord(cells + u32(select(near.x, 0, pastSeam)));
    let end = tableWord(cells + u32(select(min(near.y, columns), near.y - columns, pastSeam)));
    for (var star = start; star < end; star += RECORD_WORDS) {
      let offset = table3(star) - direction;
      let pixels = vec2f(dot(offset, toX), dot(offset, toY));
      let falloff = 1.0 - dot(pixels, pixels);
      // The cosine keeps the flux right, and the far side of the sphere out, when a pixel is huge.
      let cosine = 1.0 - 0.5 * dot(offset, offset);
      if (falloff > 0.0 && cosine > 0.0) { sum += fluxOf(star, occlusion, occlusion.twinkle.x) * (falloff * falloff * falloff * cosine); }
    }
    pastSeam = near.y > columns && !pastSeam;
    row += select(1, 0, pastSeam);
  }
  return sum * (CORE_PEAK / solidAngle);
}

// The longest step from a pixel in any direction on screen: the larger singular value of the two steps.
fn pixelAngle(stepX: vec3f, stepY: vec3f) -> f32 {
  let xx = dot(stepX, stepX);
  let yy = dot(stepY, stepY);
  return sqrt(0.5 * (xx + yy) + length(vec2f(0.5 * (xx - yy), dot(stepX, stepY))));
}
