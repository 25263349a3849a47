// Draws an image that was baked through the same camera, stretched over the screen.
import package::draw::sky::{pixelOf, plainRadiance};
import package::draw::state::warpskySampler;
import package::draw::webgpu::present::{Corner, Padded, cornerOf, pad, present, params};

@group(0) @binding(4) var image: texture_2d<f32>;

fn colourAt(corner: Corner) -> vec4f {
  // The camera's axes are perpendicular, so each gives back its own part of clip space.
  let clip = (corner.ray * params.rays).xy / vec2f(dot(params.rays[0], params.rays[0]), -dot(params.rays[1], params.rays[1]));
  let margin = 0.5 / vec2f(textureDimensions(image));
  let colour = textureSampleLevel(image, warpskySampler, clamp(0.5 + 0.5 * clip, margin, 1.0 - margin), 0.0).rgb;
  return present(plainRadiance(colour, pixelOf(corner.ray), params.look), corner);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner { return cornerOf(index); }

@fragment
fn single(corner: Corner) -> @location(0) vec4f { return colourAt(corner); }

@fragment
fn padded(corner: Corner) -> Padded { return pad(colourAt(corner)); }
