// An aurora, which gives light and takes none.
import package::draw::view::{View, withMedium};
import package::layers::aurora::lookUp::auroraLight;
import package::loaders::aurora::loadState;
import package::stack::frameLayout::FrameImage;

struct State {
  curtains: FrameImage,
  // The cosine and sine of its azimuth.
  heading: vec2f,
}

const DISTANCE = 1e5;

fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View {
  let aurora = loadState(row);
  return withMedium(nearer, auroraLight(aurora.curtains, aurora.heading, direction), vec3f(1.0));
}
