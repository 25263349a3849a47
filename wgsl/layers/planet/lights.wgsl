// A sun as a planet sees it, in the axes of globe.wgsl.
struct Light {
  towards: vec3f,
  // The sine of its angular radius, which softens shadows.
  spread: f32,
  // The radiance of a white surface that faces it.
  colour: vec3f,
}

// A round body that may hide one of the suns. Its centre is in the same axes, but not stretched.
struct Caster {
  centre: vec3f,
  radius: f32,
  // The share of the light that its air bends into its shadow.
  glow: vec3f,
  // Which of the suns.
  light: u32,
}

// What a surface or a stretch of air adds to a ray, and the share of what lies beyond that it lets through.
struct Layer {
  light: vec3f,
  through: f32,
}

fn inFrontOf(near: Layer, far: Layer) -> Layer { return Layer(near.light + far.light * near.through, near.through * far.through); }

// The share of a sun that the globe leaves a point off the ground. `blur` is the width of a texel there.
fn pastGlobe(p: vec3f, light: Light, blur: f32) -> f32 {
  let behind = max(-dot(p, light.towards), 0.0);
  let clearance = length(p + light.towards * behind) - 1.0;
  let penumbra = behind * light.spread + blur;
  return select(1.0, smoothstep(-penumbra, penumbra, clearance), behind > 0.0);
}

// The share of a sun that a caster leaves a point. Lengths are taken in the caster's plane, across the light.
fn pastCaster(p: vec3f, light: Light, caster: Caster, stretch: f32, blur: f32) -> vec3f {
  let unstretch = vec3f(1.0, 1.0 / stretch, 1.0);
  let towards = normalize(light.towards * unstretch);
  let offset = caster.centre - p * unstretch;
  let along = dot(offset, towards);
  let sun = max(along, 0.0) * light.spread + blur;
  let overlap = 1.0 - smoothstep(abs(caster.radius - sun), caster.radius + sun, length(offset - towards * along));
  let hidden = select(0.0, overlap * min(caster.radius * caster.radius / (sun * sun), 1.0), along > 0.0);
  return mix(vec3f(1.0), caster.glow, hidden);
}

// Henyey and Greenstein's lobe, with a mean of 1. The cosine is 1 for light that goes straight on.
fn lobe(cosine: f32, asymmetry: f32) -> f32 {
  let spread = 1.0 + asymmetry * (asymmetry - 2.0 * cosine);
  return (1.0 - asymmetry * asymmetry) / (spread * sqrt(spread));
}
