// Goes before the vertex shader of WebGLRenderer's materials. `pathOf` in src/hosts/three/haze/nodes.ts is its twin.
uniform mat3 warpskyToAir;
uniform vec4 warpskyMirror;
uniform vec3 warpskyEye;
// The offsets from the eye and from the observer. The ratio of their fourth parts is the share of the path that is hazed.
varying highp vec4 warpskyPath;
varying highp vec4 warpskyPlace;

vec3 warpskyInAir(vec3 inView) {
  // The transpose, less any scale of the camera's.
  return warpskyToAir * (inView * mat3(viewMatrix)) / dot(viewMatrix[0].xyz, viewMatrix[0].xyz);
}

void warpskyTrace(vec3 inView) {
  bool isParallel = projectionMatrix[2][3] == 0.0;
  vec3 ray = isParallel ? vec3(0.0, 0.0, inView.z) : inView;
  float along = dot(warpskyMirror.xyz, ray);
  warpskyPath = vec4(warpskyInAir(ray), along + warpskyMirror.w);
  warpskyPlace = vec4(warpskyInAir(inView) + warpskyEye, along);
}
