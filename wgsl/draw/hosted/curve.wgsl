// warpsky's tone mapping, for a whole scene. The entry point only tells the build what to keep.
// three.js includes it in OutputPass, whose language is GLSL ES 1.00: so no `select`, and no unsigned integers.
import package::math::colour::toneMap;

fn warpskyCurve(radiance: vec3f) -> vec3f { return toneMap(max(radiance, vec3f(0.0))); }

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f { return warpskyCurve(given.xyz).xyzz; }
