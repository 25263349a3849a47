// Adds an aurora to a bake, from the image of its curtains. draw.wgsl does the same in a draw.
import package::job::tile::texelIndex;
import package::layers::aurora::lookUp::auroraLight;
import package::stack::composite::addLight;
import package::stack::frameLayout::FrameImage;
import package::stack::projection::directionOf;

struct Aurora {
  toSky: mat3x3f,
  curtains: FrameImage,
  // The cosine and sine of its azimuth.
  heading: vec2f,
}

@group(0) @binding(1) var<uniform> params: Aurora;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  addLight(texelIndex(id), auroraLight(params.curtains, params.heading, directionOf(id) * params.toSky));
}
