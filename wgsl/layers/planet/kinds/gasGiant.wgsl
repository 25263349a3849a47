// Belts and zones of cloud, sheared by jets, and rolled up by vortices where the jets meet.
import package::layers::planet::flow::{Carried, downwind, throughEddies, whirl};
import package::layers::planet::surface::{Surface, bareGround};
import package::layers::planet::terrain::{Spectrum, downToTexel, hillsAt, mottling, noiseAt, resolved, stirred};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, seedOf, LANDMARKS};
import package::math::angles::{angleOf, turn};
import package::math::noise::noise2;
import package::job::tile::texelIndex;

// In radians of latitude, from one belt to the next.
const BELT_PERIOD = 0.5;
const LARGEST_EDDIES = 5.0;
const EDDY_RATIO = 1.22;
// From the largest to about a thousandth of the radius.
const EDDY_SIZES = 26u;
// A storm is this much longer than it is wide.
const OVAL = 1.6;

fn latitudeOf(p: vec3f) -> f32 { return angleOf(p.y, length(p.xz)); }

// x is 1 in the middle of a zone and −1 in a belt; y is the wind, which is fastest between them.
fn bandsAt(latitude: f32) -> vec2f {
  let uneven = noise2(vec2f(3.1 * latitude, 0.4), seedOf(0u)).x;
  return turn(latitude * (0.85 + 0.95 * abs(latitude)) + 0.2 * uneven, BELT_PERIOD);
}

// Belts churn and zones are calm. Towards the poles all is vortices.
fn unrestAt(p: vec3f, bands: vec2f) -> f32 {
  let outbreaks = noiseAt(p * vec3f(1.0, 3.5, 1.0), 1.7, 1u);
  return params.storms * params.storms * saturate(0.42 - 0.28 * bands.x + 1.3 * outbreaks + 0.5 * p.y * p.y * p.y * p.y);
}

struct Storms {
  air: Carried,
  // The share of the great storm, of white ovals, and of the bright collars around both.
  great: f32,
  ovals: f32,
  collars: f32,
}

fn throughStorms(air: Carried) -> Storms {
  var storms = Storms(air, 0.0, 0.0, 0.0);
  for (var i = 0u; i < LANDMARKS; i++) {
    let storm = params.landmarks[i];
    let squash = vec3f(1.0, OVAL, 1.0);
    let offset = (storms.air.point - storm.xyz) * squash;
    let radii = length(offset) / storm.w;
    if (radii < 2.4) {
      let blur = air.width / storm.w;
      let strength = min(params.storms, 1.0) * resolved(0.5 * blur);
      let spin = strength * resolved(2.0 * blur) * (6.0 * exp(-1.1 * radii * radii) + 0.8 * (1.0 - smoothstep(0.8, 2.4, radii)));
      // The bands part around it.
      let parting = strength * (1.0 - smoothstep(0.7, 2.4, radii)) * 0.3;
      let moved = whirl(offset, storm.xyz, spin) * (1.0 - parting) - offset * parting;
      storms.air = Carried(normalize(storms.air.point + moved / squash), storms.air.width * (1.0 + 0.12 * spin));
      let core = strength * (1.0 - smoothstep(0.55 - blur, 1.0 + blur, radii));
      storms.great += select(0.0, core, i == 0u);
      storms.ovals += select(core, 0.0, i == 0u);
      storms.collars += strength * resolved(2.0 * blur) * select(-0.25, 0.45, i == 0u) * exp(-22.0 * (radii - 1.05) * (radii - 1.05));
    }
  }
  return storms;
}

// From the smallest eddies up, so that each rolls up the pattern of those that are larger and stays round itself.
fn throughTurbulence(start: Carried, unrest: f32, sense: f32) -> Carried {
  var air = start;
  var frequency = LARGEST_EDDIES * pow(EDDY_RATIO, f32(EDDY_SIZES));
  for (var index = 100u; index < 100u + EDDY_SIZES; index++) {
    frequency /= EDDY_RATIO;
    if (frequency * air.width < 0.2) {
      air = throughEddies(air, frequency, unrest * sense * mix(2.2, 4.6, smoothstep(LARGEST_EDDIES, 13.0, frequency)), index);
    }
  }
  return air;
}

fn surfaceAt(spot: Spot) -> Surface {
  let here = bandsAt(latitudeOf(spot.point));
  let unrest = min(unrestAt(spot.point, here), 1.6);
  let blown = downwind(spot.point, 0.03 * here.y * params.drift.x);
  let storms = throughStorms(throughTurbulence(Carried(blown, spot.width), unrest, clamp(3.0 * here.x, -1.0, 1.0)));
  let width = storms.air.width;
  let origin = stirred(storms.air.point, 9.0, 0.13 * unrest, 2u);

  let latitude = latitudeOf(origin);
  let bands = bandsAt(latitude);
  let sheared = downwind(origin, 0.07 * bands.y);
  // With no storms to break them up, streaks go right round.
  let shortness = 0.03 + 0.13 * min(params.storms, 1.0);
  let streaks = mottling(sheared * vec3f(shortness, 1.0, shortness), width, Spectrum(11.0, 700.0, 0.76, 10u));
  let billows = hillsAt(sheared * vec3f(0.55, 1.0, 0.55), width, downToTexel(18.0, 0.8, 30u), 0.0);
  let polar = smoothstep(0.6, 1.15, abs(latitude));
  let depth = -0.55 * bands.x * (1.0 - 0.85 * smoothstep(0.25, 0.95, abs(latitude))) * resolved(3.0 * width) + 0.62 * streaks + (0.1 * params.storms + 0.8 * min(unrest, 1.0)) * billows.height
    + 1.5 * (params.lowlands - 0.5) - storms.collars;
  let murk = 1.5 * (depth + 0.25 * polar - 0.12);
  // It never quite levels off, so no belt or zone is flat.
  let belt = 0.48 + 0.66 * murk * inverseSqrt(1.0 + murk * murk);

  let tints = noise2(vec2f(6.0 * latitude + 0.8 * streaks, 7.3), seedOf(3u));
  let stained = mix(params.colour, params.accentColour, saturate(0.1 + 0.9 * tints.x) * 0.55);
  // Where the upper clouds part, clear air over the depths looks blue.
  let clear = dot(params.lowColour, vec3f(0.33)) * vec3f(0.86, 0.93, 1.02);
  let deep = mix(params.lowColour, clear, saturate(0.75 * polar + 1.5 * (tints.y - 0.15)));
  var albedo = stained * pow(deep / stained, vec3f(belt)) * exp(0.12 * params.storms * (billows.height + 0.4 * billows.grain) - 0.25 * polar);
  albedo = mix(albedo, params.accentColour * exp(vec3f(0.45, 0.8, 1.1) * (0.7 * streaks + 0.8 * billows.height)), smoothstep(0.0, 1.1, storms.great * (1.0 + 0.5 * streaks)));
  albedo = mix(albedo, params.colour * (1.05 + 0.35 * billows.height), 0.75 * saturate(storms.ovals));
  return bareGround(albedo, billows.slope * (0.008 * params.relief * (0.3 + unrest)), 0.0);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
