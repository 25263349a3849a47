// What a jump adds to the streaks. Directions are in axes whose Y is the heading, and `jump` is 1 at full speed.
import package::layers::parts::grid::gridAround;
import package::math::hash::{hashCell, unitFloat};

const LUMINANCE = vec3f(0.2126, 0.7152, 0.0722);
// Each has a luminance of 1.
const AHEAD = vec3f(0.48, 0.983, 2.7);
const BEHIND = vec3f(1.9, 0.8, 0.33);
// How far a full jump moves a colour to those.
const SHIFT = 0.75;

// It keeps the luminance, so a streak keeps its flux.
fn blueShifted(light: vec3f, direction: vec3f, jump: f32) -> vec3f {
  let lean = 0.35 + direction.y;
  return mix(light, dot(light, LUMINANCE) * select(BEHIND, AHEAD, lean > 0.0), min(SHIFT * jump * min(abs(lean), 1.0), 1.0));
}

// In [0, 1]. It repeats after `period` cells, so it has no seam round the tunnel and none in time.
fn wallNoise(place: vec2f, period: vec2i) -> f32 {
  let at = place * vec2f(period);
  let low = vec2i(floor(at)) & (period - 1);
  let high = (low + 1) & (period - 1);
  let share = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
  let seed = u32(period.x);
  let near = mix(unitFloat(hashCell(low, seed)), unitFloat(hashCell(vec2i(high.x, low.y), seed)), share.x);
  let far = mix(unitFloat(hashCell(vec2i(low.x, high.y), seed)), unitFloat(hashCell(high, seed)), share.x);
  return mix(near, far, share.y);
}

const WALL = vec3f(0.1, 0.3, 1.0);
const MOUTH = vec3f(0.22, 0.52, 1.3);
const THROAT = vec3f(0.8, 0.92, 1.0);
// The tunnel's radius, as a share of the length after which its wall repeats.
const BORE = 0.03;

// The far stars' light, gathered ahead: a bright mouth, and rays that flow from it along the wall of a tunnel.
fn tunnelGlow(direction: vec3f, jump: f32, flow: f32) -> vec3f {
  let fromAxis = length(direction.xz);
  let wall = vec2f(gridAround(direction), flow + BORE * direction.y / (fromAxis + 0.05));
  let rays = 0.55 * wallNoise(wall, vec2i(32, 16)) + 0.45 * wallNoise(wall, vec2i(128, 8));
  // The square of the chord from the heading.
  let away = 2.0 - 2.0 * direction.y;
  // Rays would alias where they meet.
  let streaming = mix(0.3, 2.0 * rays * rays * rays, fromAxis / (fromAxis + 0.06));
  let mouth = 1.0 / (1.0 + away * 120.0);
  let throat = 1.0 / (1.0 + away * 900.0);
  return jump * jump * (WALL * (streaming * 0.7 / (1.0 + 9.0 * away)) + MOUTH * (2.0 * mouth * (0.7 + streaming)) + THROAT * (12.0 * throat * throat));
}

// Gas and galaxies stand still, so they recede behind the tunnel.
fn tunnelTransmittance(jump: f32) -> f32 { return 1.0 / (1.0 + 9.0 * jump * jump); }
