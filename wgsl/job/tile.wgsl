// What every kernel is given. Kernels hand values to each other through `planes`, one plane a quantity.

struct Tile {
  // Columns: the panel's right, down and forward.
  basis: mat3x3f,
  // The tile's first texel within its panel.
  origin: vec2f,
  panelSize: vec2f,
  // Dispatches are rounded up to whole workgroups; texels beyond `extent` are never output.
  extent: vec2u,
  // Where the first texel lies in a plane, and how far apart rows are.
  start: u32,
  stride: u32,
  planeSize: u32,
  outputStart: u32,
  outputStride: u32,
  projection: u32,
  panelIndex: u32,
  // The angle across the image's largest texel, in radians.
  footprint: f32,
}

@group(0) @binding(0) var<uniform> tile: Tile;
@group(0) @binding(2) var<storage, read_write> planes: array<f32>;
@group(0) @binding(4) var<storage, read_write> output: array<u32>;

// These match src/job/planes.ts.
const DIRECTION = 0u;
const RADIANCE = 3u;
const TRANSMITTANCE = 6u;
const POINT = 7u;
const POINT_FOOTPRINT = 9u;
const NOISE = 10u;
const COUNT = 12u;
const LAST_RADIUS_SQUARED = 13u;
const VALUE = 14u;
const COVER = 15u;
// A planet's surface, which is never there at the same time as a field.
const ALBEDO = 7u;
const SLOPE = 10u;
const GLOW = 13u;
const SHADE = 14u;
const CLOUD = 16u;
const CLOUD_LIGHT = 17u;
const GLOSS = 18u;
// Behind a black hole: whichever of the bent and the straight direction is not in DIRECTION, and a radiance, transmittance and cover.
const OTHER_DIRECTION = 19u;
const SET_ASIDE = 22u;
// The colour of a planet's lights, from a map.
const LAMPS = 27u;
// The 16 colours of a patch's block.
const BLOCK = 30u;

// These match src/job/job.ts.
const PLANAR = 0u;
const PANORAMA = 1u;
const FISHEYE = 2u;
const LIST = 3u;
const INSET = 4u;

fn texelIndex(id: vec3u) -> u32 { return tile.start + id.y * tile.stride + id.x; }

// In texels from the panel's top left corner.
fn texelCorner(id: vec3u) -> vec2f { return tile.origin + vec2f(vec2i(id.xy)); }

fn isInside(id: vec3u) -> bool { return all(id.xy < tile.extent); }

fn outputRow(id: vec3u) -> u32 { return tile.outputStart + id.y * tile.outputStride; }

fn read1(plane: u32, texel: u32) -> f32 { return planes[plane * tile.planeSize + texel]; }
fn read2(plane: u32, texel: u32) -> vec2f { return vec2f(read1(plane, texel), read1(plane + 1u, texel)); }
fn read3(plane: u32, texel: u32) -> vec3f { return vec3f(read2(plane, texel), read1(plane + 2u, texel)); }

fn write1(plane: u32, texel: u32, value: f32) { planes[plane * tile.planeSize + texel] = value; }

fn write2(plane: u32, texel: u32, value: vec2f) {
  write1(plane, texel, value.x);
  write1(plane + 1u, texel, value.y);
}

fn write3(plane: u32, texel: u32, value: vec3f) {
  write2(plane, texel, value.xy);
  write1(plane + 2u, texel, value.z);
}

fn output3(start: u32, value: vec3f) {
  output[start] = bitcast<u32>(value.x);
  output[start + 1u] = bitcast<u32>(value.y);
  output[start + 2u] = bitcast<u32>(value.z);
}
