import package::math::angles::{turn, PI};

struct Domain {
  center: vec2f,
  // A polar domain has its radius in both parts.
  size: vec2f,
  // The sample's place within its texel.
  offset: vec2f,
  samplesAcross: f32,
  polar: u32,
}

// A texel's point in the complex plane, and the size of a sample there.
fn locate(domain: Domain, corner: vec2f, imageSize: vec2f) -> vec3f {
  let at = corner + domain.offset;
  let step = domain.size / imageSize;
  if (domain.polar != 0u) {
    let radius = (imageSize.y - at.y) * step.y;
    return vec3f(radius * turn(at.x, imageSize.x), max(step.y, 2.0 * PI * radius / imageSize.x) / domain.samplesAcross);
  }
  return vec3f(domain.center + (at - 0.5 * imageSize) * vec2f(step.x, -step.y), max(step.x, step.y) / domain.samplesAcross);
}
