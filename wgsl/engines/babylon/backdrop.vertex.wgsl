// The twin of backdrop.vertex.glsl.
attribute corner: vec2f;
uniform viewProjection: mat4x4f;
uniform toWorld: mat4x4f;
uniform far: vec2f;
varying ray: vec3f;
#library ray

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  vertexOutputs.ray = warpskyRay(uniforms.viewProjection * uniforms.toWorld, vertexInputs.corner, uniforms.far.y);
  vertexOutputs.position = vec4f(vertexInputs.corner, uniforms.far.x, 1.0);
}
