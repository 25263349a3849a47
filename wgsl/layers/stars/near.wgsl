// The near stars of a layer with depth, for a bake and a draw alike. src/layers/stars/near-list.ts lays out their list.
//
// As the observer moves, a star keeps its bearing round the heading and slides away from it. So the list is in axes whose Y
// is the heading, where each streak runs along a meridian.
import package::layers::parts::glares::{glareBlur, glowProfile, GLARE_MARGIN};
import package::layers::parts::grid::{gridAround, gridSpread};
import package::layers::parts::stars::STAR_RADIUS;
import package::layers::stars::jump::{Tunnel, blueShifted, tunnelGlow, tunnelTransmittance};
import package::math::angles::{angleOf, PI};
import package::stack::frameImage::loadFrameTexel;
import package::stack::frameLayout::FrameImage;

struct NearStars {
  list: FrameImage,
  // The flux of a star of strength 1.
  @align(16) unit: f32,
  bloom: f32,
  halo: f32,
  // The radiance of the glow ahead in a full jump.
  tunnel: f32,
}

// near-list.ts has these too. Addresses are in texels.
const RINGS = 16;
const WEDGES = 256;
const CELLS = 3;
const RECORDS = 2052;
const ENTRIES = 11264;
const STRENGTH_SCALE = 256.0;
// The reach of a glow in the faint class and in the bright one, in radians.
const FAINT_REACH = 0.012;
const BRIGHT_REACH = 0.06;
// What a full jump leaves of a glow's width, so that streaks are crisp.
const NARROWEST_GLOW = 0.3;

// The most stars of one class that a pixel looks at.
const MOST_VISITS = 64;

// As in src/stars/glares.ts.
const BLOOM_THRESHOLD = 3.6e-4;
const HALO_THRESHOLD = 1.1e-3;

// A whole number is kept as the bits of a half float, counted from the least normal one.
fn wholeNumbers(halves: vec4f) -> vec4u { return (bitcast<vec4u>(halves) >> vec4u(13u)) - 0x1c400u; }

fn wholeAt(list: FrameImage, start: i32, index: i32) -> i32 {
  let four = wholeNumbers(loadFrameTexel(list, start + (index >> 2u)));
  let pair = select(four.xy, four.zw, (index & 2) != 0);
  return i32(select(pair.x, pair.y, (index & 1) != 0));
}

// A direction's turn round the Y axis, as gridAround gives it, and its descent. Each has 28 bits.
fn placeAt(list: FrameImage, texel: i32) -> vec2f {
  let four = wholeNumbers(loadFrameTexel(list, texel));
  return vec2f(vec2i((four.xz << vec2u(14u)) | four.yw)) * 3.7252903e-9;
}

// Rises from 0 at +Y to 1 at −Y, and needs no arctangent.
fn descentOf(fromAxis: f32, y: f32) -> f32 { return 0.5 - 0.5 * y / (fromAxis + abs(y)); }

// The sine and cosine of the angle from +Y.
fn fromDescent(descent: f32) -> vec2f {
  let y = 1.0 - 2.0 * descent;
  return normalize(vec2f(1.0 - abs(y), y));
}

// The x and z of a level unit vector.
fn fromAround(around: f32) -> vec2f {
  let x = abs(4.0 * around - 2.0) - 1.0;
  return normalize(vec2f(x, select(abs(x) - 1.0, 1.0 - abs(x), around <= 0.5)));
}

// Rings are narrow at the poles, where all wedges meet.
fn ringOf(descent: f32) -> i32 { return min(i32(0.5 * f32(RINGS) * (1.0 + sqrt(descent) - sqrt(1.0 - descent))), RINGS - 1); }

fn inHeadingAxes(list: FrameImage, direction: vec3f) -> vec3f {
  let place = placeAt(list, 0);
  let level = fromAround(place.x);
  let tilt = fromDescent(place.y);
  let outward = dot(direction.xz, level);
  return vec3f(outward * tilt.y - direction.y * tilt.x, outward * tilt.x + direction.y * tilt.y, direction.z * level.x - direction.x * level.y);
}

// What the observer's speed does to the whole sky.
struct Pace {
  // From 0 at rest to 1 in a full jump, whatever the layer's `jump`.
  stretch: f32,
  // The same, times the layer's `jump`.
  jump: f32,
  // What it leaves of the far stars.
  farStars: f32,
}

// Four numbers from −1 to 2.
fn amountsAt(list: FrameImage, texel: i32) -> vec4f { return vec4f(vec4i(wholeNumbers(loadFrameTexel(list, texel)))) / 8192.0 - 1.0; }

fn paceOf(list: FrameImage) -> Pace {
  let amounts = amountsAt(list, 1);
  return Pace(amounts.x, amounts.y, amounts.z);
}

fn tunnelOf(list: FrameImage) -> Tunnel {
  let amounts = amountsAt(list, 2);
  return Tunnel(amounts.xy, amounts.zw);
}

// A streak's light falls off with the distance from its path. Its integral is then that of a point, plus the path's length
// times the integral along a line through a point. These two profiles are divided by that sum, so they keep their flux.

fn coreStreak(distance2: f32, span: f32, radius: f32) -> f32 {
  let falloff = max(1.0 - distance2 / (radius * radius), 0.0);
  return falloff * falloff * falloff / (radius * (0.25 * PI * radius + 0.9142857 * span));
}

