// What every kind of planet's kernel is given, and the spot of ground that a texel shows.
import package::layers::planet::globe::{Globe, rayOf, facingOf, groundOf, widthOf};
import package::layers::planet::surface::{Surface, writeSurface};
import package::stack::composite::emits;
import package::job::tile::{tile, read3, DIRECTION};

const LATTICES = 16u;
const LANDMARKS = 8u;

struct World {
  globe: Globe,
  // From the planet's axes to those that turn with its ground.
  spin: mat3x3f,
  // Random rotations, so that no two lattices of noise line up.
  lattices: array<mat3x3f, 16>,
  // The centres and radii of its largest features: basins, ray craters or storms.
  landmarks: array<vec4f, 8>,
  // Towards the strongest sun, in the ground's axes.
  sun: vec3f,
  seed: u32,
  colour: vec3f,
  lowlands: f32,
  lowColour: vec3f,
  relief: f32,
  accentColour: vec3f,
  craters: f32,
  drift: vec2f,
  clouds: f32,
  storms: f32,
  caps: f32,
  cities: f32,
}

@group(0) @binding(1) var<uniform> params: World;

struct Spot {
  point: vec3f,
  // The width of ground that the texel covers.
  width: f32,
  // Whether the globe reaches the texel at all.
  shows: bool,
}

// Ground near the limb is foreshortened one way only, so blurring by all of that would blur it along the limb too. This
// is how many texels' worth may fall in one.
const MOST_CROWDING = 1.9;

fn spotOn(globe: Globe, spin: mat3x3f, texel: u32) -> Spot {
  let ray = rayOf(globe, read3(DIRECTION, texel) * globe.frame);
  let width = widthOf(ray, tile.footprint);
  let shows = emits() && ray.lead > 0.0 && length(ray.nearest) < 1.0 + 3.0 * width;
  let facing = min(sqrt(facingOf(ray) * facingOf(ray) + 0.5 * width), 1.0);
  return Spot(spin * groundOf(ray), width * max(inverseSqrt(facing), 1.0 / (MOST_CROWDING * facing)), shows);
}

fn spotAt(texel: u32) -> Spot { return spotOn(params.globe, params.spin, texel); }

fn finishSpot(texel: u32, spot: Spot, surface: Surface) {
  var turned = surface;
  turned.slope = (surface.slope - spot.point * dot(surface.slope, spot.point)) * params.spin;
  writeSurface(texel, turned);
}

fn latticeOf(index: u32) -> mat3x3f { return params.lattices[index & (LATTICES - 1u)]; }
fn seedOf(index: u32) -> u32 { return params.seed + index * 0x632be5abu; }

// smoothstep about 0, with an edge no sharper than `blur`.
fn above(value: f32, softness: f32, blur: f32) -> f32 {
  let half = sqrt(softness * softness + blur * blur);
  return smoothstep(-half, half, value);
}
