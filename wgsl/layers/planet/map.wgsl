// Puts one window of a user's map on a planet's ground. A texel is written by the pass that has the mip level that it needs.
import package::job::tile::{texelIndex, read1, write1, write3, SLOPE, SHADE, CLOUD, CLOUD_LIGHT, LAMPS};
import package::layers::planet::globe::Globe;
import package::layers::planet::surface::{Surface, writeSurface, CLOUD_HEIGHT};
import package::layers::planet::world::{Spot, spotOn};
import package::math::angles::PI;
import package::pictures::values::slopeAt;
import package::pictures::window::{Window, onPanorama, placeIn, holds, colourAt};

struct Map {
  globe: Globe,
  spin: mat3x3f,
  // Towards the strongest sun, in the ground's axes.
  sun: vec3f,
  // Indexes MAPS in src/layers/planet/map-options.ts.
  role: u32,
  // The widths of ground that this level is for.
  widths: vec2f,
  // Of the sea's glint, the relief, or the lights.
  strength: f32,
  @align(16) window: Window,
}

@group(0) @binding(1) var<uniform> params: Map;

const COLOUR = 0u;
const HEIGHT = 1u;
const NIGHT = 2u;

// From black to white, in the planet's radii. The Earth's mountains are a seventh of this, and would hardly show.
const HEIGHT_RANGE = 0.01;
// The radiance of white in a map of lights, where white ground under a sun has about 1.
const LAMP_RADIANCE = 0.6;
// How much a cloud is brightened where there is less of it towards the sun.
const CLOUD_RELIEF = 0.8;
const LUMINANCE = vec3f(0.2126, 0.7152, 0.0722);

// Water is what is dark and blue.
fn seaIn(albedo: vec3f) -> f32 {
  return smoothstep(0.15, 0.4, (albedo.b - albedo.r) / (albedo.b + 0.004)) * smoothstep(0.8, 1.1, albedo.b / (albedo.g + 1e-4))
    * (1.0 - smoothstep(0.15, 0.4, albedo.r));
}

// From changes a texel, across and down the map, to a gradient on the ground.
fn gradientOn(point: vec3f, perTexel: vec2f) -> vec3f {
  let perRadian = params.window.levelSize / vec2f(2.0 * PI, PI);
  // The meridians meet at a pole, and there a texel is taken to be as wide as at half a texel from it.
  let across = max(length(point.xz), 0.5 / perRadian.y);
  let east = vec3f(-point.z, 0.0, point.x) / across;
  let north = cross(east, point);
  return east * (perTexel.x * perRadian.x / across) - north * (perTexel.y * perRadian.y);
}

// The middle of a map faces the viewer at longitude 0, and east is to the right.
fn placeOf(point: vec3f) -> vec2f { return placeIn(params.window, onPanorama(vec3f(-point.z, point.y, point.x))); }

// `cover` is the texel's own. Its shadow comes from the cloud that lies towards the sun.
fn writeClouds(texel: u32, spot: Spot, cover: f32, radius: vec2f) {
  let rise = dot(spot.point, params.sun);
  let sunward = placeOf(spot.point + (params.sun - spot.point * rise) * (CLOUD_HEIGHT / max(rise, 0.15)));
  var overhead = cover;
  if (holds(params.window, sunward)) { overhead = saturate(dot(colourAt(params.window, sunward, radius).rgb, LUMINANCE)); }
  write1(CLOUD, texel, cover);
  write1(SHADE, texel, max(read1(SHADE, texel), 0.9 * overhead));
  write1(CLOUD_LIGHT, texel, CLOUD_RELIEF * (cover - overhead));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotOn(params.globe, params.spin, texel);
  if (!spot.shows || spot.width < params.widths.x || spot.width >= params.widths.y) { return; }
  let place = placeOf(spot.point);
  if (!holds(params.window, place)) { return; }
  if (params.role == HEIGHT) {
    let gradient = gradientOn(spot.point, slopeAt(params.window, place));
    write3(SLOPE, texel, (gradient * (HEIGHT_RANGE * params.strength)) * params.spin);
    return;
  }
  let radius = spot.width * params.window.levelSize / vec2f(2.0 * PI, PI);
  let colour = colourAt(params.window, place, radius).rgb;
  if (params.role == COLOUR) {
    writeSurface(texel, Surface(colour, vec3f(0.0), 0.0, 0.0, 0.0, 0.0, params.strength * seaIn(colour)));
  } else if (params.role == NIGHT) {
    write3(LAMPS, texel, colour * (LAMP_RADIANCE * params.strength));
  } else {
    writeClouds(texel, spot, saturate(dot(colour, LUMINANCE)), radius);
  }
}
