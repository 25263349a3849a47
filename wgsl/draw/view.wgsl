// What lies between an observer and the sky, as the parts of the draw work it out.
//
// A layer brings a part by having a file wgsl/layers/<layer>/draw.wgsl, which the build finds. The file declares
// `struct State`, and reads it with the functions of `package::loaders::<layer>` (see state.wgsl). Scripts fill it
// through the generated `<layer>Part`. The file also has any of these hooks, in which `row` stands for one sky, since a
// fade shows two, and `pixel` is a pixel's angle in radians:
//
//   fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View
//     Carries a view ray through the layer. Parts take turns outwards from the observer, by their `const DISTANCE`,
//     which is roughly how many metres away they are.
//   fn turn(row: i32, vector: vec3f) -> vec3f
//     Rotates a vector from the world's axes to the sky's.
//   fn pointLights(row: i32, source: vec3f, pixel: f32) -> vec3f
//     The radiance of lights too small for the far image, which is added to the stars'. `source` is in the sky's axes.
//   fn overFar(row: i32, source: vec3f, pixel: f32, far: vec3f) -> vec3f
//     Lays light over that of the far image, behind the insets. Each sky of a fade has its own.
//
// A hook runs only for a sky that has the part's state. A large part that few skies have declares `const IS_RARE = true`,
// which keeps it out of a render bundle's draw until a sky needs it.

struct View {
  // Where in the sky the light comes from, after refraction.
  source: vec3f,
  transmittance: vec3f,
  inScattering: vec3f,
  // The eye's adaptation. It multiplies all but the insets.
  gain: f32,
  // The document's, as a factor. It multiplies only the in-scattering, since the baked images hold it already.
  exposure: f32,
  // How much stars flicker, from 0 to 1.
  twinkle: f32,
  // What is left of the stars of the catalogue and the point lights.
  starlight: f32,
}

fn clearView(direction: vec3f) -> View { return View(direction, vec3f(1.0), vec3f(0.0), 1.0, 1.0, 0.0, 1.0); }

// Adds a medium behind those that the view has crossed.
fn withMedium(nearer: View, inScattering: vec3f, transmittance: vec3f) -> View {
  var view = nearer;
  view.inScattering += nearer.transmittance * inScattering;
  view.transmittance *= transmittance;
  return view;
}

// Light that adds less than this share to a pixel changes no channel by half a code in 255.
const UNSEEN_SHARE = 1.0 / 128.0;
// Stands in for the light of a view that has none.
const NO_LIGHT = 1e-12;

// The share by which a unit of radiance from beyond would brighten a view, before exposure. It is 0 if none gets through.
fn contrastBeyond(view: View) -> f32 {
  let shares = view.transmittance / max(view.inScattering, vec3f(NO_LIGHT));
  return max(shares.r, max(shares.g, shares.b));
}
