// wgsl/stack/frameImage.wgsl for a draw, where all the images share one texture.
import package::draw::state::warpskySampler;
import package::stack::frameLayout::FrameImage;

@group(0) @binding(6) var warpskyFrames: texture_2d<f32>;

fn sampleFrameImage(image: FrameImage, column: f32, row: f32) -> vec4f {
  return textureSampleLevel(warpskyFrames, warpskySampler, vec2f(column, image.top + row) / vec2f(textureDimensions(warpskyFrames)), 0.0);
}

// A list is LIST_WIDTH texels wide, as in src/document/frame-image.ts.
const LIST_WIDTH_BITS = 10u;

fn loadFrameTexel(image: FrameImage, texel: i32) -> vec4f {
  return textureLoad(warpskyFrames, vec2i(texel & ((1i << LIST_WIDTH_BITS) - 1), i32(image.top) + (texel >> LIST_WIDTH_BITS)), 0);
}
