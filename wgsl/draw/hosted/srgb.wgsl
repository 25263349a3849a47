// Apart from the curve, which must also compile as GLSL ES 1.00. The entry point only tells the build what to keep.
import package::math::colour::encodeSrgb;

fn warpskySrgb(colour: vec3f) -> vec3f { return encodeSrgb(colour); }

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f { return warpskySrgb(given.xyz).xyzz; }
