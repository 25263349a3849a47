// The twin of backdrop.fragment.glsl.
var warpskyFar: texture_cube<f32>;
var warpskyFarSampler: sampler;
uniform light: vec4f;
uniform air: vec4f;
uniform coding: vec4f;
varying ray: vec3f;

#ifdef SWITCHES
var warpskyState: texture_2d<u32>;
var warpskyInsets: texture_2d<f32>;
var warpskyStars: texture_2d<u32>;
var warpskyOutgoing: texture_cube<f32>;
var warpskyFrames: texture_2d<f32>;
var warpskyMedium: texture_2d<f32>;
var warpskyDetail: texture_2d<u32>;
#library colour
#else
#library plain
#endif

#ifdef OUTPUT_COUNT
uniform toClip: mat4x4f;
uniform toLastClip: mat4x4f;
uniform wall: vec4f;
#library motion

fn outputAt(index: i32, colour: vec4f) -> vec4f {
  let motion = warpskyMotion(fragmentInputs.ray, uniforms.toClip, uniforms.toLastClip);
#ifdef DEPTH_OUTPUT
  if (index == DEPTH_OUTPUT) { return vec4f(uniforms.wall.w, 0.0, 0.0, 1.0); }
#endif
#ifdef SCREEN_DEPTH_OUTPUT
  if (index == SCREEN_DEPTH_OUTPUT) { return vec4f(fragmentInputs.position.z, 0.0, 0.0, 1.0); }
#endif
#ifdef NORMAL_OUTPUT
  if (index == NORMAL_OUTPUT) { return vec4f(uniforms.wall.xyz, 1.0); }
#endif
#ifdef PACKED_MOTION_OUTPUT
  if (index == PACKED_MOTION_OUTPUT) { return vec4f(warpskyPackedMotion(motion), 0.0, 1.0); }
#endif
#ifdef MOTION_OUTPUT
  if (index == MOTION_OUTPUT) { return vec4f(-motion, 0.0, 1.0); }
#endif
  return select(vec4f(0.0), colour, index == 0);
}
#endif

#include<helperFunctions>
#include<imageProcessingDeclaration>
#include<imageProcessingFunctions>

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let ray = fragmentInputs.ray;
#ifdef SWITCHES
  var colour = warpskyColour(ray, fragmentInputs.position.xy, uniforms.light, uniforms.air, uniforms.coding);
  if (uniforms.coding.y > 0.0) { colour = toLinearSpaceVec3(colour); }
#else
  var colour = warpskyPlain(vec3f(ray.xy, -ray.z), uniforms.light.w, uniforms.coding.w);
#endif
#ifndef IMAGEPROCESSINGPOSTPROCESS
  colour = applyImageProcessing(vec4f(colour, 1.0)).rgb;
  if (uniforms.coding.z == 0.0) { colour = max(colour + dither(fragmentInputs.position.xy, 0.49), vec3f(0.0)); }
#endif
  let blended = vec4f(colour, 1.0) * uniforms.air.x;
#ifdef OUTPUT_COUNT
#include<warpskyOutput>[0..8]
#else
  fragmentOutputs.color = blended;
#endif
}
