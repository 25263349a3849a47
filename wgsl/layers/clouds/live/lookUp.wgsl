// Reads a live sky's keyframes, for the draw and for a scene's materials alike.
import package::layers::clouds::live::layout::{Bearing, bearingOf, shadowSquareOf, stereographicRadius, DEPTH_MAPS, FINENESS_TEXEL, FIRST_KEYFRAME_TEXEL, HEADER_ROW, HEIGHTS_TEXEL, KEYFRAME_TEXELS, LEAN_TEXEL, LIGHT_MAPS, MAP_TEXEL, OBSERVER_TEXEL, SHADOW_MAP, SHIFT_TEXEL};

// In radians. Cloud that is nearer than this allows is a fog, which looks the same from anywhere.
const MOST_PARALLAX = 0.08;
// A move that is shorter than this needs no second look.
const SAFE_PARALLAX = 0.005;
// As the inverse of metres.
const NEAREST = 1e3;

fn headerTexel(medium: texture_2d<f32>, index: i32) -> vec4f { return textureLoad(medium, vec2i(index, HEADER_ROW), 0); }

// Babylon.js's materials have a `saturate` of their own, which takes only scalars.
fn saturated(shares: vec4f) -> vec4f { return clamp(shares, vec4f(0.0), vec4f(1.0)); }

// `at` is from the centre of the first texel.
fn filteredAt(medium: texture_2d<f32>, bilinear: sampler, at: vec2f) -> vec4f {
  return textureSampleLevel(medium, bilinear, (at + 0.5) / vec2f(textureDimensions(medium)), 0.0);
}

struct Keyframe {
  // Where it starts in the header.
  texel: i32,
  weight: f32,
  top: f32,
  horizon: f32,
  band: f32,
}

fn keyframeAt(medium: texture_2d<f32>, texel: i32) -> Keyframe {
  let first = headerTexel(medium, texel);
  return Keyframe(texel, first.x, first.y, 1.0 + first.z, first.w);
}

// A loop to here keeps one copy of its code, where a constant bound would be unrolled in every material.
fn keyframesEnd(medium: texture_2d<f32>) -> i32 {
  return FIRST_KEYFRAME_TEXEL + KEYFRAME_TEXELS * i32(headerTexel(medium, OBSERVER_TEXEL).w);
}

fn sampleMap(medium: texture_2d<f32>, bilinear: sampler, keyframe: Keyframe, maps: i32, bearing: Bearing) -> vec4f {
  let area = headerTexel(medium, keyframe.texel + MAP_TEXEL + maps + bearing.side);
  let top = keyframe.top + bearing.strip * (area.w + 1.0);
  return filteredAt(medium, bilinear, area.xy + vec2f(0.0, top) + area.zw * (0.5 + 0.5 * bearing.square));
}

// Under the clouds, sky and ground never trade places, so a pixel keeps the side of the horizon that it has now.
fn bearingIn(keyframe: Keyframe, direction: vec3f, isUnder: bool, isOnGround: bool) -> Bearing {
  let radius = stereographicRadius(direction);
  let isBelow = select(radius > keyframe.horizon, isOnGround, isUnder);
  return bearingOf(direction, radius, keyframe.horizon, keyframe.band, isBelow);
}

// Where a keyframe has what is now seen in a direction, after the observer's move and the wind.
fn reprojected(medium: texture_2d<f32>, bilinear: sampler, keyframe: Keyframe, direction: vec3f) -> Bearing {
  let observer = headerTexel(medium, OBSERVER_TEXEL);
  let isUnder = observer.x > 0.0;
  let isOnGround = direction.y < observer.y;
  var bearing = bearingIn(keyframe, direction, isUnder, isOnGround);
  var nearness = NEAREST;
  var tries = 1;
  for (var i = 0; i < tries; i++) {
    let depths = sampleMap(medium, bilinear, keyframe, DEPTH_MAPS, bearing);
    let shift = filteredAt(medium, bilinear, vec2f(f32(keyframe.texel + SHIFT_TEXEL) + depths.w, f32(HEADER_ROW))).xyz;
    nearness = min(nearness, min(1e-3 * depths.y, MOST_PARALLAX * inverseSqrt(dot(shift, shift) + 1e-12)));
    let parallax = shift * nearness;
    bearing = bearingIn(keyframe, direction + parallax, isUnder, isOnGround);
    // A long move may have landed on something farther off, which would be torn from its place.
    tries = select(1, 2, dot(parallax, parallax) > SAFE_PARALLAX * SAFE_PARALLAX);
  }
  return bearing;
}

