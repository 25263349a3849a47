// Shows the far image's finer patches in its place, wherever a pixel is smaller than its texels.
import package::draw::switches::SWITCHES;
import package::loaders::contents::{loadFirstInset, loadFirstPatch};
import package::loaders::finePatch::loadState as loadPatch;
import package::parts::DETAIL;
import package::stack::patchBlock::{radianceIn, BLOCK_SIDE};

@group(0) @binding(8) var warpskyDetail: texture_2d<u32>;

// A stereographic image of all that the far image holds round `forward`.
struct FinePatch {
  // These two are scaled, so that the projection gives samples.
  right: vec3f,
  // It rises to 1 as the patch eases in.
  share: f32,
  up: vec3f,
  // The angle of the pixel that it was baked for.
  footprint: f32,
  forward: vec3f,
  // The angle of a pixel for which the far image is as good.
  farFootprint: f32,
  // Its width and height. They fill the texture's rows end to end, from `top`.
  blocks: vec2i,
  top: i32,
  // The texture's width, as a power of two.
  widthBits: u32,
}

// The far image takes over from this share of the way out, by the eighth power. It has done so before the last samples.
const RIM = vec2f(0.4, 0.98);

fn sampleOf(fine: FinePatch, at: vec2i) -> vec3f {
  let cell = vec2u(at) / u32(BLOCK_SIDE);
  let within = vec2u(at) % u32(BLOCK_SIDE);
  let index = cell.y * u32(fine.blocks.x) + cell.x;
  let texel = vec2i(i32(index & ((1u << fine.widthBits) - 1u)), fine.top + i32(index >> fine.widthBits));
  return radianceIn(textureLoad(warpskyDetail, texel, 0), within.y * u32(BLOCK_SIDE) + within.x);
}

fn betweenSamples(fine: FinePatch, at: vec2f) -> vec3f {
  let corner = vec2i(at);
  let share = fract(at);
  let lower = mix(sampleOf(fine, corner), sampleOf(fine, corner + vec2i(1, 0)), share.x);
  return mix(lower, mix(sampleOf(fine, corner + vec2i(0, 1)), sampleOf(fine, corner + vec2i(1, 1)), share.x), share.y);
}

fn withPatch(far: vec3f, fine: FinePatch, direction: vec3f, pixel: f32) -> vec3f {
  let offset = vec2f(dot(direction, fine.right), dot(direction, fine.up)) / max(1.0 + dot(direction, fine.forward), 1e-4);
  let halfSize = vec2f(fine.blocks * BLOCK_SIDE - 1) * 0.5;
  // The point opposite the centre has no offset either.
  if (any(abs(offset) >= halfSize) || dot(direction, fine.forward) < -0.9) { return far; }
  let squares = (offset / halfSize) * (offset / halfSize);
  let outward = dot(squares, squares);
  let weight = fine.share * (1.0 - smoothstep(RIM.x, RIM.y, outward * outward)) * (1.0 - smoothstep(fine.footprint, fine.farFootprint, pixel));
  if (weight <= 0.0) { return far; }
  return mix(far, betweenSamples(fine, offset + halfSize), weight);
}

fn withDetail(far: vec3f, skyRow: i32, direction: vec3f, pixel: f32) -> vec3f {
  var light = far;
  if ((SWITCHES & DETAIL) == 0u) { return light; }
  for (var row = loadFirstPatch(skyRow); row < loadFirstInset(skyRow); row++) { light = withPatch(light, loadPatch(row), direction, pixel); }
  return light;
}
