// The air between the observer and the clouds along one ray, marched a stretch at a time.
import package::layers::air::medium::{Path, parcelAt, selfShadowed, stepAt};
import package::layers::air::scattering::{phasesAt, scatteredGlowOf, shadeAt, sourceAt};
import package::layers::clouds::params::params;

// The most steps in a stretch, and the kilometres for which it takes each.
const AIR_STEPS = 4.0;
const AIR_STEP = 2.0;
// A stretch that is shorter than this share of the way so far adds nothing that would show.
const NEGLIGIBLE_STRETCH = 0.03;
// Clouds stand in damper air than the rest of the sky. This adds to the optical depth before far ones, which would
// otherwise crowd at the horizon as a speckle.
const HUMIDITY = 3.4;
const DAMP_GLOW = 0.25;
// By day that air is brighter than the clear horizon, and the eye discounts this share of the yellow of distance.
const DAMP_GAIN = 1.6;
const WHITENING = 0.5;
const HUMID_DISTANCE = 40.0;

struct AirBefore {
  distance: f32,
  transmittance: vec3f,
  inScattering: vec3f,
}

// The air begins at its top, for an observer who is above that.
fn airAtStart(path: Path) -> AirBefore { return AirBefore(max(path.lowest - path.before * path.before, 0.0), vec3f(1.0), vec3f(0.0)); }

fn signedRoot(value: f32) -> f32 { return sign(value) * sqrt(abs(value)); }

fn airAsFarAs(distance: f32, nearer: AirBefore, path: Path, direction: vec3f) -> AirBefore {
  let medium = params.medium;
  var air = nearer;
  if (distance - nearer.distance > NEGLIGIBLE_STRETCH * min(distance, 30.0)) {
    // The steps crowd into the thickest air, as those of the sky's own table do.
    let first = signedRoot(nearer.distance - path.lowest);
    let steps = min(ceil((distance - nearer.distance) * (1.0 / AIR_STEP)), AIR_STEPS);
    let stride = (signedRoot(distance - path.lowest) - first) / steps;
    for (var i = 1.0; i <= steps; i += 1.0) {
      let root = first + i * stride;
      let end = path.lowest + root * abs(root);
      let step = stepAt(medium, path, 0.5 * (air.distance + end), end - air.distance);
      let parcel = parcelAt(medium, step.height);
      var source = vec3f(0.0);
      for (var j = 0u; j < params.brightCount; j++) {
        let towards = params.lights[j].towards;
        let cosine = ((medium.radius + params.height) * towards.y + step.distance * dot(direction, towards)) / step.radius;
        let phases = phasesAt(dot(direction, towards), medium.asymmetry);
        source += params.lights[j].colour * sourceAt(medium, parcel, step.height, cosine, phases, params.multiple, shadeAt(medium, step.height));
      }
      air.inScattering += air.transmittance * selfShadowed(parcel.extinction * step.length, step.length) * source;
      air.transmittance *= exp(-parcel.extinction * step.length);
      air.distance = end;
    }
  }
  return air;
}

// What the eye gets from an opaque thing of this radiance.
fn seenThrough(air: AirBefore, radiance: vec3f) -> vec3f {
  let opacity = 1.0 - air.transmittance;
  let airlight = params.shine * (air.inScattering + scatteredGlowOf(params.medium, params.townGlow, params.airglow, opacity));
  let sunniness = shadeAt(params.medium, params.height).x * smoothstep(0.0, 0.25, params.keyLight.y);
  let transmittance = mix(air.transmittance, vec3f(air.transmittance.g), WHITENING * sunniness);
  let kept = transmittance * exp(-HUMIDITY * opacity.g * opacity.g * min(air.distance / HUMID_DISTANCE, 2.0));
  let tint = params.medium.clouds.tint;
  let damp = airlight / max(opacity, vec3f(1e-6)) * mix(tint, tint * tint * DAMP_GAIN, sunniness);
  // That air is lit by the clouds in it, so it keeps some of their light.
  return radiance * kept + airlight + mix(damp, radiance, DAMP_GLOW * opacity.g) * (transmittance - kept);
}
