// What an engine's fragment shader calls for a sky that is only a cube. The entry point only tells the build what to keep.
import package::draw::farCube::warpskyFar;
import package::draw::state::warpskySampler;

// `direction` is in the cube's own axes.
fn warpskyPlain(direction: vec3f, gain: f32, maxRadiance: f32) -> vec3f {
  return min(textureSample(warpskyFar, warpskySampler, direction).rgb * gain, vec3f(maxRadiance));
}

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f { return warpskyPlain(given.xyz, given.w, given.w).xyzz; }
