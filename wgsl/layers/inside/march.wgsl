// Follows a ray out through the lattice's spheres. It gathers amounts and not colours, so that dust changes no hue.
import package::layers::inside::erosion::{Surface, eroded};
import package::layers::inside::reach::EROSION_REACH;
import package::layers::inside::clearing::{clearingAt, clearingLight, sphereAfter};
import package::layers::inside::gas::{gasDensity, outflowAt};
import package::layers::inside::lattice::{placeOf, addressOf, codesOf, depthOf, lightOf, radiusOf, GROWTH, SPHERES, NEXT_COLUMN, NEXT_ROW};
import package::layers::inside::surroundings::params;
import package::job::table::tableWord;

// The sphere on which the stars lie.
const STAR_SPHERE = 21;
// A ray ends when this much of it is left.
const SPENT = 0.006;

const GAS_LIGHT = 0.66;

// Optical depth over a unit of length: for each unit of depth in a cloud, and in the haze at its surface.
const HARDNESS = 1200.0;
const HAZE = 1.0;
// The haze ends this far outside a cloud.
const HAZE_REACH = 0.122;
const ALBEDO = 0.08;
const RELIEF = 0.3;
// Light fades by e over this depth of cloud.
const PENETRATION = 0.04;
// What still lights a cloud in full shadow.
const AMBIENT = 0.14;

// The ionisation front, a bright skin on the side that faces the stars.
const FRONT_WIDTH = 0.009;
const FRONT_LIGHT = 2.4;
const FRONT_SIDELIGHT = 0.3;

struct Gathered {
  gas: f32,
  // The same, weighted by the starlight that falls on it.
  heatedGas: f32,
  cloud: f32,
  // What each of the two groups of stars has lit.
  byGroup: vec2f,
  through: f32,
  throughToStars: f32,
}

fn cornerShares(within: vec2f) -> vec4f {
  let rest = 1.0 - within;
  return vec4f(rest.x * rest.y, within.x * rest.y, rest.x * within.y, within.x * within.y);
}

// `steps` leads from a cell's first corner to those beside it and above it.
fn codesBetween(at: u32, steps: vec2u, shares: vec4f) -> vec3f {
  return codesOf(tableWord(at)) * shares.x + codesOf(tableWord(at + steps.x)) * shares.y
    + codesOf(tableWord(at + steps.y)) * shares.z + codesOf(tableWord(at + steps.y + steps.x)) * shares.w;
}

fn extinction(surface: Surface) -> f32 {
  let outflow = outflowAt(surface.depth);
  return params.dust * (HARDNESS * max(surface.depth, 0.0) + HAZE * (outflow * outflow) * (outflow * outflow));
}

fn reflectance(surface: Surface) -> f32 { return ALBEDO * exp(RELIEF * surface.facing - max(surface.depth, 0.0) * (1.0 / PENETRATION)); }

fn frontDensity(surface: Surface) -> f32 {
  return FRONT_LIGHT * params.rims * surface.grazing * exp(abs(surface.depth) * (-1.0 / FRONT_WIDTH)) * clamp(FRONT_SIDELIGHT + surface.facing, 0.0, 3.0);
}

// The lattice is read along `lookup`, which is near `direction`.
fn march(direction: vec3f, lookup: vec3f, wisps: vec2f) -> Gathered {
  let place = placeOf(lookup);
  let address = addressOf(floor(place));
  let shares = cornerShares(fract(place.xy));
  let clearing = clearingAt(floor(place));
  let first = sphereAfter(clearing);
  let inClearing = clearingLight(codesBetween(clearing, vec2u(1u, 2u), shares)) * (GAS_LIGHT * params.glow * wisps.x);
  var sum = Gathered(inClearing.y + inClearing.z + 1e-9, inClearing.x, 0.0, inClearing.yz + 1e-9, 1.0, 0.0);
  var radius = radiusOf(first);
  // A rim that is as bright all round looks drawn.
  let patchiness = wisps.x * min(0.8 * wisps.x, 1.2);
  for (var sphere = first; sphere < SPHERES && sum.through > 0.0; sphere++) {
    let codes = codesBetween(address + u32(sphere), vec2u(NEXT_COLUMN, NEXT_ROW), shares);
    let stride = radius * GROWTH;
    let groups = lightOf(codes);
    let light = groups.x + groups.y;
    var depth = depthOf(codes);
    // The length of the step, times the mean share of its light that arrives.
    var seen = stride * sum.through;
    if (depth > -EROSION_REACH) {
      let surface = eroded(depth, direction, radius, sum.through);
      depth = surface.depth;
      let opacity = (1.0 - exp(-stride * extinction(surface))) * saturate(2.0 + surface.depth * (2.0 / HAZE_REACH));
      seen *= 1.0 - 0.5 * opacity;
      let cloud = sum.through * opacity * reflectance(surface) + seen * frontDensity(surface) * patchiness;
      sum.cloud += cloud * (light + AMBIENT);
      sum.byGroup += groups * cloud;
      sum.through = max(sum.through - opacity * (sum.through + SPENT), 0.0);
    }
    let gas = GAS_LIGHT * params.glow * seen * gasDensity(outflowAt(depth), wisps, sphere);
    sum.gas += gas * light;
    sum.heatedGas += gas * light * light;
    sum.byGroup += groups * gas;
    sum.throughToStars += select(0.0, sum.through, sphere == STAR_SPHERE);
    radius *= exp(GROWTH);
  }
  return sum;
}
