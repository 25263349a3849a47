// The light of a shock front: a smooth veil that shows where it is seen edge-on, and the threads that it has torn into.
import package::math::noise::{noise3, octaveFade};

struct Shock {
  veil: f32,
  threads: f32,
  // From 0 to 1: knots that are hotter, and so yellower.
  heat: f32,
}

// A rotation, so that two noises share no lattice.
fn turned(p: vec3f) -> vec3f { return (2.0 * (p.x + p.y + p.z) - 3.0 * p.yzx) / 3.0; }

// A line along the zeros of `n`. Blur widens it and keeps its flux, as long as it stays narrow beside n's range.
fn ridge(n: f32, width: f32, blur: f32) -> f32 {
  let square = width * width + min(blur * blur, 0.002);
  let profile = square / (square + n * n);
  return profile * profile * width * inverseSqrt(square);
}

// `texel` is the size of a sample at `p`.
fn shockAt(p: vec3f, seed: u32, texel: f32) -> Shock {
  let q = turned(p);
  let shown = vec2f(octaveFade(43.0 * texel), 0.7 * octaveFade(110.0 * texel));
  var fine = 0.0;
  if (shown.x > 0.0) { fine += shown.x * noise3(q * 43.0, seed); }
  if (shown.y > 0.0) { fine += shown.y * noise3(p * 110.0, seed + 1u); }
  let middle = noise3(q * 13.0, seed + 2u);
  let broad = noise3(p * 2.3, seed + 3u);
  let n = noise3(p * 4.5, seed + 4u) + 0.35 * middle + 0.12 * fine;
  let lines = 3.0 * ridge(n, 0.02, 4.0 * texel) + ridge(n, 0.2, 0.0) * (0.07 + 0.7 * ridge(middle + 0.3 * fine, 0.035, 8.0 * texel));
  // The last term holds the mean steady as the fine octaves fade.
  let knots = exp2(4.0 * fine + 5.0 * broad - 0.31 * dot(shown, shown));
  let veil = exp2(3.0 * middle + 2.0 * fine - 0.09 * dot(shown, shown)) * smoothstep(-0.2, 0.4, 0.4 * middle - broad);
  return Shock(veil, lines * knots, smoothstep(0.0, 0.5, fine + broad - middle));
}
