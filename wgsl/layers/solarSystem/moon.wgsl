// Lights the ground that moonGround.wgsl has left in the planes, by the Sun and the Earth, and adds the glow round it.
import package::job::tile::{tile, texelIndex, read3, DIRECTION};
import package::layers::planet::globe::{Globe, Ray, rayOf, facingOf, groundOf, widthOf};
import package::layers::planet::surface::{Surface, readSurface};
import package::layers::solarSystem::moonCover::moonCover;
import package::stack::composite::{composite, emits};

// The Earth's, in the Moon's axes and radii.
struct Shadow {
  centre: vec3f,
  umbra: f32,
  penumbra: f32,
}

struct Moon {
  globe: Globe,
  shadow: Shadow,
  sun: vec3f,
  brightness: f32,
  earthshine: f32,
  glow: f32,
  // A Moon smaller than a few texels is drawn larger and this much fainter.
  dilution: f32,
  // Chords of the unit sphere.
  radius: f32,
  trueRadius: f32,
  reach: f32,
}

@group(0) @binding(1) var<uniform> params: Moon;

// The radiance of white ground at full Moon. Its true share of the Sun's light would leave no face to see.
const SUNLIT = 1.55;
const EARTHLIT = vec3f(0.04, 0.05, 0.068);
// Sunlight that the Earth's air bends into its umbra.
const COPPER = vec3f(0.1, 0.022, 0.006);
const SUN_RADIUS = 0.0047;
const GLOW_COLOUR = vec3f(0.1, 0.11, 0.13);

fn pastEarth(point: vec3f) -> vec3f {
  let offset = point - params.shadow.centre;
  let fromAxis = length(offset - params.sun * dot(offset, params.sun));
  let past = saturate((fromAxis - params.shadow.umbra) / max(params.shadow.penumbra - params.shadow.umbra, 1e-3));
  let isBehindEarth = length(params.shadow.centre) < 2.0 * params.shadow.penumbra;
  let sunlit = select(1.0, past * (0.6 + past * (1.2 - 0.8 * past)), isBehindEarth);
  let depth = saturate(fromAxis / params.shadow.umbra);
  return mix(COPPER * (0.3 + depth * depth), vec3f(1.0), sunlit);
}

// Lommel and Seeliger's law keeps a full Moon evenly bright. Lambert's takes over as shadows lengthen.
fn sunlitShare(surface: Surface, ray: Ray, width: f32) -> f32 {
  let up = groundOf(ray);
  let spread = SUN_RADIUS + 0.5 * width;
  let fullness = 0.5 - 0.5 * dot(ray.along, params.sun);
  let slope = surface.slope * saturate(8.0 * (1.0 - fullness));
  let rise = max(dot(normalize(up - slope), params.sun), 0.0) * smoothstep(-0.02 - spread, 0.02 + spread, dot(up, params.sun));
  let dust = 2.0 * rise / (rise + facingOf(ray) + 0.02);
  return mix(rise, min(dust, 1.25), 0.4 + 0.6 * fullness) * (1.0 - surface.shade * saturate(8.0 * (1.0 - fullness)));
}

fn groundLight(surface: Surface, ray: Ray, width: f32) -> vec3f {
  return surface.albedo * (SUNLIT * sunlitShare(surface, ray, width) * pastEarth(groundOf(ray)) + EARTHLIT * params.earthshine);
}

// It lies before the disc too, so that the night side is no darker than the sky beside it.
fn glowAt(chord: f32) -> vec3f {
  let radii = chord / params.trueRadius;
  let soft = 6.0 + tile.footprint * tile.footprint / (params.trueRadius * params.trueRadius);
  let near = inverseSqrt(soft + radii * radii);
  let window = 1.0 - chord / params.reach;
  return GLOW_COLOUR * (params.glow * near * 1.4 * window * window);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let chord = distance(direction, params.globe.frame[2]);
  if (chord >= params.reach) { return; }
  let cover = moonCover(chord, params.radius, tile.footprint);
  var light = glowAt(chord);
  if (cover > 0.0 && emits()) {
    let ray = rayOf(params.globe, direction * params.globe.frame);
    light += groundLight(readSurface(texel), ray, widthOf(ray, tile.footprint)) * (cover * params.dilution);
  }
  composite(texel, light * params.brightness, vec3f(1.0 - cover * params.dilution));
}
