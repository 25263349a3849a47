// Draws an equirect or, with the cylindrical mapping, a dome.
import package::draw::insets::Seen;
import package::draw::sky::{Front, Pixel, currentFront, faded, heightOf, outgoingFront, pixelOf, seenOf, withStars};
import package::draw::state::{warpskySampler, outgoingShare};
import package::draw::webgpu::present::{Corner, Padded, cornerOf, pad, present, params, IS_DOME};
import package::math::angles::{angleOf, PI};

@group(0) @binding(4) var current: texture_2d<f32>;
@group(0) @binding(5) var outgoing: texture_2d<f32>;

// The level comes from the pixel's angle: texture coordinates jump at the wrap, and their derivatives would draw a line.
fn fetch(image: texture_2d<f32>, direction: vec3f, angle: f32) -> vec3f {
  let texel = 2.0 * PI / f32(textureDimensions(current).x);
  let level = max(log2(angle / texel), 0.0);
  let fromPole = angleOf(length(direction.xz), direction.y);
  let uv = vec2f(0.5 + angleOf(direction.z, direction.x) / (2.0 * PI), fromPole / select(PI, 0.5 * PI, IS_DOME));
  // Within half a texel of a pole, this share of the light comes from beyond it.
  let across = 0.5 - min(fromPole, PI - fromPole) / (texel * exp2(level));
  let colour = textureSampleLevel(image, warpskySampler, uv, level).rgb;
  if (across <= 0.0) { return colour; }
  return mix(colour, textureSampleLevel(image, warpskySampler, uv + vec2f(0.5, 0.0), level).rgb, across);
}

fn seenIn(image: texture_2d<f32>, front: Front, pixel: Pixel) -> Seen {
  var far = vec3f(0.0);
  if (front.showsFar) { far = fetch(image, front.view.source, max(length(pixel.stepX), length(pixel.stepY))); }
  return seenOf(front, far, pixel.angle);
}

fn colourAt(corner: Corner) -> vec4f {
  let pixel = pixelOf(corner.ray);
  var seen = seenIn(current, currentFront(pixel), pixel);
  if (outgoingShare() > 0.0) { seen = faded(seen, seenIn(outgoing, outgoingFront(pixel), pixel)); }
  return present(withStars(seen, pixel, params.look, heightOf(pixel, params.look)), corner);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner { return cornerOf(index); }

@fragment
fn single(corner: Corner) -> @location(0) vec4f { return colourAt(corner); }

@fragment
fn padded(corner: Corner) -> Padded { return pad(colourAt(corner)); }
