// What an engine's fragment shader calls. The entry point only tells the build what to keep.
import package::draw::farCube::cubeRadiance;
import package::draw::sky::{Look, Encoding, pixelOf, encoded};

// `light`, `air` and `coding.w` are the members of Look, and the rest of `coding` those of Encoding.
fn warpskyColour(ray: vec3f, position: vec2f, light: vec4f, air: vec4f, coding: vec4f) -> vec3f {
  let look = Look(light.xyz, light.w, air.x, air.y, air.z, air.w, coding.w);
  return encoded(cubeRadiance(pixelOf(ray), look), position, Encoding(coding.x > 0.0, coding.y > 0.0, coding.z));
}

@fragment
fn main(@location(0) given: vec4f) -> @location(0) vec4f {
  return warpskyColour(given.xyz, given.xy, given, given, given).xyzz;
}
