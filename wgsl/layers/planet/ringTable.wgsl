// The profile of the rings as a kernel reads it: the table that src/layers/planet/rings.ts makes.
import package::layers::planet::lights::Light;
import package::layers::planet::rings::{Ringlet, Rings, binsOf, ringletOf, throughRinglet};
import package::job::table::table1;

// The integrals of opacity, and of opacity times paleness, from the inner edge out to a place in bins.
fn integralTo(rings: Rings, place: f32) -> vec2f {
  let bin = min(floor(place), rings.bins - 1.0);
  let word = 2u * u32(bin);
  return mix(vec2f(table1(word), table1(word + 1u)), vec2f(table1(word + 2u), table1(word + 3u)), place - bin);
}

// The mean over a width about a radius.
fn ringletAt(rings: Rings, radius: f32, width: f32) -> Ringlet {
  let bins = binsOf(rings, radius, width);
  return ringletOf(rings, bins, integralTo(rings, bins.y) - integralTo(rings, bins.x));
}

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
