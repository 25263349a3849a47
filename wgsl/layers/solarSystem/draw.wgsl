// The planets, as glows that move with no bake.
import package::layers::parts::glares::{glareBlur, glowProfile};
import package::loaders::solarSystem::{loadCount, loadGlows};

struct State {
  // Of glows.
  count: i32,
  // For each glow, its centre and reach, then its flux and core.
  glows: array<vec4f, 30>,
}

// The first of a planet's glows reaches furthest.
const GLOWS_PER_PLANET = 3;

fn pointLights(row: i32, source: vec3f, pixel: f32) -> vec3f {
  var sum = vec3f(0.0);
  let blur = glareBlur(pixel);
  let count = loadCount(row);
  for (var glow = 0; glow < count; glow++) {
    let place = loadGlows(row, 2 * glow);
    let offset = source - place.xyz;
    let reach = place.w + blur;
    if (length(offset) < reach) {
      let light = loadGlows(row, 2 * glow + 1);
      sum += light.rgb * glowProfile(dot(offset, offset), light.w, reach, blur);
    } else if (glow % GLOWS_PER_PLANET == 0) {
      glow += GLOWS_PER_PLANET - 1;
    }
  }
  return sum;
}
