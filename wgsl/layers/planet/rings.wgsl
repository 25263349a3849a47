// Rings: a thin slab of ice in the equator's plane. Their profile is the table that src/layers/planet/rings.ts makes.
import package::layers::planet::lights::{Light, lobe};
import package::job::table::table1;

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

// The integrals of opacity, and of opacity times paleness, from the inner edge out to a place in bins.
fn integralTo(rings: Rings, place: f32) -> vec2f {
  let at = clamp(place, 0.0, rings.bins);
  let bin = min(floor(at), rings.bins - 1.0);
  let word = 2u * u32(bin);
  return mix(vec2f(table1(word), table1(word + 1u)), vec2f(table1(word + 2u), table1(word + 3u)), at - bin);
}

struct Ringlet {
  // The share of the width that has any ring in it, which only their edges make less than 1.
  cover: f32,
  depth: f32,
  paleness: f32,
}

// The mean over a width about a radius.
fn ringletAt(rings: Rings, radius: f32, width: f32) -> Ringlet {
  let scale = rings.bins / (rings.outer - rings.inner);
  let middle = (radius - rings.inner) * scale;
  let half = max(0.5 * width * scale, 0.5);
  let span = clamp(vec2f(middle - half, middle + half), vec2f(0.0), vec2f(rings.bins));
  let sums = integralTo(rings, span.y) - integralTo(rings, span.x);
  let opacity = clamp(sums.x / max(span.y - span.x, 1e-3), 0.0, 0.999);
  return Ringlet((span.y - span.x) / (2.0 * half), -rings.density * log(1.0 - opacity), saturate(sums.y / max(sums.x, 1e-3)));
}

fn throughRinglet(ringlet: Ringlet, cosine: f32) -> f32 { return 1.0 - ringlet.cover * (1.0 - exp(-ringlet.depth / max(abs(cosine), 1e-3))); }

// The share of a sun that the rings leave a point of the globe.
fn pastRings(rings: Rings, p: vec3f, light: Light, width: f32) -> f32 {
  let slant = select(min(light.towards.y, -1e-3), max(light.towards.y, 1e-3), light.towards.y > 0.0);
  let travel = -p.y / slant;
  if (rings.density <= 0.0 || travel <= 0.0) { return 1.0; }
  let crossing = p + light.towards * travel;
  let radius = max(length(crossing), 1e-3);
  let sweep = length(vec2f(1.0, dot(crossing, light.towards) / (radius * slant)));
  // A true penumbra from a sun of several degrees would wipe out the gaps.
  return throughRinglet(ringletAt(rings, radius, sweep * (1.4 * width + 0.3 * travel * light.spread)), slant);
}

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
