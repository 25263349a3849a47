precision highp float;
precision highp int;
uniform highp samplerCube warpskyFar;
uniform vec4 light;
uniform vec4 air;
uniform vec4 coding;
varying vec3 ray;

// Only a sharp sky has switches. See wgsl/draw/switches.wgsl.
#ifdef SWITCHES
uniform highp usampler2D warpskyState;
uniform highp sampler2D warpskyInsets;
uniform highp usampler2D warpskyStars;
uniform highp samplerCube warpskyOutgoing;
uniform highp sampler2D warpskyFrames;
uniform highp sampler2D warpskyMedium;
uniform highp usampler2D warpskyDetail;
#library colour
#else
#library plain
#endif

// In a pre-pass. src/hosts/babylon/prepass.ts defines the outputs' numbers.
#ifdef OUTPUT_COUNT
#extension GL_EXT_draw_buffers : require
layout(location = 0) out highp vec4 glFragData[OUTPUT_COUNT];
uniform mat4 toClip;
uniform mat4 toLastClip;
uniform vec4 wall;
#library motion

vec4 outputAt(int index, vec4 colour) {
  vec2 motion = warpskyMotion(ray, toClip, toLastClip);
#ifdef DEPTH_OUTPUT
  if (index == DEPTH_OUTPUT) { return vec4(wall.w, 0.0, 0.0, 1.0); }
#endif
#ifdef SCREEN_DEPTH_OUTPUT
  if (index == SCREEN_DEPTH_OUTPUT) { return vec4(gl_FragCoord.z, 0.0, 0.0, 1.0); }
#endif
#ifdef NORMAL_OUTPUT
  if (index == NORMAL_OUTPUT) { return vec4(wall.xyz, 1.0); }
#endif
#ifdef PACKED_MOTION_OUTPUT
  if (index == PACKED_MOTION_OUTPUT) { return vec4(warpskyPackedMotion(motion), 0.0, 1.0); }
#endif
#ifdef MOTION_OUTPUT
  if (index == MOTION_OUTPUT) { return vec4(-motion, 0.0, 1.0); }
#endif
  return index == 0 ? colour : vec4(0.0);
}
#endif

#include<helperFunctions>
#include<imageProcessingDeclaration>
#include<imageProcessingFunctions>

void main() {
#ifdef SWITCHES
  vec3 colour = warpskyColour(ray, gl_FragCoord.xy, light, air, coding);
  // Babylon.js encodes with a plain power, and this makes sRGB of it.
  if (coding.y > 0.0) { colour = toLinearSpace(colour); }
#else
  vec3 colour = warpskyPlain(vec3(ray.xy, -ray.z), light.w, coding.w);
#endif
#ifndef IMAGEPROCESSINGPOSTPROCESS
  colour = applyImageProcessing(vec4(colour, 1.0)).rgb;
  if (coding.z == 0.0) { colour = max(colour + dither(gl_FragCoord.xy, 0.49), 0.0); }
#endif
  vec4 blended = vec4(colour, 1.0) * air.x;
#ifdef OUTPUT_COUNT
#include<warpskyOutput>[0..8]
#else
  gl_FragColor = blended;
#endif
}
