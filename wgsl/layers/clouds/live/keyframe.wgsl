// Marches one keyframe of a live sky's clouds, as layout.wgsl has it.
import package::job::tile::{tile, texelCorner, isInside, outputRow, output};
import package::layers::air::scattering::shadeAt;
import package::layers::clouds::live::layout::{directionOfDisc, discOfSquare, discOfStrip, hasStrips, shadowPointOf, DEPTH_MAPS, LIGHT_MAPS, MAPS, PROBE_RING, PROBE_SPHERE, SHADOW_MAP, SHADOW_REACH};
import package::layers::clouds::march::sightAlong;
import package::layers::clouds::params::params;
import package::layers::clouds::shadow::sunlightThrough;
import package::math::angles::turn;

const PROBE = -1;
// The border's rays stay this share of the way inside it, so that rounding leaves each on its own side of the horizon.
const INSET = 5e-5;
// In radians.
const PROBE_FOOTPRINT = 0.008;
const RING_RISE = 0.004;
// Consecutive Fibonacci numbers, whose ratio is the golden angle's share of a turn.
const GOLDEN = vec2f(377.0, 987.0);
// The share of the shadow map's reach from which it gives way to the mean shade, since its texels are wider than clouds.
const SHADOWS_BLUR = 0.45;
// In kilometres. Ground that is nearer moves as if it were this far, since the observer soon outruns it.
const NEAREST_GROUND = 0.3;
const NEAREST_DEPTH = 1e-4;
const LARGEST_HALF = 65504.0;

struct Place {
  map: i32,
  // On the unit disc, or for shadows on a square from −1 to 1; and the mean step from texel to texel.
  at: vec2f,
  step: f32,
}

fn isLower(map: i32) -> bool { return map == LIGHT_MAPS + 1 || map == DEPTH_MAPS + 1; }

fn placeOf(corner: vec2f) -> Place {
  var place = Place(PROBE, vec2f(0.0), 0.0);
  for (var map = 0; map < MAPS; map++) {
    let area = params.job.maps[map];
    let within = corner - area.xy;
    if (all(within >= vec2f(0.0)) && all(within < area.zw)) {
      let square = 2.0 * within / (area.zw - 1.0) - 1.0;
      place = Place(map, select(discOfSquare(square), square, map == SHADOW_MAP), 2.0 * inverseSqrt(area.z * area.w));
      if (map < SHADOW_MAP && hasStrips(params.job.band, isLower(map))) {
        let rows = 0.25 * area.w;
        let strip = floor((within.y + 0.5) / rows);
        let onStrip = vec2f(square.x, 2.0 * (within.y - strip * rows) / (rows - 1.0) - 1.0);
        place = Place(map, discOfStrip(onStrip, strip, params.job.band), 2.0 / area.z);
      }
    }
  }
  return place;
}

// As in src/layers/clouds/live/probe.ts.
fn probeDirection(index: f32) -> vec3f {
  let horizon = directionOfDisc(vec2f(1.0, 0.0), params.job.horizon, false);
  let spiral = index - PROBE_RING;
  let rise = select(1.0 - (2.0 * spiral + 1.0) / PROBE_SPHERE, horizon.y + RING_RISE * horizon.x, spiral < 0.0);
  let level = select(turn(spiral * GOLDEN.x, GOLDEN.y), turn(index, PROBE_RING), spiral < 0.0) * sqrt(1.0 - rise * rise);
  return vec3f(level.x, rise, level.y);
}

// For the probe, from the observer towards each light. For the shadow map, from each height towards the strongest.
fn beamsAt(place: Place) -> vec4f {
  let isProbe = place.map == PROBE;
  let point = shadowPointOf(place.at, params.job.shadowFineness);
  let farness = max(abs(point.x), abs(point.y)) / (SHADOW_REACH * params.job.shadowFineness + 1e-9);
  var beams = vec4f(1.0);
  for (var i = 0u; i < 4u; i++) {
    let isOwn = vec4u(0u, 1u, 2u, 3u) == vec4u(i);
    let height = dot(params.job.shadowHeights, select(vec4f(0.0), vec4f(1.0), isOwn));
    let level = point + params.job.shadowLean * (height - params.job.shadowPlane);
    let at = select(vec3f(level.x, height, level.y), vec3f(0.0, params.height, 0.0), isProbe);
    if (!isProbe || i < params.lightCount) {
      let beam = sunlightThrough(at, select(params.job.shadowTowards, params.lights[i].towards, isProbe));
      beams = select(beams, vec4f(mix(beam, shadeAt(params.medium, height).x, smoothstep(SHADOWS_BLUR, 0.95, farness))), isOwn);
    }
  }
  return beams;
}

// `index` counts the probe's rays.
fn rayAt(place: Place, index: f32) -> vec4f {
  let isBelow = isLower(place.map);
  var direction = directionOfDisc(place.at * (1.0 - INSET), params.job.horizon, isBelow);
  var footprint = place.step * select(params.job.horizon * (1.0 + direction.y), (1.0 - direction.y) / params.job.horizon, isBelow);
  if (place.map == PROBE) {
    direction = probeDirection(index);
    footprint = PROBE_FOOTPRINT;
  }
  let isLit = place.map < DEPTH_MAPS;
  let toGround = select(0.0, max(params.height / max(-direction.y, 1e-6), NEAREST_GROUND), isBelow);
  let sighting = sightAlong(direction, footprint, isLit);
  if (isLit) { return vec4f(sighting.light / params.job.daylight, sighting.transmittance); }
  var depths = sighting.depths;
  if (toGround > 0.0 && sighting.transmittance == 1.0) { depths = min(depths, vec3f(toGround)); }
  return vec4f(1.0 / max(depths, vec3f(NEAREST_DEPTH)), sighting.layer);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = texelCorner(id);
  let place = placeOf(corner);
  let index = corner.y * tile.panelSize.x + corner.x - 1.0;
  var value = vec4f(1.0);
  if (index < 0.0 || (place.map == SHADOW_MAP && params.job.shadowFineness > 0.0)) {
    value = beamsAt(place);
  }
  if (index >= 0.0 && select(place.map < SHADOW_MAP, index < PROBE_RING + PROBE_SPHERE, place.map == PROBE)) {
    value = rayAt(place, index);
  }
  value = clamp(value, vec4f(-LARGEST_HALF), vec4f(LARGEST_HALF));
  // It comes last, since a branch round the march would hold scalar registers that the march needs.
  if (!isInside(id)) { return; }
  let at = outputRow(id) + 2u * id.x;
  output[at] = pack2x16float(value.xy);
  output[at + 1u] = pack2x16float(value.zw);
}
