// The near stars of a layer with depth, and their streaks.
import package::draw::view::View;
import package::layers::stars::near::{NearStars, nearStarsAt, paceOf};
import package::loaders::stars::{loadExposure, loadStars};

const IS_RARE = true;

struct State {
  stars: NearStars,
  // The document's, as a factor.
  @align(16) exposure: f32,
}

const DISTANCE = 1e16;

fn traverse(row: i32, direction: vec3f, pixel: f32, nearer: View) -> View {
  var view = nearer;
  view.starlight *= paceOf(loadStars(row).list).farStars;
  return view;
}

fn overFar(row: i32, source: vec3f, pixel: f32, far: vec3f) -> vec3f {
  let veil = nearStarsAt(loadStars(row), source, pixel);
  return far * veil.transmittance + veil.light * loadExposure(row);
}
