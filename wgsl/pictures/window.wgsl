// Filters a window of a picture, which src/pictures/windows.ts has put in the table. Places are in the level's texels.
import package::job::table::{tableWord};
import package::math::angles::{PI, angleOf};

struct Window {
  levelSize: vec2f,
  corner: vec2f,
  size: vec2f,
  // In words, or 0 for an opaque picture.
  alphaStart: u32,
}

const APRON = 2.0;
// The widest tent that four taps hold.
const WIDEST_RADIUS = 2.0;
// A picture is filtered wholly by the cubic once a footprint is this share of a texel.
const CUBIC_RADIUS = 0.75;

// Where a panorama shows a direction, as shares of its width and height. The inverse of wgsl/stack/projection.wgsl.
fn onPanorama(direction: vec3f) -> vec2f {
  return vec2f(0.5 + angleOf(direction.z, direction.x) / (2.0 * PI), angleOf(length(direction.xz), direction.y) / PI);
}

// From shares of the picture. Its far edges count as its last texels', so that every place is in exactly one window.
fn placeIn(window: Window, shares: vec2f) -> vec2f {
  return clamp(shares * window.levelSize, vec2f(0.0), window.levelSize * 0.9999999);
}

fn holds(window: Window, place: vec2f) -> bool {
  return all(place >= window.corner) && all(place < window.corner + window.size);
}

// The 4×4 texels round a place.
struct Taps {
  first: u32,
  stride: u32,
  // How far the place is from the second tap to the third.
  share: vec2f,
}

fn tapsAt(window: Window, place: vec2f) -> Taps {
  let local = clamp(place - window.corner, vec2f(0.0), window.size) + (APRON - 0.5);
  let second = floor(local);
  let stride = u32(window.size.x + 2.0 * APRON);
  return Taps(u32(second.y - 1.0) * stride + u32(second.x - 1.0), stride, local - second);
}

// A tent as wide as the footprint keeps a detail's light steady as it moves. Catmull and Rom's cubic magnifies more sharply.
fn weightsOf(share: f32, radius: f32) -> vec4f {
  let distances = abs(vec4f(-1.0, 0.0, 1.0, 2.0) - share);
  let tent = max(clamp(radius, 1.0, WIDEST_RADIUS) - distances, vec4f(0.0));
  let cubic = vec4f(0.0, 1.0, 0.0, 0.0) + share * (vec4f(-0.5, 0.0, 0.5, 0.0) + share * (vec4f(1.0, -2.5, 2.0, -0.5) + share * vec4f(-0.5, 1.5, -1.5, 0.5)));
  return mix(tent / dot(tent, vec4f(1.0)), cubic, saturate((1.0 - radius) / (1.0 - CUBIC_RADIUS)));
}

// The cubic would overshoot, and draw a dark ring round a star.
fn weighted(a: vec4f, b: vec4f, c: vec4f, d: vec4f, weights: vec4f, radius: f32) -> vec4f {
  let sum = a * weights.x + b * weights.y + c * weights.z + d * weights.w;
  if (radius < 1.0) { return clamp(sum, min(b, c), max(b, c)); }
  return sum;
}

// The inverse of `packColour` in src/pictures/raster.ts.
fn unpackColour(word: u32) -> vec3f {
  let step = bitcast<f32>(((word >> 27u) + 103u) << 23u);
  let roots = vec3f(vec3i((vec3u(word) >> vec3u(0u, 9u, 18u)) & vec3u(511u))) * step;
  return roots * roots;
}

fn colourTexel(window: Window, index: u32) -> vec4f {
  var alpha = 1.0;
  if (window.alphaStart != 0u) {
    alpha = f32(i32((tableWord(window.alphaStart + (index >> 2u)) >> (8u * (index & 3u))) & 255u)) / 255.0;
  }
  return vec4f(unpackColour(tableWord(index)), alpha);
}

fn colourRow(window: Window, first: u32, weights: vec4f, radius: f32) -> vec4f {
  return weighted(colourTexel(window, first), colourTexel(window, first + 1u), colourTexel(window, first + 2u), colourTexel(window, first + 3u), weights, radius);
}

// Linear and premultiplied. `radius` is the footprint, in texels.
fn colourAt(window: Window, place: vec2f, radius: vec2f) -> vec4f {
  let taps = tapsAt(window, place);
  let across = weightsOf(taps.share.x, radius.x);
  let first = colourRow(window, taps.first, across, radius.x);
  let second = colourRow(window, taps.first + taps.stride, across, radius.x);
  let third = colourRow(window, taps.first + 2u * taps.stride, across, radius.x);
  let fourth = colourRow(window, taps.first + 3u * taps.stride, across, radius.x);
  return weighted(first, second, third, fourth, weightsOf(taps.share.y, radius.y), radius.y);
}
