// Evaluates a fractal layer at every pixel, with the functions that its kernels run.
import package::draw::sky::{pixelOf, plainRadiance};
import package::draw::webgpu::present::{Corner, Padded, cornerOf, pad, present, params};
import package::field::escape::{Escape, escape};
import package::field::fbm::{Fbm, fbm};
import package::field::pattern::{Pattern, pattern};
import package::field::value::escapeValue;
import package::field::warp::{Warp, timesSection, perturb};
import package::layers::parts::fractal::{Mapping, Shading, mapToPlane, shade};

struct Live {
  // Indexes EVALUATORS in src/hosts/webgpu/live.ts.
  evaluator: f32,
  valueMode: f32,
  gain: f32,
}

@group(0) @binding(9) var<uniform> liveMapping: Mapping;
@group(0) @binding(10) var<uniform> liveTurbulence: Fbm;
@group(0) @binding(11) var<uniform> liveWarp: Warp;
@group(0) @binding(12) var<uniform> liveShading: Shading;
@group(0) @binding(13) var<uniform> liveEscape: Escape;
@group(0) @binding(14) var<uniform> livePattern: Pattern;
@group(0) @binding(15) var<uniform> liveFbm: Fbm;
@group(0) @binding(16) var<uniform> live: Live;

fn valueAt(point: vec2f, footprint: f32) -> f32 {
  var noise = vec2f(0.0);
  if (liveWarp.amplitude != 0.0) { noise = fbm(liveTurbulence, point, footprint); }
  var z = select(vec2f(1.0, 0.0), point, liveWarp.order == 0u);
  for (var i = 0u; i < liveWarp.order; i++) { z = timesSection(z, point, liveWarp.alphas[i].xy); }
  z = perturb(z, liveWarp.amplitude, noise);
  if (live.evaluator == 1.0) { return pattern(livePattern, z); }
  if (live.evaluator == 2.0) { return fbm(liveFbm, z, footprint).x; }
  return escapeValue(u32(live.valueMode), escape(liveEscape, z), f32(liveEscape.maxIterations));
}

fn colourAt(corner: Corner) -> vec4f {
  let pixel = pixelOf(corner.ray);
  let direction = pixel.direction;
  let point = mapToPlane(liveMapping, direction, pixel.angle);
  var colour = vec3f(0.0);
  if (distance(direction, liveShading.forward) < liveShading.fade.y) {
    colour = live.gain * shade(liveShading, valueAt(point.xy, point.z), direction);
  }
  return present(plainRadiance(colour, pixel, params.look), corner);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner { return cornerOf(index); }

@fragment
fn single(corner: Corner) -> @location(0) vec4f { return colourAt(corner); }

@fragment
fn padded(corner: Corner) -> Padded { return pad(colourAt(corner)); }
