// How an observer sees a sky: turned, through the air or above the ground, and with the planets. A row of zeros changes nothing.
import package::draw::state::stateAt;
import package::layers::parts::glares::{glowProfile, GLARE_MARGIN};
import package::layers::air::lookUp::{Horizon, airGain, airRowAt, extinctionAt, inScattering, refracted, AIR_ROWS_ABOVE, AIR_ROWS_BELOW};
import package::layers::aurora::lookUp::auroraLight;
import package::stack::frameLayout::FrameImage;

// The columns: a quaternion from the world to the sky; the ground's top, the last column in use and the twinkle; the
// air's `Outward` and the document's exposure; the aurora's heading and curtains; the planets' glows.
const TURN = 0;
const GROUND = 1;
const AIR = 2;
const AURORA = 3;
const GLOWS = 4;
// A glow is its centre and reach, then its flux and core. A planet has three, and the first reaches furthest.
const PLANET_COLUMNS = 6;

fn amongStars(row: i32, v: vec3f) -> vec3f {
  let turn = stateAt(TURN, row);
  return v + 2.0 * cross(turn.xyz, cross(turn.xyz, v) + turn.w * v);
}

// What lies between an observer and the sky in one direction.
struct View {
  // Where among the stars the light comes from.
  source: vec3f,
  // Multiplies all but the insets.
  gain: f32,
  through: vec3f,
  light: vec3f,
  twinkle: f32,
}

fn viewAt(row: i32, direction: vec3f, pixel: f32) -> View {
  let ground = stateAt(GROUND, row);
  let air = stateAt(AIR, row);
  // With no air there is only the ground. Its top is stored as a direction's y plus 2, so that 0 hides nothing.
  if (air.w == 0.0) { return View(amongStars(row, direction), 1.0, vec3f(clamp(0.5 + (direction.y + 2.0 - ground.x) / pixel, 0.0, 1.0)), vec3f(0.0), 0.0); }
  let skyView = FrameImage(vec2f(0.0), air.z);
  let airRow = airRowAt(Horizon(air.x, air.y), direction, pixel);
  let extinction = extinctionAt(skyView, airRow);
  let through = extinction.rgb;
  let aurora = stateAt(AURORA, row);
  let curtains = FrameImage(vec2f(0.0, aurora.z + 1.0), air.z + AIR_ROWS_BELOW + AIR_ROWS_ABOVE);
  let light = inScattering(skyView, direction, airRow) + through * auroraLight(curtains, aurora.xy, direction);
  let gain = airGain(skyView);
  return View(amongStars(row, refracted(direction, extinction.a)), gain, through, light * (gain * air.w), ground.z * (1.0 - through.g));
}

fn planetsAt(row: i32, direction: vec3f, pixel: f32) -> vec3f {
  var sum = vec3f(0.0);
  let blur = min(2.0 * pixel, GLARE_MARGIN);
  for (var column = GLOWS; column < i32(stateAt(GROUND, row).y); column += 2) {
    let glow = stateAt(column, row);
    let offset = direction - glow.xyz;
    if (length(offset) < glow.w + blur) {
      let light = stateAt(column + 1, row);
      sum += light.rgb * glowProfile(dot(offset, offset), light.w, glow.w + blur, blur);
    } else if (column % PLANET_COLUMNS == GLOWS) {
      column += PLANET_COLUMNS - 2;
    }
  }
  return sum;
}
