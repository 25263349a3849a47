// Aerial perspective, for the materials of a scene. docs/lighting.md describes the four public functions. The entry point
// only tells the build what to keep.
import package::draw::hazeLayout::{pathLength, slicePower, steepness, HAZE_AMBIENT_RUN, HAZE_DIRECT_RUN, HAZE_EXTINCTION_RUN, HAZE_HEADROOM, HAZE_LAST_ROW, HAZE_OWN_HEIGHT, HAZE_ROWS, HAZE_ROWS_ABOVE, HAZE_ROWS_BELOW, HAZE_SIDE_BEARINGS, HAZE_SLICES, HAZE_UNIT};
import package::layers::clouds::live::layout::{DAYLIGHT_TEXEL, DIRECT_TEXEL, OBSERVER_TEXEL, OWN_AMBIENT_TEXEL, SHADE_TEXEL};
import package::layers::clouds::live::lookUp::{cloudsWithin, headerTexel, saturated, sunlightAtPoint};

const KILOMETRES_A_METRE = 1e-3;

// The first row of the table that counts for more; its weight, and the other's. What they leave is a sky with no air.
struct Fade {
  top: f32,
  weight: f32,
  otherWeight: f32,
}

fn fadeOf(table: texture_2d<f32>) -> Fade {
  let texel = textureLoad(table, vec2i(0, i32(2.0 * HAZE_ROWS)), 0);
  return Fade(texel.x, texel.y, texel.z);
}

fn observerOf(table: texture_2d<f32>, top: f32, index: i32) -> vec4f {
  return textureLoad(table, vec2i(index, i32(top + HAZE_LAST_ROW)), 0);
}

// `at` is a slice and a row, from the centre of the first.
fn sampleRun(table: texture_2d<f32>, bilinear: sampler, run: f32, at: vec2f) -> vec3f {
  return textureSampleLevel(table, bilinear, (at + vec2f(run * HAZE_SLICES + 0.5, 0.5)) / vec2f(textureDimensions(table)), 0.0).rgb;
}

fn rowOf(steep: f32, horizon: f32) -> f32 {
  let isBelow = steep < horizon;
  let root = sqrt((steep - horizon) / (select(1.0, -1.0, isBelow) - horizon));
  return select(HAZE_ROWS_BELOW + (HAZE_ROWS_ABOVE - 1.0) * root, (HAZE_ROWS_BELOW - 1.0) * (1.0 - root), isBelow);
}

fn bearingOf(level: vec2f, heading: vec2f) -> f32 {
  let across = heading.x * level.y - heading.y * level.x;
  let side = HAZE_SIDE_BEARINGS * sqrt(max(0.5 - 0.5 * steepness(dot(level, heading), across), 0.0));
  return HAZE_SIDE_BEARINGS + select(side, -side, across < 0.0);
}

// Most scenes are flat where the world curves away, so their ground is nearer than the sky's. What lies in the last
// eighth of the way down to sea level is therefore drawn out towards the end of its ray, and no seam shows.
fn leastShare(drop: f32, height: f32) -> f32 {
  let share = saturate(drop / height);
  let fourth = (share * share) * (share * share);
  return (fourth * fourth) * (fourth * fourth);
}

// The transmittance and the in-scattering, from the table that starts at row `top`.
fn hazeFrom(table: texture_2d<f32>, bilinear: sampler, top: f32, offset: vec3f) -> mat2x3f {
  let observer = observerOf(table, top, 0);
  let world = observerOf(table, top, 1);
  let metres = length(offset) + 1e-6;
  let distance = metres * KILOMETRES_A_METRE;
  let steep = steepness(offset.y, length(offset.xz));
  let meetsGround = steep < world.y;
  let whole = world.w * pathLength(offset.y / metres, meetsGround, world.x, world.z);
  let share = max(min(distance / whole, 1.0), leastShare(-offset.y * KILOMETRES_A_METRE, observer.w));
  // Below sea level the air goes on as it was, and space has none.
  let inAir = max(whole * share, select(0.0, distance, meetsGround));

  let at = vec2f(pow(share, 1.0 / slicePower(meetsGround)) * (HAZE_SLICES - 1.0), top + rowOf(steep, world.y));
  let bearing = bearingOf(offset.xz, observer.xy);
  let left = floor(bearing);
  let roots = observer.z * mix(sampleRun(table, bilinear, left, at), sampleRun(table, bilinear, left + 1.0, at), bearing - left);
  let transmittance = exp2(sampleRun(table, bilinear, HAZE_EXTINCTION_RUN, at) * (-inAir / HAZE_UNIT));
  return mat2x3f(transmittance, (roots * roots) * (roots * roots) * (1.0 - transmittance));
}

