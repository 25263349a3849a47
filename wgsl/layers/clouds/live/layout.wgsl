// Where a live sky's clouds are in the medium's texture. src/layers/clouds/live/layout.ts and header.ts write it so.
//
// A keyframe has a probe, for the scene's light, and then five maps. The sphere is cut at the horizon, and each side
// is projected stereographically from the opposite pole, and that disc is stretched to a square. So the texels on a
// map's border lie on the horizon, and are smallest there, where clouds are. One side may have little but a band along
// the horizon: the sky from over all the clouds, or the ground from under them. Its maps are then four strips, each a
// quarter of the way round, whose rows crowd into that band.

// Light over the daylight, and transmittance. The lower side's map follows the upper's.
const LIGHT_MAPS = 0;
// The inverses of the three `depths` of a `Sighting`, and its `layer`.
const DEPTH_MAPS = 2;
// The transmittance towards the strongest light, from four heights on each of its rays.
const SHADOW_MAP = 4;
const MAPS = 5;

// A probe has the transmittance towards each light, then rays round the horizon, then rays spread evenly from the zenith down.
const PROBE_RING = 32.0;
const PROBE_SPHERE = 512.0;

// The shadow map reaches this many times its fineness, within which it has half its width.
const SHADOW_REACH = 15.0;

// The header is written for each frame, after the haze's `Fade`. Lengths are in kilometres, and heights are above the observer.
const HEADER_ROW = 160;
// 1 if the observer is under all the clouds; the horizon's sine; the inverse of the lamps' reach, or 0 with no clouds;
// and how many keyframes show.
const OBSERVER_TEXEL = 1;
// The fourth root of the daylight, for the newer sky of a fade and the older.
const DAYLIGHT_TEXEL = 2;
// Four texels: the `CloudShade` of air/medium.wgsl.
const SHADE_TEXEL = 3;
// The direct light on level ground over the ambient, and the inverse of the share that the observer has of the ambient.
const DIRECT_TEXEL = 7;
const OWN_AMBIENT_TEXEL = 8;
// Then each keyframe that shows has these. The first: its weight, its top row, its horizon less 1, and its `band`.
const FIRST_KEYFRAME_TEXEL = 9;
const KEYFRAME_TEXELS = 18;
// Each map's left and top within the keyframe, and the distances from its first texel to its last, or a strip's.
const MAP_TEXEL = 1;
// The light's lean, which is its run for each unit of rise, and where the observer is on the shadow map.
const LEAN_TEXEL = 6;
// Two texels: the shadow map's heights, and the inverse of each one's gap to the next.
const HEIGHTS_TEXEL = 7;
const FINENESS_TEXEL = 9;
// For each deck, how far the observer has moved through it since the keyframe, in metres.
const SHIFT_TEXEL = 10;

const ROOT_HALF = 0.70710678;

// It is 0 at the zenith and 1 on the level.
fn stereographicRadius(direction: vec3f) -> f32 {
  let level = max(length(direction.xz), 1e-6);
  let sum = length(direction) + abs(direction.y);
  return select(level / sum, sum / level, direction.y < 0.0);
}

// A place on one side's maps.
struct Bearing {
  // 1 for the lower side.
  side: i32,
  // From −1 to 1 across the map, or across one of its strips.
  square: vec2f,
  strip: f32,
}

// The elliptical grid mapping. It has no crease, which would show as a seam wherever texels do.
fn discOfSquare(square: vec2f) -> vec2f { return square * sqrt(1.0 - 0.5 * square.yx * square.yx); }

fn squareOfDisc(disc: vec2f) -> vec2f {
  let middle = 0.5 + 0.25 * (disc * disc - disc.yx * disc.yx);
  return sqrt(max(middle + ROOT_HALF * disc, vec2f(0.0))) - sqrt(max(middle - ROOT_HALF * disc, vec2f(0.0)));
}

// `band` is the share of a disc's radius that has about half of a strip's rows. It is negative for the lower side, and 0 for neither.
fn hasStrips(band: f32, isBelow: bool) -> bool { return select(band, -band, isBelow) > 0.0; }

fn bearingOf(direction: vec3f, radius: f32, horizon: f32, band: f32, isBelow: bool) -> Bearing {
  let ring = min(select(radius / horizon, horizon / radius, isBelow), 1.0);
  let side = select(0, 1, isBelow);
  if (!hasStrips(band, isBelow)) { return Bearing(side, squareOfDisc(direction.xz * (ring / max(length(direction.xz), 1e-6))), 0.0); }
  let isAcross = abs(direction.x) > abs(direction.z);
  let turned = select(direction.xz, direction.zx, isAcross);
  let inwards = (1.0 - ring) * (1.0 + abs(band)) / (1.0 - ring + abs(band));
  let onStrip = vec2f(turned.x / max(abs(turned.y), 1e-6), 1.0 - 2.0 * inwards);
  return Bearing(side, onStrip, select(0.0, 2.0, isAcross) + select(0.0, 1.0, turned.y < 0.0));
}

fn discOfStrip(place: vec2f, strip: f32, band: f32) -> vec2f {
  let turned = normalize(vec2f(place.x, select(1.0, -1.0, strip == 1.0 || strip == 3.0)));
  let inwards = 0.5 - 0.5 * place.y;
  return select(turned, turned.yx, strip > 1.5) * (1.0 - abs(band) * inwards / (1.0 + abs(band) - inwards));
}

fn directionOfDisc(disc: vec2f, horizon: f32, isBelow: bool) -> vec3f {
  let fromPole = disc * select(horizon, 1.0 / horizon, isBelow);
  let square = dot(fromPole, fromPole);
  return vec3f(2.0 * fromPole.x, select(1.0 - square, square - 1.0, isBelow), 2.0 * fromPole.y) / (1.0 + square);
}

const SHADOW_STRETCH = 1.0 + 1.0 / SHADOW_REACH;

// From a point on the shadow map's plane, to the map. Beyond its reach it gives the border.
fn shadowSquareOf(point: vec2f, fineness: f32) -> vec2f {
  return clamp(SHADOW_STRETCH * point / (abs(point) + fineness), vec2f(-1.0), vec2f(1.0));
}

fn shadowPointOf(square: vec2f, fineness: f32) -> vec2f { return fineness * square / (SHADOW_STRETCH - abs(square)); }
