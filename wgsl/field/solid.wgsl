// An opaque, lit picture of a 3D set. Rays evaluate the map itself, so there are no voxels to see; the table only says
// how far they may leap.
import package::field::cells::nearestCell;
import package::field::orbit::{Orbit, params, follow, followTo, escapeDistance, hasEscaped};
import package::math::colour::decodeSrgb;

const MISS = -1.0;
const UNKNOWN = -1e3;
// How much the count may be expected to change in one move, and the most steps in one.
const HASTE = 0.35;
const FASTEST = 8.0;
const BISECTIONS = 4;
// Colour is read this far below the surface, because on it d is nearly always R.
const SKIN = 0.03;

// Where a ray enters and leaves the cube.
fn crossCube(origin: vec3f, direction: vec3f) -> vec2f {
  let inverse = 1.0 / select(direction, vec3f(1e-9), abs(direction) < vec3f(1e-9));
  let near = -origin * inverse - abs(inverse);
  let far = -origin * inverse + abs(inverse);
  return vec2f(max(near.x, max(near.y, near.z)), min(far.x, min(far.y, far.z)));
}

// The first multiple of `stride` within `span` at which the ray is in the set.
fn plainMarch(origin: vec3f, direction: vec3f, stride: f32, span: f32) -> f32 {
  for (var n = 0.0; n <= span / stride; n += 1.0) {
    if (escapeDistance(origin + direction * (n * stride)) >= 0.0) { return n * stride; }
  }
  return MISS;
}

// For an unwarped quaternion set: most of two Newton steps towards where this iterate would be in the ball. One falls
// well short, and a ray that overshoots goes back.
fn distanceToSet(orbit: Orbit) -> f32 {
  let excess = log(max(orbit.radiusSquared / (params.escapeRadius * params.escapeRadius), 1.0));
  return min(0.85 * excess * sqrt(orbit.radiusSquared / max(orbit.slopeSquared, 1e-9)) / params.scale, 0.2);
}

// `plainMarch` in far fewer steps. It leaps over empty bricks, and among the others hurries while the count rises slowly.
fn skippingMarch(origin: vec3f, direction: vec3f, stride: f32, span: f32) -> f32 {
  let bricks = f32(params.rows);
  let stepsPerBrick = 2.0 / (bricks * stride);
  let last = floor(span / stride);
  var n = 0.0;
  var pace = 1.0;
  var before = UNKNOWN;
  while (n <= last) {
    // Leaping has a loop of its own, so that neighbouring rays reach the costly part together.
    while (n <= last) {
      let gap = nearestCell(origin + direction * (n * stride), bricks);
      if (gap == 0.0) { break; }
      n += max(floor(sqrt(gap) * stepsPerBrick), 1.0);
      pace = 1.0;
      before = UNKNOWN;
    }
    if (n > last) { break; }
    // An orbit that has barely left the ball may come back, and then the set is near. So it is followed further.
    let orbit = followTo(origin + direction * (n * stride), params.maxIterations, 2.0 * params.escapeRadius);
    if (hasEscaped(orbit.peakSquared)) {
      // Rises to N at the set. A smooth count would not do: it is nearly flat beside thin fins.
      let count = f32(orbit.count) - 0.25 * log2(orbit.peakSquared / (params.escapeRadius * params.escapeRadius));
      let allowed = HASTE * min(f32(params.maxIterations) - count, 1.0);
      pace = max(floor(min(pace * min(allowed / max(abs(count - before), 1e-6), 4.0), min(FASTEST, last - n))), 1.0);
      if (params.quaternion != 0u && params.termCount == 0u) { pace = max(floor(min(distanceToSet(orbit) / stride, last - n)), 1.0); }
      before = count;
      n += pace;
    } else {
      if (pace == 1.0) { return n * stride; }
      // It overshot, so it goes back to walk the last stretch.
      n -= pace - 1.0;
      pace = 1.0;
      before = UNKNOWN;
    }
  }
  return MISS;
}