// `offset` leads from the eye to a point, in metres. The point shows as its radiance times [0], plus [1].
fn warpskyHaze(table: texture_2d<f32>, bilinear: sampler, offset: vec3f) -> mat2x3f {
  var fade = fadeOf(table);
  var sum = mat2x3f(vec3f(1.0 - fade.weight - fade.otherWeight), vec3f(0.0));
  // A loop keeps one copy of the code. It runs twice only in a fade from one air to another.
  while (fade.weight > 0.0) {
    sum += hazeFrom(table, bilinear, fade.top, offset) * fade.weight;
    fade = Fade(HAZE_ROWS - fade.top, fade.otherWeight, 0.0);
  }
  return sum;
}

// What multiplies the observer's direct light [0] and ambient light [1], for a point that is `rise` metres higher.
fn warpskyLightShares(table: texture_2d<f32>, bilinear: sampler, rise: f32) -> mat2x3f {
  let fade = fadeOf(table);
  let span = select(HAZE_HEADROOM, observerOf(table, fade.top, 0).w, rise < 0.0);
  let at = vec2f(HAZE_OWN_HEIGHT * (1.0 + clamp(rise * KILOMETRES_A_METRE / (span + 1e-9), -1.0, 1.0)), fade.top + HAZE_LAST_ROW);
  // They give way to 1 as the two weights meet, so that they do not jump when the other table takes over.
  let share = fade.weight - fade.otherWeight;
  return mat2x3f(
    sampleRun(table, bilinear, HAZE_DIRECT_RUN, at) * share + (1.0 - share),
    sampleRun(table, bilinear, HAZE_AMBIENT_RUN, at) * share + (1.0 - share),
  );
}

// The keyframes' unit of light after exposure, and the share of the fade's skies that have air.
fn daylightOf(table: texture_2d<f32>) -> vec2f {
  let fade = textureLoad(table, vec2i(0, i32(2.0 * HAZE_ROWS)), 0);
  let daylight = headerTexel(table, DAYLIGHT_TEXEL).xy;
  let roots = select(daylight.yx, daylight, fade.x == fade.w) * vec2f(observerOf(table, fade.x, 0).z, observerOf(table, HAZE_ROWS - fade.x, 0).z);
  return vec2f(dot(fade.yz, (roots * roots) * (roots * roots)), fade.y + fade.z);
}

// The clouds before a point, which shows as its hazed radiance times [0], plus [1]. `offset` is as for `warpskyHaze`.
fn warpskyClouds(table: texture_2d<f32>, bilinear: sampler, offset: vec3f) -> mat2x3f {
  if (headerTexel(table, OBSERVER_TEXEL).z == 0.0) { return mat2x3f(vec3f(1.0), vec3f(0.0)); }
  let metres = length(offset) + 1e-6;
  let clouds = cloudsWithin(table, bilinear, offset / metres, metres * KILOMETRES_A_METRE);
  let daylight = daylightOf(table);
  return mat2x3f(vec3f(1.0 - clouds.a * daylight.y), clouds.rgb * daylight.x);
}

fn productOf(shares: vec4f) -> f32 { return (shares.x * shares.y) * (shares.z * shares.w); }

// Under clouds the ambient light is what their gaps leave of the clear sky's, and what they scatter down of all the light.
fn ambientUnderClouds(table: texture_2d<f32>, bilinear: sampler, rise: f32) -> vec3f {
  let above = saturated((headerTexel(table, SHADE_TEXEL) - rise * KILOMETRES_A_METRE) / headerTexel(table, SHADE_TEXEL + 1));
  let gaps = productOf(mix(vec4f(1.0), headerTexel(table, SHADE_TEXEL + 2), above));
  let passes = productOf(mix(vec4f(1.0), headerTexel(table, SHADE_TEXEL + 3), above));
  let direct = headerTexel(table, DIRECT_TEXEL).rgb / max(warpskyLightShares(table, bilinear, rise)[1], vec3f(1e-3));
  return (passes + (passes - gaps) * direct) * headerTexel(table, OWN_AMBIENT_TEXEL).rgb;
}

// What clouds do to the direct light [0] and the ambient light [1], at a point so many metres from the observer. The
// direct light is that of `beforeClouds`.
fn warpskyCloudShares(table: texture_2d<f32>, bilinear: sampler, fromObserver: vec3f) -> mat2x3f {
  let inverseReach = headerTexel(table, OBSERVER_TEXEL).z;
  if (inverseReach == 0.0) { return mat2x3f(vec3f(1.0), vec3f(1.0)); }
  let direct = inverseReach * sunlightAtPoint(table, bilinear, fromObserver * KILOMETRES_A_METRE);
  return mat2x3f(vec3f(direct), ambientUnderClouds(table, bilinear, fromObserver.y));
}

@group(0) @binding(0) var exampleSampler: sampler;
@group(0) @binding(1) var exampleTable: texture_2d<f32>;

@fragment
fn main(@location(0) given: vec3f) -> @location(0) vec4f {
  let ofAir = warpskyHaze(exampleTable, exampleSampler, given) + warpskyLightShares(exampleTable, exampleSampler, given.y);
  let ofClouds = warpskyClouds(exampleTable, exampleSampler, given) + warpskyCloudShares(exampleTable, exampleSampler, given);
  return (ofAir[0] + ofClouds[0]).xyzz;
}
