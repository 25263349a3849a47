// The rings of a ball. They are worked out in each pixel, as a bake does, since an image of them would not survive the
// observer's passing through their plane, and they are cheap beside a globe.
import package::draw::atlas::atlasTexel;
import package::layers::planet::globe::{Globe, Ray, rayOf};
import package::layers::planet::lights::{Caster, Layer, Light, pastCaster};
import package::layers::planet::rings::{Crossing, Rings, binsOf, crossingOf, ringletOf, throughRinglet, isByThinRings, litRinglet, PROFILE_SIDE, PROFILE_UNIT};
import package::loaders::rings::{loadCasterCount, loadCasters, loadDistance, loadForward, loadLightCount, loadLights, loadProfile, loadReach, loadRight, loadRings, loadStretch, loadTilt, loadUp};
import package::math::sampling::{nudged, sampleOffset};

struct RingedBall {
  // The `Globe` of layers/planet/globe.wgsl, whose `axes` follow from the cosine and the sine of its tilt.
  forward: vec3f,
  // The chord from there beyond which there are no rings.
  reach: f32,
  right: vec3f,
  distance: f32,
  up: vec3f,
  stretch: f32,
  tilt: vec2f,
  // The corner of the image of their profile in the atlas.
  profile: vec2i,
  rings: Rings,
  @align(16) lights: array<Light, 4>,
  casters: array<Caster, 4>,
  lightCount: u32,
  casterCount: u32,
}

// As in src/layers/planet/shape.ts and plan.ts: in pixels, the least radius of a globe and the width of thin rings.
const SMALLEST_GLOBE = 1.5;
const THIN_RINGS = 14.0;
const THIN_SAMPLES = 6.0;

fn sumsAt(corner: vec2i, bin: i32) -> vec2f {
  let parts = atlasTexel(corner + vec2i(bin % PROFILE_SIDE, bin / PROFILE_SIDE));
  return parts.xy * PROFILE_UNIT + parts.zw;
}

// `integralTo` of layers/planet/ringTable.wgsl, from the atlas.
fn profileTo(corner: vec2i, place: f32) -> vec2f {
  return mix(sumsAt(corner, i32(place)), sumsAt(corner, i32(place) + 1), fract(place));
}

fn sunOnRings(row: i32, p: vec3f, index: u32, blur: f32) -> Light {
  var light = loadLights(row, i32(index));
  for (var i = 0u; i < loadCasterCount(row); i++) {
    let caster = loadCasters(row, i32(i));
    if (caster.light == index) { light.colour *= pastCaster(p, light, caster, loadStretch(row), blur); }
  }
  return light;
}

// Light and cover.
fn ringsAt(row: i32, rings: Rings, ray: Ray, crossing: Crossing, sharpness: f32) -> vec4f {
  let bins = binsOf(rings, crossing.radius, sharpness * crossing.spread);
  if (bins.y <= bins.x) { return vec4f(0.0); }
  let corner = loadProfile(row);
  let ringlet = ringletOf(rings, bins, profileTo(corner, bins.y) - profileTo(corner, bins.x));
  var light = vec3f(0.0);
  for (var i = 0u; i < loadLightCount(row); i++) {
    light += litRinglet(rings, ringlet, ray, crossing, sunOnRings(row, crossing.point, i, crossing.width));
  }
  return vec4f(light, 1.0 - throughRinglet(ringlet, ray.along.y));
}

fn over(near: vec4f, far: vec4f) -> vec4f { return near + far * (1.0 - near.a); }

// `body` is the light and cover of the globe.
fn withRings(body: vec4f, row: i32, direction: vec3f, pixel: f32) -> vec4f {
  let rings = loadRings(row);
  let forward = loadForward(row);
  if (distance(direction, forward) > loadReach(row) + (SMALLEST_GLOBE * rings.outer + 2.0) * pixel) { return body; }
  let tilt = loadTilt(row);
  let axes = mat3x3f(vec3f(1.0, 0.0, 0.0), vec3f(0.0, tilt), vec3f(0.0, -tilt.y, tilt.x));
  let drawnDistance = min(loadDistance(row), max(1.0 / (SMALLEST_GLOBE * pixel), 1.1));
  let globe = Globe(axes, axes, drawnDistance, loadStretch(row));
  let local = vec3f(dot(direction, loadRight(row)), dot(direction, loadUp(row)), dot(direction, forward));
  let isThin = 2.0 * rings.outer * abs(tilt.y) < THIN_RINGS * drawnDistance * pixel;
  let count = select(1.0, THIN_SAMPLES, isThin && isByThinRings(rings, rayOf(globe, local), pixel));
  var before = vec4f(0.0);
  var behind = vec4f(0.0);
  for (var i = 0.0; i < count; i += 1.0) {
    let ray = rayOf(globe, nudged(local, sampleOffset(i, count) * pixel));
    let crossing = crossingOf(rings, ray, pixel);
    if (crossing.isMet) {
      let seen = ringsAt(row, rings, ray, crossing, select(1.0, 0.4, count > 1.0));
      if (crossing.travel < 0.0) { before += seen; } else { behind += seen; }
    }
  }
  let shrink = drawnDistance / loadDistance(row);
  let share = shrink * shrink / count;
  return over(before * share, over(body, behind * share));
}
