// Lays one window of a user's picture over the sky.
import package::job::tile::{texelIndex, read3, DIRECTION};
import package::math::colour::untoneMap;
import package::pictures::window::{Window, onPanorama, placeIn, holds, colourAt};
import package::stack::composite::composite;

struct Image {
  // From the sky's axes to the picture's.
  toPicture: mat3x3f,
  // Indexes LAYOUTS in src/layers/image/index.ts.
  kind: u32,
  // Of a cube, in the order +X, −X, +Y, −Y, +Z, −Z.
  face: i32,
  // Half a flat picture's width and height, at a distance of 1.
  halfSize: vec2f,
  // The footprint, in texels at the picture's middle.
  radius: vec2f,
  opacity: f32,
  brightness: f32,
  // 0 for a picture that is only added.
  hiding: f32,
  undoesCurve: u32,
  @align(16) window: Window,
}

@group(0) @binding(1) var<uniform> params: Image;

const FLAT = 0u;
const EQUIRECT = 1u;

// What a flat picture shows of itself must lie this far in front of the viewer.
const LEAST_DEPTH = 1e-3;
// The curve's toe would make too much of a darker colour's alpha.
const DARKEST_COLOUR = 0.05;

// Where a direction meets the picture.
struct Hit {
  // Of its width and height.
  shares: vec2f,
  radius: vec2f,
  // The share of the footprint that is on the picture, or on this face.
  cover: f32,
}

// The share of a tent of radius 1 that lies below a point.
fn tentBelow(point: vec2f) -> vec2f {
  let within = clamp(point, vec2f(-1.0), vec2f(1.0));
  return 0.5 + within - 0.5 * within * abs(within);
}

// Its edges are filtered apart from its texels, so they are sharp when it is large, and it keeps its light when it is a dot.
fn onPlane(local: vec3f) -> Hit {
  let point = local.xy / max(local.z, LEAST_DEPTH);
  let stretch = sqrt((1.0 + point * point) * (1.0 + dot(point, point)));
  let footprint = stretch * params.radius * 2.0 * params.halfSize / params.window.levelSize;
  let covers = tentBelow((params.halfSize - abs(point)) / footprint) - tentBelow((-params.halfSize - abs(point)) / footprint);
  let cover = select(0.0, covers.x * covers.y, local.z > LEAST_DEPTH);
  return Hit(0.5 + vec2f(0.5, -0.5) * point / params.halfSize, stretch * params.radius, cover);
}

// As WebGPU samples a cube. FACES in src/planner/layouts.ts has the same axes.
fn onCube(local: vec3f) -> Hit {
  let size = abs(local);
  var face = select(4, 5, local.z < 0.0);
  var point = vec2f(local.x * sign(local.z), -local.y);
  if (size.x >= max(size.y, size.z)) {
    face = select(0, 1, local.x < 0.0);
    point = vec2f(-local.z * sign(local.x), -local.y);
  } else if (size.y >= size.z) {
    face = select(2, 3, local.y < 0.0);
    point = vec2f(local.x, local.z * sign(local.y));
  }
  return Hit(0.5 + 0.5 * point / max(size.x, max(size.y, size.z)), params.radius, f32(face == params.face));
}

fn hitOf(local: vec3f) -> Hit {
  if (params.kind == FLAT) { return onPlane(local); }
  if (params.kind == EQUIRECT) { return Hit(onPanorama(local), params.radius, 1.0); }
  return onCube(local);
}

// The radiance that shows as a premultiplied colour. The curve is steep towards white, so half of a colour is less than
// half of its radiance. Its alpha falls with it, or it would leave a dark fringe against its own colour.
fn behindCurve(shown: vec4f) -> vec4f {
  let whole = clamp(max(shown.r, max(shown.g, shown.b)) / max(shown.a, 1e-6), DARKEST_COLOUR, 1.0);
  let radiances = untoneMap(vec3f(whole * shown.a, whole, 0.0));
  return vec4f(untoneMap(shown.rgb), min(radiances.x / radiances.y, shown.a));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let hit = hitOf(params.toPicture * read3(DIRECTION, texel));
  let place = placeIn(params.window, hit.shares);
  if (hit.cover <= 0.0 || !holds(params.window, place)) { return; }
  var colour = colourAt(params.window, place, hit.radius) * (hit.cover * params.opacity);
  if (params.undoesCurve != 0u) { colour = behindCurve(colour); }
  composite(texel, colour.rgb * params.brightness, vec3f(saturate(1.0 - params.hiding * colour.a)));
}
