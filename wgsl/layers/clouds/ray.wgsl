// A ray from the observer, over the curved world.
import package::layers::air::medium::{Path, horizonSquared};
import package::layers::clouds::params::params;

const SHORTEST_STEP = 0.005;
// The shortest step, as a share of the distance from the eye, and what that share grows by for each kilometre.
const STEP_SHARE = 0.0028;
const STEP_SHARE_GROWTH = 0.00012;
// Detail that is finer than this share of a step would show as grain.
const DETAIL_SHARE = 0.2;

struct Ray {
  direction: vec3f,
  path: Path,
  // A texel's angle.
  footprint: f32,
}

fn pointAt(ray: Ray, distance: f32) -> vec3f {
  let radius = params.medium.radius;
  let lift = ray.path.lift + distance * (2.0 * ray.path.climb + distance);
  return vec3f(ray.direction.x * distance, lift / (sqrt(radius * radius + lift) + radius), ray.direction.z * distance);
}

// The sine of the ray's elevation, where it is.
fn risingAt(ray: Ray, distance: f32) -> f32 { return (ray.path.climb + distance) / params.medium.radius; }

// From the ray's lowest point to where it is at a height.
fn halfChord(ray: Ray, height: f32) -> f32 {
  return sqrt(max(ray.path.climb * ray.path.climb + (horizonSquared(params.medium, height) - ray.path.lift), 0.0));
}

fn shortestStep(ray: Ray, distance: f32) -> f32 {
  return max(SHORTEST_STEP, distance * max(STEP_SHARE + STEP_SHARE_GROWTH * distance, ray.footprint));
}

// The width of the finest detail that is worth having there.
fn blurAt(ray: Ray, distance: f32) -> f32 { return max(ray.footprint * distance, DETAIL_SHARE * shortestStep(ray, distance)); }
