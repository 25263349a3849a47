// The thin gas between the clouds.

// Gas streams off the clouds, and thins by e over this distance. A little of it is everywhere.
const OUTFLOW = 0.11;
const THINNEST_GAS = 0.02;
// The share of the gas that is left near the viewer, where it would veil everything.
const NEAR_GAS = 0.26;
// Near gas gives way to far gas over this many spheres, from this one.
const FIRST_FAR_SPHERE = 16.5;
const FAR_SPHERES = 10.0;

// exp(depth / OUTFLOW) outside a cloud, as the 16th power of a short series: every step of every ray needs it.
fn outflowAt(depth: f32) -> f32 {
  let x = min(depth, 0.0) * (1.0 / (16.0 * OUTFLOW));
  let root16 = 1.0 + x * (1.0 + 0.5 * x);
  let root4 = (root16 * root16) * (root16 * root16);
  return (root4 * root4) * (root4 * root4);
}

// `wisps` is the texture of the near and the far gas.
fn gasDensity(outflow: f32, wisps: vec2f, sphere: i32) -> f32 {
  let far = saturate((f32(sphere) - FIRST_FAR_SPHERE) * (1.0 / FAR_SPHERES));
  return (THINNEST_GAS + outflow) * mix(wisps.x, wisps.y, far) * mix(NEAR_GAS, 1.0, far);
}
