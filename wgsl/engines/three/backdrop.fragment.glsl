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

void main() {
#ifdef SWITCHES
  gl_FragColor = vec4(warpskyColour(ray, gl_FragCoord.xy, light, air, coding), 1.0);
#else
  gl_FragColor = vec4(warpskyPlain(vec3(-ray.x, ray.yz), light.w, coding.w), 1.0);
#endif
#include <tonemapping_fragment>
#include <colorspace_fragment>
  gl_FragColor *= air.x;
}
