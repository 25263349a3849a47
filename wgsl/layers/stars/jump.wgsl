// What a jump adds to the streaks. Directions are in axes whose Y is the heading, and `jump` is 1 at full speed.
import package::layers::parts::grid::gridAround;
import package::math::angles::turn;
import package::math::complex::multiply;
import package::math::hash::hashCell;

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

// A complex number for each of `count` rays round the tunnel, with parts from −1 to 1, and blends of them between.
fn rayNoise(around: f32, count: i32) -> vec2f {
  let at = around * f32(count);
  let ray = i32(at);
  let bits = vec2u(hashCell(vec2i(ray & (count - 1), count), 0u), hashCell(vec2i((ray + 1) & (count - 1), count), 0u));
  let parts = vec4f(vec4i(vec4u(bits >> vec2u(16u), bits & vec2u(0xffffu)))) / 32768.0 - 1.0;
  return mix(parts.xz, parts.yw, smoothstep(0.0, 1.0, fract(at)));
}

// Complex numbers, from src/layers/stars/tunnel.ts.
struct Tunnel {
  // Of the waves that run along its wall, as they pass the observer.
  phase: vec2f,
  // Turns its rays, so that they keep still as the heading changes.
  twist: vec2f,
}

const WALL = vec3f(0.1, 0.3, 1.0);
const MOUTH = vec3f(0.22, 0.52, 1.3);
const THROAT = vec3f(0.8, 0.92, 1.0);
// The tunnel's radius, in wavelengths.
const BORE = 0.2;

// The far stars' light, gathered ahead: a bright mouth, and rays that flow from it along the wall of a tunnel.
fn tunnelGlow(direction: vec3f, jump: f32, tunnel: Tunnel) -> vec3f {
  let fromAxis = length(direction.xz);
  let level = multiply(direction.xz, tunnel.twist);
  let around = gridAround(vec3f(level.x, 0.0, level.y));
  let wave = multiply(tunnel.phase, turn(BORE * direction.y, fromAxis + 0.05));
  let rays = saturate(0.5 + dot(wave, 0.25 * rayNoise(around, 32) + 0.2 * rayNoise(around, 128)));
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
