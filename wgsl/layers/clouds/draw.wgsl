// Clouds, from the keyframes that the runtime marches. Their light holds the air before them, so they come first.
import package::draw::state::warpskySampler;
import package::draw::view::{View, withMedium};
import package::layers::clouds::live::lookUp::cloudsAlong;
import package::loaders::clouds::loadDaylight;

@group(0) @binding(7) var warpskyMedium: texture_2d<f32>;

struct State {
  // The keyframes' unit of light. Both skies of a fade read the same ones, each with its own.
  daylight: f32,
}

const DISTANCE = 2e3;

fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View {
  let clouds = cloudsAlong(warpskyMedium, warpskySampler, direction);
  return withMedium(nearer, clouds.rgb * loadDaylight(row), vec3f(1.0 - clouds.a));
}