// The light over the daylight, and the opacity. The weights are such that full opacity adds up to exactly 1.
fn cloudsAlong(medium: texture_2d<f32>, bilinear: sampler, direction: vec3f) -> vec4f {
  var sum = vec4f(0.0);
  let end = keyframesEnd(medium);
  for (var texel = FIRST_KEYFRAME_TEXEL; texel < end; texel += KEYFRAME_TEXELS) {
    let keyframe = keyframeAt(medium, texel);
    let bearing = reprojected(medium, bilinear, keyframe, direction);
    let whole = sampleMap(medium, bilinear, keyframe, LIGHT_MAPS, bearing);
    sum += keyframe.weight * vec4f(whole.rgb, 1.0 - whole.a);
  }
  return sum;
}

// The optical depths at which the opacity passes the KNOTS of march.wgsl.
const KNOT_DEPTHS = vec3f(0.03046, 0.5108, 2.3026);
// Clear air has the shadows on the sky's own ground as its light, and a scene must not take those.
const FAINTEST_OPACITY = 0.02;

// It runs straight from knot to knot and on beyond the ends, so it is exact in a uniform fog.
fn opticalDepthAt(distance: f32, knots: vec3f, whole: f32) -> f32 {
  let depths = min(KNOT_DEPTHS, vec3f(whole));
  let slopes = (depths.yz - depths.xy + 1e-4) / max(knots.yz - knots.xy, vec2f(1e-6));
  return clamp(depths.y + (distance - knots.y) * select(slopes.x, slopes.y, distance > knots.y), 0.0, whole);
}

// The part of `cloudsAlong` that lies within so many kilometres.
fn cloudsWithin(medium: texture_2d<f32>, bilinear: sampler, direction: vec3f, distance: f32) -> vec4f {
  var sum = vec4f(0.0);
  let end = keyframesEnd(medium);
  for (var texel = FIRST_KEYFRAME_TEXEL; texel < end; texel += KEYFRAME_TEXELS) {
    let keyframe = keyframeAt(medium, texel);
    let bearing = reprojected(medium, bilinear, keyframe, direction);
    let whole = sampleMap(medium, bilinear, keyframe, LIGHT_MAPS, bearing);
    let knots = 1.0 / max(sampleMap(medium, bilinear, keyframe, DEPTH_MAPS, bearing).xyz, vec3f(1e-6));
    let opacity = 1.0 - exp(-opticalDepthAt(distance, knots, -log(max(whole.a, 1e-8))));
    sum += (keyframe.weight * opacity) * vec4f(max(whole.rgb, vec3f(0.0)) / max(1.0 - whole.a, FAINTEST_OPACITY), 1.0);
  }
  return sum;
}

// The transmittance towards the strongest light, from a point so many kilometres from the observer.
fn sunlightAtPoint(medium: texture_2d<f32>, bilinear: sampler, point: vec3f) -> f32 {
  var left = 1.0;
  let end = keyframesEnd(medium);
  for (var texel = FIRST_KEYFRAME_TEXEL; texel < end; texel += KEYFRAME_TEXELS) {
    let keyframe = keyframeAt(medium, texel);
    let lean = headerTexel(medium, texel + LEAN_TEXEL);
    let square = shadowSquareOf(point.xz - lean.xy * point.y + lean.zw, headerTexel(medium, texel + FINENESS_TEXEL).x);
    let beams = sampleMap(medium, bilinear, keyframe, SHADOW_MAP, Bearing(0, square, 0.0));
    let risen = saturated((point.y - headerTexel(medium, texel + HEIGHTS_TEXEL)) * headerTexel(medium, texel + HEIGHTS_TEXEL + 1));
    left -= keyframe.weight * (1.0 - beams.x - dot(risen, vec4f(beams.yzw, 1.0) - beams));
  }
  return saturate(left);
}
