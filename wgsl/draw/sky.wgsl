// The one draw that every host runs: the far image, insets, stars and the layers' parts, and then the target's encoding.
import package::draw::detail::withDetail;
import package::draw::insets::{Seen, withInsets};
import package::draw::state::{outgoingShare, starGain};
import package::draw::view::View;
import package::layers::parts::glares::{starGlare, glaresNear};
import package::layers::parts::stars::{Occlusion, noOcclusion, starCores, starCount, pixelAngle, STAR_RADIUS};
import package::math::colour::{toneMap, encodeSrgb, decodeSrgb, dither};
import package::parts::{overFarOfParts, pointLightsOfParts, traverseParts, turnByParts, CURRENT_ROW, OUTGOING_ROW};

// The settings that need no bake.
struct Look {
  up: vec3f,
  gain: f32,
  opacity: f32,
  extinction: f32,
  twinkle: f32,
  time: f32,
  maxRadiance: f32,
}

struct Pixel {
  direction: vec3f,
  // How the direction changes from this pixel to its neighbours.
  stepX: vec3f,
  stepY: vec3f,
  angle: f32,
  // Of the sky that is shown, and of the one that is fading out.
  view: View,
  outgoingView: View,
}

// Its source is in the sky's axes.
fn viewAt(row: i32, direction: vec3f, pixel: f32) -> View {
  var view = traverseParts(row, direction, pixel);
  view.source = turnByParts(row, view.source);
  return view;
}

fn pixelOf(ray: vec3f) -> Pixel {
  let direction = normalize(ray);
  let stepX = dpdx(direction);
  let stepY = dpdy(direction);
  let angle = pixelAngle(stepX, stepY);
  let view = viewAt(CURRENT_ROW, direction, angle);
  var last = view;
  if (outgoingShare() > 0.0) { last = viewAt(OUTGOING_ROW, direction, angle); }
  return Pixel(direction, stepX, stepY, angle, view, last);
}

// The optical depth of clear air towards the zenith.
const CLEAR_AIR = vec3f(0.11, 0.18, 0.3);

// Rozenberg's air mass: 1 at the zenith and 40 at the horizon.
fn airMass(height: f32) -> f32 { return 1.0 / (height + 0.025 * exp(-11.0 * height)); }

fn starsThrough(view: View) -> vec3f { return view.transmittance * (view.gain * view.starlight); }

// The last sky's stars and point lights show until half way through a fade.
fn starlight(pixel: Pixel, insets: Occlusion, look: Look, height: f32) -> vec3f {
  var row = CURRENT_ROW;
  var view = pixel.view;
  if (outgoingShare() > 0.5) {
    row = OUTGOING_ROW;
    view = pixel.outgoingView;
  }
  var light = pointLightsOfParts(row, view.source, pixel.angle);
  if (starCount() > 0u) {
    var occlusion = insets;
    occlusion.twinkle = vec2f(max(look.twinkle * (1.0 - 0.6 * height), view.twinkle), look.time);
    light += starCores(view.source, turnByParts(row, pixel.stepX), turnByParts(row, pixel.stepY), STAR_RADIUS * pixel.angle, occlusion);
    light += starGlare(view.source, glaresNear(view.source), pixel.angle, occlusion);
  }
  // Stars that do not dip, as in a change of weather, are seen through both skies.
  if (outgoingShare() > 0.0 && starGain() == 1.0) {
    return light * mix(starsThrough(pixel.view), starsThrough(pixel.outgoingView), outgoingShare());
  }
  return light * view.transmittance * (view.gain * view.starlight * starGain());
}

fn withStars(seen: Seen, pixel: Pixel, look: Look) -> vec3f {
  let height = saturate(dot(pixel.direction, look.up));
  var radiance = seen.light + starlight(pixel, seen.occlusion, look, height);
  if (look.extinction > 0.0) { radiance *= exp(-look.extinction * airMass(height) * CLEAR_AIR); }
  // The clouds' shadows on the ground are negative light.
  return clamp(radiance * look.gain, vec3f(0.0), vec3f(look.maxRadiance));
}

// For a sky that never has an inset or a fade.
fn plainRadiance(far: vec3f, pixel: Pixel, look: Look) -> vec3f { return withStars(Seen(far, noOcclusion()), pixel, look); }

fn seenOf(row: i32, far: vec3f, view: View, angle: f32) -> Seen {
  let seen = withInsets(overFarOfParts(row, view.source, angle, withDetail(far, row, view.source, angle)) * view.gain, row, view.source, angle);
  return Seen(seen.light * view.transmittance + view.inScattering * (view.gain * view.exposure), seen.occlusion);
}

// `far` and `outgoing` are what the far images of this sky and the last have at the sources of the pixel's views.
fn radianceOf(far: vec3f, outgoing: vec3f, pixel: Pixel, look: Look) -> vec3f {
  var seen = seenOf(CURRENT_ROW, far, pixel.view, pixel.angle);
  let share = outgoingShare();
  if (share > 0.0) {
    let last = seenOf(OUTGOING_ROW, outgoing, pixel.outgoingView, pixel.angle);
    seen.light = mix(seen.light, last.light, share);
    seen.occlusion.sourcesBehind = max(seen.occlusion.sourcesBehind, last.occlusion.sourcesBehind);
    seen.occlusion.transmittance = mix(seen.occlusion.transmittance, last.occlusion.transmittance, share);
  }
  return withStars(seen, pixel, look);
}

struct Encoding {
  toneMaps: bool,
  // Whether the shader applies the sRGB curve itself, as a unorm target needs.
  isSrgb: bool,
  // One code value of the target; 0 for float targets.
  dither: f32,
}

fn encoded(radiance: vec3f, position: vec2f, encoding: Encoding) -> vec3f {
  var colour = radiance;
  if (encoding.toneMaps) { colour = toneMap(colour); }
  if (!encoding.isSrgb && encoding.dither == 0.0) { return colour; }
  colour = max(encodeSrgb(colour) + encoding.dither * dither(position, 0u), vec3f(0.0));
  if (encoding.isSrgb) { return colour; }
  return decodeSrgb(colour);
}
