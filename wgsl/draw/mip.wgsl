// Fills one mip level from the one above it.
import package::draw::faces::directionOn;
import package::draw::screen::screenCorner;

@group(0) @binding(0) var smoothSampler: sampler;
@group(0) @binding(1) var panorama: texture_2d<f32>;
@group(0) @binding(2) var cube: texture_cube<f32>;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) st: vec2f,
  @location(1) direction: vec3f,
}

// Three vertices a cube face: the first vertex picks the face.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let corner = screenCorner(index % 3u);
  let st = vec2f(corner.x, -corner.y);
  return Corner(vec4f(corner, 0.0, 1.0), st, directionOn(index / 3u, st.x, st.y));
}

@fragment
fn fromPanorama(corner: Corner) -> @location(0) vec4f {
  return textureSampleLevel(panorama, smoothSampler, 0.5 + 0.5 * corner.st, 0.0);
}

@fragment
fn fromCube(corner: Corner) -> @location(0) vec4f {
  return textureSampleLevel(cube, smoothSampler, corner.direction, 0.0);
}
