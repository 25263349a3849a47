// Rings: a thin slab of ice in the equator's plane. A kernel and the draw share this, and each reads their profile its own way.
import package::layers::planet::globe::{Ray, widthOf};
import package::layers::planet::lights::{Light, lobe, pastGlobe};

struct Rings {
  colour: vec3f,
  // Multiplies their optical depth; 0 without rings.
  density: f32,
  inner: f32,
  outer: f32,
  bins: f32,
}

// Large grains throw light back, and dust throws it on.
const BACKWARD = -0.22;
const FORWARD = 0.6;
const RING_GAIN = 0.8;

// Of the image that holds the profile for the draw: its side in texels, and the unit in which its sums are split.
const PROFILE_SIDE = 128;
const PROFILE_UNIT = 4.0;

struct Ringlet {
  // The share of the width that has any ring in it, which only their edges make less than 1.
  cover: f32,
  depth: f32,
  paleness: f32,
}

// The first and the last bin of a width about a radius, and how many bins that would be if the rings had no edges.
fn binsOf(rings: Rings, radius: f32, width: f32) -> vec3f {
  let scale = rings.bins / (rings.outer - rings.inner);
  let middle = (radius - rings.inner) * scale;
  let half = max(0.5 * width * scale, 0.5);
  return vec3f(clamp(vec2f(middle - half, middle + half), vec2f(0.0), vec2f(rings.bins)), 2.0 * half);
}

// `sums` are the integrals over those bins of opacity, and of opacity times paleness.
fn ringletOf(rings: Rings, bins: vec3f, sums: vec2f) -> Ringlet {
  let opacity = clamp(sums.x / max(bins.y - bins.x, 1e-3), 0.0, 0.999);
  return Ringlet((bins.y - bins.x) / bins.z, -rings.density * log(1.0 - opacity), saturate(sums.y / max(sums.x, 1e-3)));
}

fn throughRinglet(ringlet: Ringlet, cosine: f32) -> f32 { return 1.0 - ringlet.cover * (1.0 - exp(-ringlet.depth / max(abs(cosine), 1e-3))); }

// Light scattered once in a slab. From the unlit side, thin rings glow and thick ones are dark.
fn ringLight(rings: Rings, ringlet: Ringlet, along: vec3f, light: Light) -> vec3f {
  let seen = max(abs(along.y), 1e-3);
  let lit = max(abs(light.towards.y), 0.02 + 0.4 * light.spread);
  let back = (1.0 - exp(-ringlet.depth * (1.0 / seen + 1.0 / lit))) * lit / (lit + seen);
  let apart = select(seen - lit, 1e-3, abs(seen - lit) < 1e-3);
  let on = (exp(-ringlet.depth / (lit + apart)) - exp(-ringlet.depth / lit)) * lit / apart + 0.035 * back;
  let cosine = dot(along, light.towards);
  let phase = 0.8 * lobe(cosine, BACKWARD) + 0.2 * lobe(cosine, FORWARD);
  let albedo = pow(rings.colour, vec3f(1.5 - ringlet.paleness)) * (0.12 + 0.88 * ringlet.paleness);
  return albedo * light.colour * (RING_GAIN * ringlet.cover * phase * select(on, back, along.y * light.towards.y < 0.0));
}

// Where a ray meets the rings' plane.
struct Crossing {
  point: vec3f,
  radius: f32,
  // From the ray's nearest point to the centre, so it is below 0 before the globe.
  travel: f32,
  // That of a texel there, and the range of radii that it covers.
  width: f32,
  spread: f32,
  // False if it is behind the observer, or far beyond the rings.
  isMet: bool,
}

fn slantOf(ray: Ray) -> f32 { return max(abs(ray.along.y), 1e-4); }

fn crossingOf(rings: Rings, ray: Ray, footprint: f32) -> Crossing {
  let travel = -ray.nearest.y / select(min(ray.along.y, -1e-6), max(ray.along.y, 1e-6), ray.along.y > 0.0);
  let point = ray.nearest + ray.along * travel;
  let radius = max(length(point), 1e-3);
  let width = footprint * (ray.lead + travel);
  let spread = 1.4 * width * length(vec2f(1.0, dot(point, ray.along) / (radius * slantOf(ray))));
  return Crossing(point, radius, travel, width, spread, (travel > -ray.lead) && (abs(travel) <= 2.0 * rings.outer));
}

// What one sun gives a ringlet, past the globe's shadow.
fn litRinglet(rings: Rings, ringlet: Ringlet, ray: Ray, crossing: Crossing, sun: Light) -> vec3f {
  let p = crossing.point;
  let edge = normalize(p - sun.towards * dot(p, sun.towards) + 1e-6);
  let blur = crossing.width * length(vec2f(1.0, dot(edge, ray.along) / slantOf(ray)));
  return ringLight(rings, ringlet, ray.along, sun) * pastGlobe(p, Light(sun.towards, 0.3 * sun.spread, sun.colour), blur);
}

// Whether a ray passes near rings that are nearly edge-on, which one sample a texel would break up.
fn isByThinRings(rings: Rings, ray: Ray, footprint: f32) -> bool {
  return abs(ray.nearest.y) < 3.0 * widthOf(ray, footprint) + rings.outer * abs(ray.along.y);
}
