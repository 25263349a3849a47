// Draws an equirect or, with the cylindrical mapping, a dome.
import package::draw::present::{Corner, Padded, cornerOf, pad, present, smoothSampler, fade, IS_DOME};
import package::math::angles::{angleOf, PI};

@group(0) @binding(4) var current: texture_2d<f32>;
@group(0) @binding(5) var outgoing: texture_2d<f32>;

fn fetch(uv: vec2f, level: f32) -> vec3f {
  let colour = textureSampleLevel(current, smoothSampler, uv, level).rgb;
  if (fade.outgoing == 0.0) { return colour; }
  return mix(colour, textureSampleLevel(outgoing, smoothSampler, uv, level).rgb, fade.outgoing);
}

// The level comes from the pixel's angle: texture coordinates jump at the wrap, and their derivatives would draw a line.
fn colourAt(corner: Corner) -> vec4f {
  let direction = normalize(corner.ray);
  let texel = 2.0 * PI / f32(textureDimensions(current).x);
  let level = max(log2(max(length(dpdx(direction)), length(dpdy(direction))) / texel), 0.0);
  let fromPole = angleOf(length(direction.xz), direction.y);
  let uv = vec2f(0.5 + angleOf(direction.z, direction.x) / (2.0 * PI), fromPole / select(PI, 0.5 * PI, IS_DOME));
  var colour = fetch(uv, level);
  // Within half a texel of a pole, filter across it.
  let across = 0.5 - min(fromPole, PI - fromPole) / (texel * exp2(level));
  if (across > 0.0) { colour = mix(colour, fetch(uv + vec2f(0.5, 0.0), level), across); }
  return present(colour, direction, corner.position.xy);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner { return cornerOf(index); }

@fragment
fn single(corner: Corner) -> @location(0) vec4f { return colourAt(corner); }

@fragment
fn padded(corner: Corner) -> Padded { return pad(colourAt(corner)); }
