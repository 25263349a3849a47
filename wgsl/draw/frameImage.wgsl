// wgsl/stack/frameImage.wgsl for a draw, where all the images share one texture.
import package::draw::state::warpskySampler;
import package::stack::frameLayout::FrameImage;

@group(0) @binding(6) var warpskyFrames: texture_2d<f32>;

fn sampleFrameImage(image: FrameImage, column: f32, row: f32) -> vec4f {
  return textureSampleLevel(warpskyFrames, warpskySampler, vec2f(column, image.top + row) / vec2f(textureDimensions(warpskyFrames)), 0.0);
}
