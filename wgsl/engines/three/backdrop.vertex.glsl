// One triangle over the whole view, at the far plane.
#library ray

attribute vec2 corner;
uniform mat4 toWorld;
varying vec3 ray;

#ifdef USE_REVERSED_DEPTH_BUFFER
const float FARWARD = -1.0;
#else
const float FARWARD = 1.0;
#endif

void main() {
  ray = warpskyRay(projectionMatrix * mat4(mat3(viewMatrix)) * toWorld, corner, FARWARD);
  gl_Position = vec4(corner, max(FARWARD, 0.0), 1.0);
}
