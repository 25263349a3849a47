// The air, from its sky-view table: it adds light, dims and bends what is behind it, and sets the eye's adaptation.
import package::draw::view::{View, withMedium};
import package::layers::air::lookUp::{Horizon, airGain, airRowAt, extinctionAt, inScattering, refracted};
import package::loaders::air::loadState;
import package::stack::frameLayout::FrameImage;

struct State {
  skyView: FrameImage,
  horizon: Horizon,
  // The document's, as a factor.
  exposure: f32,
  // How much stars flicker where the air takes all their light.
  twinkle: f32,
}

const DISTANCE = 8e3;

fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View {
  let air = loadState(row);
  let tableRow = airRowAt(air.horizon, direction, pixel);
  let extinction = extinctionAt(air.skyView, tableRow);
  var view = withMedium(nearer, inScattering(air.skyView, direction, tableRow), extinction.rgb);
  view.source = refracted(nearer.source, extinction.a);
  view.gain = airGain(air.skyView);
  view.exposure = air.exposure;
  view.twinkle = air.twinkle * (1.0 - extinction.g);
  return view;
}
