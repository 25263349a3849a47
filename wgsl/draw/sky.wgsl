// The one draw that every host runs: the far image, insets, stars and the layers' parts, and then the target's encoding.
import package::draw::detail::withDetail;
import package::draw::insets::{Seen, insetsAt};
import package::draw::state::{farPeaks, outgoingShare, starGain};
import package::draw::view::{View, contrastBeyond, NO_LIGHT, UNSEEN_SHARE};
import package::layers::parts::glares::{starGlare, glaresNear};
import package::layers::parts::stars::{Occlusion, noOcclusion, starCores, starCount, starSources, pixelAngle, STAR_RADIUS};
import package::layers::stars::peaks::mostFluxAt;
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

// Filtering can leave this much of what is behind a solid body.
const OPAQUE = 1e-6;

// Whether the catalogue is worth searching. A twinkle can double a star.
fn starsShow(pixel: Pixel, source: vec3f, insets: Occlusion) -> bool {
  let contrast = max(contrastBeyond(pixel.view), contrastBeyond(pixel.outgoingView));
  let isHidden = (insets.transmittance < OPAQUE) & (insets.sourcesBehind >= starSources());
  let outshines = (contrast * NO_LIGHT > 0.5) | (mostFluxAt(source, pixel.angle) * contrast > 0.5 * UNSEEN_SHARE * pixel.angle * pixel.angle);
  return (starCount() > 0u) & !isHidden & outshines;
}

// The last sky's stars and point lights show until half way through a fade.
fn starlight(pixel: Pixel, insets: Occlusion, look: Look, height: f32) -> vec3f {
  var row = CURRENT_ROW;
  var view = pixel.view;
  if (outgoingShare() > 0.5) {
    row = OUTGOING_ROW;
    view = pixel.outgoingView;
  }
  var light = pointLightsOfParts(row, view.source, pixel.angle);
  if (starsShow(pixel, view.source, insets)) {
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

fn heightOf(pixel: Pixel, look: Look) -> f32 { return saturate(dot(pixel.direction, look.up)); }

fn withStars(seen: Seen, pixel: Pixel, look: Look, height: f32) -> vec3f {
  var radiance = seen.light + starlight(pixel, seen.occlusion, look, height);
  if (look.extinction > 0.0) { radiance *= exp(-look.extinction * airMass(height) * CLEAR_AIR); }
  // The clouds' shadows on the ground are negative light.
  return clamp(radiance * look.gain, vec3f(0.0), vec3f(look.maxRadiance));
}

// For a sky that never has an inset or a fade.
fn plainRadiance(far: vec3f, pixel: Pixel, look: Look) -> vec3f { return withStars(Seen(far, noOcclusion()), pixel, look, heightOf(pixel, look)); }

// What a pixel has of one sky before its far image is read, which it need not be unless `showsFar`.
struct Front {
  row: i32,
  view: View,
  // The light of the insets and the media.
  seen: Seen,
  showsFar: bool,
}

fn frontOf(row: i32, view: View, farPeak: f32, angle: f32) -> Front {
  let insets = insetsAt(row, view.source, angle);
  let showsFar = (insets.occlusion.transmittance >= OPAQUE) & (farPeak * contrastBeyond(view) > UNSEEN_SHARE * view.exposure);
  let light = insets.light * view.transmittance + view.inScattering * (view.gain * view.exposure);
  return Front(row, view, Seen(light, insets.occlusion), showsFar);
}

fn currentFront(pixel: Pixel) -> Front { return frontOf(CURRENT_ROW, pixel.view, farPeaks().x, pixel.angle); }
fn outgoingFront(pixel: Pixel) -> Front { return frontOf(OUTGOING_ROW, pixel.outgoingView, farPeaks().y, pixel.angle); }

// `far` is what the sky's far image has at the source of the view.
fn seenOf(front: Front, far: vec3f, angle: f32) -> Seen {
  let view = front.view;
  var behind = far;
  if (front.showsFar) { behind = withDetail(far, front.row, view.source, angle); }
  behind = overFarOfParts(front.row, view.source, angle, behind) * (view.gain * front.seen.occlusion.transmittance);
  return Seen(front.seen.light + behind * view.transmittance, front.seen.occlusion);
}

fn faded(current: Seen, last: Seen) -> Seen {
  var seen = current;
  seen.light = mix(seen.light, last.light, outgoingShare());
  seen.occlusion.sourcesBehind = max(seen.occlusion.sourcesBehind, last.occlusion.sourcesBehind);
  seen.occlusion.transmittance = mix(seen.occlusion.transmittance, last.occlusion.transmittance, outgoingShare());
  return seen;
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
