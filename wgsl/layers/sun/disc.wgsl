// Where a texel lies on a sun.
struct SunDisc {
  frame: mat3x3f,
  colour: vec3f,
  // Lengths here are chords of the unit sphere.
  radius: f32,
  // Linear limb darkening, in each colour.
  darkening: vec3f,
  reach: f32,
}

struct OnSun {
  // A unit vector on the sky, from the centre.
  bearing: vec2f,
  // The distance from the centre and the texel's width, in the sun's radii.
  radii: f32,
  width: f32,
  cover: f32,
  // A disc smaller than a few texels is spread wider and this much dimmer, keeping its flux.
  dilution: f32,
  // 0 for such a disc, which is even.
  resolved: f32,
  // Takes the corona to 0 at the reach.
  window: f32,
}

fn isNear(disc: SunDisc, direction: vec3f) -> bool { return distance(direction, disc.frame[2]) < disc.reach; }

fn placeOn(disc: SunDisc, direction: vec3f, footprint: f32) -> OnSun {
  let chord = distance(direction, disc.frame[2]);
  let edge = 0.7 * footprint;
  let radius = max(disc.radius, 2.0 * edge);
  let local = direction * disc.frame;
  let window = 1.0 - chord / disc.reach;
  return OnSun(
    local.xy / max(length(local.xy), 1e-9),
    chord / radius,
    footprint / radius,
    1.0 - smoothstep(radius - edge, radius + edge, chord),
    disc.radius * disc.radius / (radius * radius + 0.2 * edge * edge),
    saturate(0.25 * radius / edge - 0.5),
    window * window,
  );
}

fn facingAt(radii: f32) -> f32 { return sqrt(saturate(1.0 - radii * radii)); }

// Scaled so that the disc's mean is 1.
fn limbDarkening(disc: SunDisc, radii: f32) -> vec3f { return (1.0 - disc.darkening * (1.0 - facingAt(radii))) / (1.0 - disc.darkening / 3.0); }
