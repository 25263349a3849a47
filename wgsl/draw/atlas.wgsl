// The texture that holds the insets' images.
@group(0) @binding(2) var warpskyInsets: texture_2d<f32>;

fn atlasTexel(texel: vec2i) -> vec4f { return textureLoad(warpskyInsets, texel, 0); }
