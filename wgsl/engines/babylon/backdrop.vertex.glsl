// One triangle over the whole view, at the far plane. `far` is that plane's depth, and the way in which depth grows.
precision highp float;
attribute vec2 corner;
uniform mat4 viewProjection;
#ifdef MULTIVIEW
uniform mat4 viewProjectionR;
#endif
uniform mat4 toWorld;
uniform vec2 far;
varying vec3 ray;
#library ray

void main() {
  mat4 toClip = viewProjection;
#ifdef MULTIVIEW
  if (gl_ViewID_OVR != 0u) { toClip = viewProjectionR; }
#endif
  ray = warpskyRay(toClip * toWorld, corner, far.y);
  gl_Position = vec4(corner, far.x, 1.0);
}
