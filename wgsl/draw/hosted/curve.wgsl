// warpsky's tone mapping, for a whole scene. The entry point only tells the build what to keep.
import package::math::colour::{toneMap, encodeSrgb};

fn warpskyCurve(radiance: vec3f) -> vec3f { return toneMap(max(radiance, vec3f(0.0))); }
fn warpskySrgb(colour: vec3f) -> vec3f { return encodeSrgb(colour); }

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f { return warpskySrgb(warpskyCurve(given.xyz)).xyzz; }