fn glowStreak(distance2: f32, span: f32, core: f32, reach: f32, blur: f32) -> f32 {
  let radius = reach + blur;
  if (distance2 >= radius * radius) { return 0.0; }
  let width = sqrt(core * core + 0.16 * blur * blur);
  let k = radius / width;
  let w2 = 1.0 + k * k;
  let w = sqrt(w2);
  let line = 2.0 * width * (k * w * (w2 + 0.5) - log(k + w) * (2.0 * w2 - 0.5)) / (k * k * k * k);
  // The peak of a point's profile is 1 over its integral.
  return glowProfile(distance2, core, radius, blur) / (1.0 + span * line * glowProfile(0.0, core, radius, blur));
}

// How a pixel sees the stars of one class.
struct Sight {
  direction: vec3f,
  coreRadius: f32,
  blur: f32,
  // A factor on the sizes of glows, and the most that one may then reach.
  narrowing: f32,
  reach: f32,
}

// The bloom and the halo that the catalogue gives a star of this strength.
fn glowsOf(stars: NearStars, sight: Sight, strength: f32, distance2: f32, span: f32) -> f32 {
  let glowing = max(strength, BLOOM_THRESHOLD);
  let order = log2(glowing);
  let bloomReach = min(0.0088 * sight.narrowing * sqrt(stars.bloom) * exp2(0.25 * order), sight.reach);
  let bloom = 0.5 * stars.bloom * saturate(1.0 - BLOOM_THRESHOLD / glowing) * exp2(-0.3 * order);
  let haloReach = min(0.07 * sight.narrowing * exp2(0.4 * order), sight.reach);
  let halo = 0.9 * stars.halo * saturate(1.0 - HALO_THRESHOLD / glowing);
  return bloom * glowStreak(distance2, span, 0.4 * bloomReach, bloomReach, sight.blur) +
    halo * glowStreak(distance2, span, 0.0019 * sight.narrowing * exp2(0.15 * order), haloReach, sight.blur);
}

// In radians. A streak much longer than this is brightest at its head, and fades to nothing at its tail.
const TAPERED_SPAN = 0.03;

fn streakOf(stars: NearStars, sight: Sight, record: i32) -> vec3f {
  let place = placeAt(stars.list, record);
  let level = fromAround(place.x);
  let across = sight.direction.z * level.x - sight.direction.x * level.y;
  let reach = sight.reach + sight.blur;
  if (abs(across) >= reach) { return vec3f(0.0); }

  // Its colour times its strength, and the angle from its tail to its head.
  let light = loadFrameTexel(stars.list, record + 1) / STRENGTH_SCALE;
  let span = light.w;
  let head = fromDescent(place.y);
  let inPlane = vec2f(dot(sight.direction.xz, level), sight.direction.y);
  let behindHead = angleOf(inPlane.y * head.x - inPlane.x * head.y, dot(inPlane, head));
  let along = clamp(behindHead, 0.0, span);
  let distance2 = across * across + (behindHead - along) * (behindHead - along);
  if (distance2 >= reach * reach) { return vec3f(0.0); }

  // It adds at the head what it takes from the tail.
  let taper = 1.0 + (span - 2.0 * along) / (span + TAPERED_SPAN);
  return light.rgb * (taper * (coreStreak(distance2, span, sight.coreRadius) + glowsOf(stars, sight, light.g, distance2, span)));
}

// The stars of a ring are in the order of their wedges, so those that may reach a pixel are one run, which may wrap.
fn streaksOfRing(stars: NearStars, sight: Sight, ring: i32) -> vec3f {
  let around = gridAround(sight.direction);
  let spread = gridSpread(sight.direction, length(sight.direction.xz), sight.reach + sight.blur);
  let west = i32(floor((around - spread) * f32(WEDGES)));
  let first = west & (WEDGES - 1);
  let last = first + min(i32((around + spread) * f32(WEDGES)) + 1 - west, WEDGES);
  let cells = ring * WEDGES;
  let start = wholeAt(stars.list, CELLS, cells + first);
  let end = wholeAt(stars.list, CELLS, cells + min(last, WEDGES));
  var wrapped = vec2i(0);
  if (last > WEDGES) { wrapped = vec2i(wholeAt(stars.list, CELLS, cells), wholeAt(stars.list, CELLS, cells + last - WEDGES)); }
  let stop = min(end + wrapped.y - wrapped.x, start + MOST_VISITS);
  var sum = vec3f(0.0);
  for (var at = start; at < stop; at++) {
    let star = wholeAt(stars.list, ENTRIES, select(at, at - end + wrapped.x, at >= end));
    sum += streakOf(stars, sight, RECORDS + 2 * star);
  }
  return sum;
}

// What the near stars do to the light from behind them.
struct Veil {
  light: vec3f,
  transmittance: f32,
}

fn nearStarsAt(stars: NearStars, source: vec3f, pixel: f32) -> Veil {
  let direction = inHeadingAxes(stars.list, source);
  let pace = paceOf(stars.list);
  let narrowing = mix(1.0, NARROWEST_GLOW, pace.stretch);
  let ring = ringOf(saturate(descentOf(length(direction.xz), direction.y)));
  var sum = vec3f(0.0);
  for (var isBright = 0; isBright < 2; isBright++) {
    let reach = narrowing * select(FAINT_REACH, BRIGHT_REACH, isBright == 1);
    let sight = Sight(direction, min(STAR_RADIUS * pixel, GLARE_MARGIN), glareBlur(pixel), narrowing, reach);
    sum += streaksOfRing(stars, sight, isBright * RINGS + ring);
  }
  let light = stars.unit * sum;
  if (pace.jump == 0.0) { return Veil(light, 1.0); }
  return Veil(blueShifted(light, direction, pace.jump) + stars.tunnel * tunnelGlow(direction, pace.jump, tunnelOf(stars.list)), tunnelTransmittance(pace.jump));
}
