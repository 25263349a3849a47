import package::math::complex::squarePlus;

// src/cpu/assembly/escape.ts reads this struct by offset.
struct Escape {
  c: vec2f,
  // A disc from which no orbit escapes; its radius is 0 where none is known.
  trap: vec2f,
  trapRadiusSquared: f32,
  radiusSquared: f32,
  maxIterations: i32,
  mandelbrot: u32,
}

fn fiveSteps(z: vec2f, c: vec2f) -> vec2f {
  return squarePlus(squarePlus(squarePlus(squarePlus(squarePlus(z, c), c), c), c), c);
}

fn isWithinTwo(z: vec2f) -> bool { return z.x * z.x + z.y * z.y < 4.0; }

// Moves an orbit that has run far out back to 2, where it still counts as escaped but survives five more steps without
// overflow. The test takes no square, which might itself overflow.
fn held(z: vec2f) -> vec2f { return select(vec2f(2.0, 0.0), z, abs(z.x) + abs(z.y) < 2.9); }

// While |c| ≤ 2 an orbit that escapes stays out, so it is enough to look every eleventh step. Eleven is prime so that
// the looks meet a cycle's trap. Returns the last point seen inside and its count, which may pass the limit.
fn skipAhead(settings: Escape, start: vec2f, c: vec2f) -> vec3f {
  let limit = f32(settings.maxIterations);
  var z = select(vec2f(2.0, 0.0), start, isWithinTwo(start));
  var n = 0.0;
  while (n < limit) {
    let ahead = fiveSteps(held(fiveSteps(squarePlus(z, c), c)), c);
    if (!isWithinTwo(ahead)) { break; }
    let offset = ahead - settings.trap;
    z = ahead;
    n += select(11.0, limit, dot(offset, offset) < settings.trapRadiusSquared);
  }
  return vec3f(select(start, z, n > 0.0), n);
}

// The escape count and the last |z|².
fn escape(settings: Escape, start: vec2f) -> vec2f {
  let c = select(settings.c, start, settings.mandelbrot != 0u);
  var orbit = vec3f(select(start, vec2f(0.0), settings.mandelbrot != 0u), 0.0);
  if (dot(c, c) <= 4.0) { orbit = skipAhead(settings, orbit.xy, c); }
  let limit = f32(settings.maxIterations);
  while (dot(orbit.xy, orbit.xy) < settings.radiusSquared && orbit.z < limit) {
    orbit = vec3f(squarePlus(orbit.xy, c), orbit.z + 1.0);
  }
  return vec2f(min(orbit.z, limit), dot(orbit.xy, orbit.xy));
}
