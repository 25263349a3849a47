// The passes around the layers that lie behind a black hole. src/layers/black-hole/bending.ts puts them in order.
import package::math::angles::{angleOf, turn};
import package::job::table::table1;
import package::job::tile::{texelIndex, read1, read3, write1, write3, DIRECTION, RADIANCE, TRANSMITTANCE, COVER, OTHER_DIRECTION, SET_ASIDE};

struct Bend {
  // Towards the hole.
  forward: vec3f,
  // Indexes STAGES in bending.ts.
  stage: u32,
  // The table has the deflection at even steps of log(angle − shadow): where they start, how many there are to a unit, and the last.
  steps: vec3f,
  shadow: f32,
  // The angles from the hole at which a merge takes all of the new light, and none of it.
  blend: vec2f,
}

@group(0) @binding(1) var<uniform> params: Bend;

const STARTS = 0u;
const SWAPS = 1u;
const SETS_ASIDE = 2u;

fn angleFromHole(sight: vec3f) -> f32 { return angleOf(length(cross(sight, params.forward)), dot(sight, params.forward)); }

// Rays that fall in are bent as those at the shadow's edge are, so that no dark fringe is filtered out from under it.
fn deflectionAt(angle: f32) -> f32 {
  let place = clamp((log(max(abs(angle - params.shadow), 1e-12)) - params.steps.x) * params.steps.y, 0.0, params.steps.z);
  let entry = min(floor(place), params.steps.z - 1.0);
  return mix(table1(u32(entry)), table1(u32(entry) + 1u), place - entry);
}

// The direction that the light seen along `sight` has come from.
fn sourceOf(sight: vec3f) -> vec3f {
  let angle = angleFromHole(sight);
  let side = cross(cross(params.forward, sight), params.forward);
  let source = turn(angle - deflectionAt(angle), 6.2831853);
  return normalize(params.forward * source.x + side * (source.y / max(length(side), 1e-12)) + sight * 1e-9);
}

fn setAside(texel: u32) {
  write3(SET_ASIDE, texel, read3(RADIANCE, texel));
  write1(SET_ASIDE + 3u, texel, read1(TRANSMITTANCE, texel));
  write1(SET_ASIDE + 4u, texel, read1(COVER, texel));
  write3(RADIANCE, texel, vec3f(0.0));
  write1(TRANSMITTANCE, texel, 1.0);
  write1(COVER, texel, 1.0);
}

fn merge(texel: u32) {
  let kept = smoothstep(0.0, 1.0, (angleFromHole(read3(DIRECTION, texel)) - params.blend.x) / (params.blend.y - params.blend.x));
  write3(RADIANCE, texel, read3(RADIANCE, texel) * (1.0 - kept) + read3(SET_ASIDE, texel) * kept);
  write1(TRANSMITTANCE, texel, read1(TRANSMITTANCE, texel) * (1.0 - kept) + read1(SET_ASIDE + 3u, texel) * kept);
  write1(COVER, texel, read1(COVER, texel) * (1.0 - kept) + read1(SET_ASIDE + 4u, texel) * kept);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  if (params.stage == STARTS) {
    write3(OTHER_DIRECTION, texel, sourceOf(direction));
  } else if (params.stage == SWAPS) {
    write3(DIRECTION, texel, read3(OTHER_DIRECTION, texel));
    write3(OTHER_DIRECTION, texel, direction);
  } else if (params.stage == SETS_ASIDE) {
    setAside(texel);
  } else {
    merge(texel);
  }
}
