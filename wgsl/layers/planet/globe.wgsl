// A planet's shape. Lengths are in equatorial radii, in axes with y through the pole, stretched so that the globe is a ball.
struct Globe {
  // Right, up and forward as seen.
  frame: mat3x3f,
  // From those axes to the planet's.
  axes: mat3x3f,
  distance: f32,
  // The equatorial radius over the polar.
  stretch: f32,
}

struct Ray {
  // The point of the line that is nearest to the centre.
  nearest: vec3f,
  along: vec3f,
  // How far before that point the observer is.
  lead: f32,
}

// `local` is a direction in the globe's `frame`. Starting from the nearest point keeps f32 precise for a distant planet.
fn rayOf(globe: Globe, local: vec3f) -> Ray {
  let stretch = vec3f(1.0, globe.stretch, 1.0);
  let through = (globe.axes * vec3f(local.xy * local.z, -dot(local.xy, local.xy))) * (globe.distance * stretch);
  let step = (globe.axes * local) * stretch;
  let along = normalize(step);
  let past = dot(through, along);
  return Ray(through - along * past, along, globe.distance * local.z * length(step) - past);
}

// The cosine at which a ray meets the ground; 0 if it misses.
fn facingOf(ray: Ray) -> f32 { return sqrt(saturate(1.0 - dot(ray.nearest, ray.nearest))); }

// Where a ray meets the ground, or passes closest to it.
fn groundOf(ray: Ray) -> vec3f { return normalize(ray.nearest - ray.along * facingOf(ray)); }

// The width of a texel where a ray meets the ground.
fn widthOf(ray: Ray, footprint: f32) -> f32 { return footprint * max(ray.lead - facingOf(ray), 0.01); }
