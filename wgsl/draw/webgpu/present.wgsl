// What the entry points for raw WebGPU share: the camera, and what the target is like.
import package::draw::screen::screenCorner;
import package::draw::sky::{Look, Encoding, encoded};

struct Frame {
  // Takes (x, y, 1) in clip space to a direction in the sky.
  rays: mat3x3f,
  look: Look,
}

@group(1) @binding(0) var<uniform> params: Frame;

override FAR_DEPTH = 1.0;
override IS_DOME = false;
// The members of Encoding.
override TONE_MAP = true;
override ENCODE = true;
override DITHER = 0.0;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) ray: vec3f,
}

fn cornerOf(index: u32) -> Corner {
  let corner = screenCorner(index);
  return Corner(vec4f(corner, FAR_DEPTH, 1.0), params.rays * vec3f(corner, 1.0));
}

// The sky, and nothing for three more targets.
struct Padded {
  @location(0) sky: vec4f,
  @location(1) second: vec4f,
  @location(2) third: vec4f,
  @location(3) fourth: vec4f,
}

fn pad(colour: vec4f) -> Padded { return Padded(colour, vec4f(), vec4f(), vec4f()); }

// A dome fades in over this much height.
const HORIZON = 0.08;

// Premultiplied by the opacity.
fn present(radiance: vec3f, corner: Corner) -> vec4f {
  var opacity = params.look.opacity;
  if (IS_DOME) { opacity *= smoothstep(0.0, HORIZON, normalize(corner.ray).y); }
  return vec4f(encoded(radiance, corner.position.xy, Encoding(TONE_MAP, ENCODE, DITHER)), 1.0) * opacity;
}
