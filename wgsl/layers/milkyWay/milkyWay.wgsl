// Our own galaxy. Its surveyed brightness is kept, and what that lacks of a smooth disc and bulge is put down to dust.
// Noise supplies all that is finer than the survey.
import package::job::tile::{texelIndex, read3, DIRECTION};
import package::layers::band::grain::grainAt;
import package::layers::milkyWay::galactic::{params, noiseAt};
import package::layers::milkyWay::map::{Mapped, mappedAt};
import package::layers::milkyWay::patches::patchesAt;
import package::stack::composite::{composite, throughDust, emits};

// The radiance on the faintest contour, and the log of the ratio from each contour to the next.
const FAINTEST = 0.0145;
const CONTOUR_STEP = 0.8;
// The sines of the latitudes between which structure fades out.
const STRUCTURE = vec2f(0.4, 0.53);
// The catalogue's faint stars are nearer than most of the dust.
const DUST_BEFORE_STARS = 0.7;
const FOREGROUND = 0.03;
// The contours stop well above the floor of the rifts.
const RIFT_DEEPENING = 0.9;
const THREAD_WIDTH = 0.13;

// 1 towards the centre, and near 0 away from it.
fn inwardness(p: vec3f) -> f32 { return exp(2.2 * (p.z - 1.0)); }

// What would be seen with no dust.
fn smoothLight(p: vec3f) -> f32 {
  let disc = (0.026 + 0.3 * inwardness(p)) * exp(0.45 - sqrt(p.y * p.y + 0.0012) * 13.0);
  let bulge = 1.5 * exp(-12.0 * sqrt(2.0 * (1.0 - p.z) + 0.3 * p.y * p.y + 0.002));
  return disc + bulge;
}

fn halo(p: vec3f) -> vec3f { return mix(params.armColour, params.coreColour, 0.4) * (0.0012 + 0.002 / (1.0 + 9.0 * p.y * p.y)); }

// The map, looked at a little to one side, which gives its round clouds ragged edges.
fn roughlyMapped(p: vec3f) -> Mapped {
  let aside = vec3f(0.0, noiseAt(p, 34.0, 5u, 0.6, 0.0, 1u).x, 0.0) + vec3f(p.z, 0.0, -p.x) * noiseAt(p, 34.0, 5u, 0.6, 0.0, 2u).x;
  return mappedAt(p + 0.013 * aside);
}

// Breaks a smooth depth of dust into clouds and threads.
fn textured(p: vec3f, depth: f32) -> f32 {
  let drawnOut = vec3f(p.x, 1.3 * p.y, p.z);
  let clouds = noiseAt(drawnOut, 20.0, 8u, 0.72, 0.13, 3u);
  let thickness = clouds.x + 0.45 * clouds.y;
  let plenty = saturate(0.5 * depth + 0.8 * thickness);
  let away = noiseAt(drawnOut, 14.0, 6u, 0.6, 0.15, 4u).x / (THREAD_WIDTH * plenty + 0.004);
  return depth * exp(1.15 * thickness / (1.0 + 0.6 * depth)) + 0.6 * min(depth, 1.0) * plenty * exp(1.5 * clouds.y) / (1.0 + away * away);
}

struct Galaxy {
  // Its radiance before the dust, and the dust's optical depth.
  light: f32,
  depth: f32,
}

fn galaxyAt(p: vec3f) -> Galaxy {
  let near = 1.0 - smoothstep(STRUCTURE.x, STRUCTURE.y, abs(p.y));
  if (near <= 0.0) { return Galaxy(0.0, 0.0); }
  let mapped = roughlyMapped(p);
  let seen = FAINTEST * exp(CONTOUR_STEP * (mapped.level - 1.0));
  // Some dust lies before even the brightest star clouds, near the plane.
  let light = length(vec2f(smoothLight(p), seen * (1.05 + 0.8 / (1.0 + 200.0 * p.y * p.y))));
  let missing = log(light / seen);
  let depth = missing + RIFT_DEEPENING * max(missing - 1.0, 0.0) * saturate(2.2 - mapped.level) + mapped.clouds;
  return Galaxy(light * near, params.dust * near * textured(p, depth));
}

fn starlight(p: vec3f, galaxy: Galaxy, clouds: f32) -> vec3f {
  let colour = mix(params.armColour, params.coreColour, saturate(0.14 + 0.8 * inwardness(p) * inwardness(p) - 0.3 * clouds));
  let through = throughDust(galaxy.depth);
  return colour * galaxy.light * (FOREGROUND / (1.0 + 0.3 * galaxy.depth) + mix(through.ggg, through, 0.7) * exp(0.33 * clouds));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let p = direction * params.frame;
  let galaxy = galaxyAt(p);
  var light = halo(p);
  if (emits()) {
    let patches = patchesAt(direction);
    if (galaxy.light + patches.stars.g > 0.0) {
      let clouds = noiseAt(p, 40.0, 4u, 0.75, 0.05, 5u).x;
      let stars = starlight(p, galaxy, clouds) + patches.stars * (params.brightness * exp(0.7 * clouds));
      light += stars * grainAt(p, 0.75 * params.grain, params.seed);
    }
    light += patches.gas * params.nebulae;
  }
  composite(texel, light, throughDust(DUST_BEFORE_STARS * galaxy.depth));
}
