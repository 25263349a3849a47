import package::math::complex::{allpass, multiply};

struct Warp {
  // Uniform arrays step by 16 bytes, so each α takes the first half of a vec4.
  alphas: array<vec4f, 8>,
  order: u32,
  amplitude: f32,
}

// z₀ = g(p) + λ·W(p), where g is a product of allpass sections and `perturb` adds the noise.
// Callers loop over their own uniform: passing `alphas` here would copy it for each point.
// The clamps keep points beside a pole finite.
fn timesSection(product: vec2f, p: vec2f, alpha: vec2f) -> vec2f {
  return clamp(multiply(product, allpass(p, alpha)), vec2f(-1e15), vec2f(1e15));
}

fn perturb(warped: vec2f, amplitude: f32, noise: vec2f) -> vec2f {
  return clamp(warped, vec2f(-1e6), vec2f(1e6)) + amplitude * noise;
}
