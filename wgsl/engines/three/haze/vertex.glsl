// Goes before the vertex shader of WebGLRenderer's materials. `pathOf` in src/hosts/three/haze/nodes.ts is its twin.
uniform mat3 warpskyToAir;
uniform vec4 warpskyMirror;
uniform float warpskyLift;
// The offset from the eye, and the height above the observer.
varying highp vec4 warpskyPath;
// Their ratio is the share of the path that is hazed.
varying highp vec2 warpskyBeyond;

vec3 warpskyInAir(vec3 inView) {
  // The transpose, less any scale of the camera's.
  return warpskyToAir * (inView * mat3(viewMatrix)) / dot(viewMatrix[0].xyz, viewMatrix[0].xyz);
}

void warpskyTrace(vec3 inView) {
  bool isParallel = projectionMatrix[2][3] == 0.0;
  vec3 ray = isParallel ? vec3(0.0, 0.0, inView.z) : inView;
  warpskyPath = vec4(warpskyInAir(ray), warpskyInAir(inView).y + warpskyLift);
  float along = dot(warpskyMirror.xyz, ray);
  warpskyBeyond = vec2(along + warpskyMirror.w, along);
}
