// A world's air, and a straight path through it. Lengths are in kilometres.

// Up to four layers of cloud, each as a mean over the ground. src/layers/air/overcast.ts fills it.
struct CloudShade {
  tops: vec4f,
  depths: vec4f,
  // The share of a beam that passes unscattered, and the share that passes at all.
  gaps: vec4f,
  passes: vec4f,
  // Multiplies the light that they scatter.
  tint: vec3f,
}

struct Medium {
  // For each kilometre at the ground. The gas scatters as Rayleigh found, and absorbs nothing.
  gas: vec3f,
  gasHeight: f32,
  hazeScattering: vec3f,
  hazeHeight: f32,
  hazeExtinction: vec3f,
  radius: f32,
  // At its peak.
  ozone: vec3f,
  top: f32,
  // How much the haze scatters forwards.
  asymmetry: vec3f,
  albedo: vec3f,
  clouds: CloudShade,
}

// In scale heights of the gas: 25 and 15 km on Earth.
const OZONE_HEIGHT = 3.125;
const OZONE_HALF_WIDTH = 1.875;

struct Parcel {
  gas: vec3f,
  haze: vec3f,
  extinction: vec3f,
}

fn parcelAt(medium: Medium, height: f32) -> Parcel {
  let gas = medium.gas * exp(-height / medium.gasHeight);
  let haze = exp(-height / medium.hazeHeight);
  let ozone = saturate(1.0 - abs(height / medium.gasHeight - OZONE_HEIGHT) / OZONE_HALF_WIDTH);
  return Parcel(gas, medium.hazeScattering * haze, gas + medium.hazeExtinction * haze + medium.ozone * ozone);
}

// The square of the distance to the horizon. Heights go by it, since a radius in f32 would lose the metres.
fn horizonSquared(medium: Medium, height: f32) -> f32 { return height * (2.0 * medium.radius + height); }

struct Path {
  // At its origin: the distance from the centre times the cosine from the zenith, and `horizonSquared`.
  climb: f32,
  lift: f32,
  // The distance along it at which the air is thickest.
  lowest: f32,
  // The square roots of its lengths before that and after. Steps that are even in these crowd into the thick air.
  before: f32,
  after: f32,
}

fn pathFrom(medium: Medium, height: f32, cosine: f32, meetsGround: bool) -> Path {
  let climb = (medium.radius + height) * cosine;
  let lift = horizonSquared(medium, height);
  let toTop = sqrt(max(climb * climb - lift + horizonSquared(medium, medium.top), 0.0));
  let start = max(-climb - toTop, 0.0);
  let end = max(select(toTop, -sqrt(max(climb * climb - lift, 0.0)), meetsGround) - climb, start);
  let lowest = clamp(-climb, start, end);
  return Path(climb, lift, lowest, sqrt(lowest - start), sqrt(end - lowest));
}

struct Step {
  distance: f32,
  length: f32,
  height: f32,
  radius: f32,
}

fn stepAt(medium: Medium, path: Path, distance: f32, length: f32) -> Step {
  let lift = max(path.lift + distance * (2.0 * path.climb + distance), 0.0);
  let radius = sqrt(medium.radius * medium.radius + lift);
  return Step(distance, length, lift / (radius + medium.radius), radius);
}

fn stepOf(medium: Medium, path: Path, index: f32, count: f32) -> Step {
  let stride = (path.before + path.after) / count;
  let near = index * stride - path.before;
  let far = near + stride;
  let ends = vec2f(near * abs(near), far * abs(far));
  return stepAt(medium, path, path.lowest + 0.5 * (ends.x + ends.y), ends.y - ends.x);
}

// What the light made along a step keeps of itself, times the step's length.
fn selfShadowed(depth: vec3f, length: f32) -> vec3f {
  return length * select((1.0 - exp(-depth)) / max(depth, vec3f(0.01)), 1.0 - 0.5 * depth, depth < vec3f(0.01));
}
