// The slope in a window of a picture that holds numbers, such as heights.
import package::job::table::table1;
import package::pictures::window::{Window, tapsAt};

// A cubic B-spline's, whose slope has no steps at texels.
fn smoothWeights(t: f32) -> vec4f {
  return (vec4f(1.0, 4.0, 1.0, 0.0) + t * (vec4f(-3.0, 0.0, 3.0, 0.0) + t * (vec4f(3.0, -6.0, 3.0, 0.0) + t * vec4f(-1.0, 3.0, -3.0, 1.0)))) / 6.0;
}

fn slopeWeights(t: f32) -> vec4f {
  return 0.5 * (vec4f(-1.0, 0.0, 1.0, 0.0) + t * (vec4f(2.0, -4.0, 2.0, 0.0) + t * vec4f(-1.0, 3.0, -3.0, 1.0)));
}

fn valueRow(first: u32) -> vec4f { return vec4f(table1(first), table1(first + 1u), table1(first + 2u), table1(first + 3u)); }

// The changes from one texel to the next, across and down.
fn slopeAt(window: Window, place: vec2f) -> vec2f {
  let taps = tapsAt(window, place);
  let first = valueRow(taps.first);
  let second = valueRow(taps.first + taps.stride);
  let third = valueRow(taps.first + 2u * taps.stride);
  let fourth = valueRow(taps.first + 3u * taps.stride);
  let even = smoothWeights(taps.share.y);
  let rising = slopeWeights(taps.share.y);
  return vec2f(
    dot(first * even.x + second * even.y + third * even.z + fourth * even.w, slopeWeights(taps.share.x)),
    dot(first * rising.x + second * rising.y + third * rising.z + fourth * rising.w, smoothWeights(taps.share.x)),
  );
}