fn march(origin: vec3f, direction: vec3f, stride: f32, span: f32) -> f32 {
  if (params.mode == 0u) { return plainMarch(origin, direction, stride, span); }
  return skippingMarch(origin, direction, stride, span);
}

// The surface is where the iterate that escapes just outside it has radius R, so that radius rises along the normal.
fn surfaceNormal(outside: vec3f, spacing: f32) -> vec3f {
  let count = follow(outside, params.maxIterations).count;
  var gradient = vec3f(1e-12);
  for (var corner = 0; corner < 4; corner++) {
    let offset = 2.0 * vec3f(vec3i(corner, corner >> 1u, corner ^ (corner >> 1u)) & vec3i(1)) - 1.0;
    gradient += offset * log2(max(follow(outside + offset * spacing, count).radiusSquared, 1e-9));
  }
  return normalize(gradient);
}

// Cheng and Tan's colours for d/R, a sixth of the range each: rose, green, yellow, blue, cyan, red.
// The blends are short, because halfway between most of these is grey.
fn publishedColour(share: f32) -> vec3f {
  let t = 6.0 * share;
  var colour = mix(vec3f(255.0, 0.0, 153.0), vec3f(26.0, 204.0, 26.0), smoothstep(0.75, 1.25, t));
  colour = mix(colour, vec3f(230.0, 230.0, 26.0), smoothstep(1.75, 2.25, t));
  colour = mix(colour, vec3f(26.0, 26.0, 204.0), smoothstep(2.75, 3.25, t));
  colour = mix(colour, vec3f(26.0, 204.0, 204.0), smoothstep(3.75, 4.25, t));
  return decodeSrgb(mix(colour, vec3f(204.0, 26.0, 0.0), smoothstep(4.75, 5.25, t)) / 255.0);
}

fn lit(albedo: vec3f, p: vec3f, normal: vec3f, direction: vec3f, light: vec3f, stride: f32) -> vec3f {
  var direct = max(dot(normal, light), 0.0);
  if (direct > 0.0) {
    let start = p + normal * (1.5 * stride);
    direct *= f32(march(start, light, 2.0 * stride, crossCube(start, light).y) == MISS);
  }
  // Less of the fill light reaches the middle of the set, or a wall that faces away from the camera.
  let fill = (0.06 + 0.26 * abs(dot(normal, direction))) * saturate(0.25 + 0.75 * length(p));
  let gloss = pow(max(dot(normal, normalize(light - direction)), 1e-3), 80.0);
  return albedo * (fill + 0.85 * direct) + 0.12 * gloss * direct;
}

fn castSolid(eye: vec3f, direction: vec3f, light: vec3f) -> vec3f {
  let ends = crossCube(eye, direction);
  let stride = 2.0 / params.steps;
  let entry = eye + direction * ends.x;
  var inside = march(entry, direction, stride, ends.y - ends.x);
  if (inside == MISS) { return vec3f(0.0); }
  // Where the cube cuts the set, its face is the surface.
  var p = entry;
  var normal = sign(p) * step(vec3f(max(abs(p.x), max(abs(p.y), abs(p.z)))), abs(p));
  var d = 0.0;
  if (inside == 0.0) {
    d = escapeDistance(p);
  } else {
    var outside = inside - stride;
    for (var i = 0; i < BISECTIONS; i++) {
      let middle = 0.5 * (inside + outside);
      if (escapeDistance(entry + direction * middle) >= 0.0) { inside = middle; } else { outside = middle; }
    }
    p = entry + direction * outside;
    normal = surfaceNormal(p, 0.05 * stride);
    d = escapeDistance(p - normal * SKIN);
  }
  return lit(publishedColour(select(d / params.escapeRadius, 1.0, d < 0.0)), p, normal, direction, light, stride);
}
