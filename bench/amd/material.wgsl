// A lit material that takes the haze as the engines' do: it turns its offset to the sky's axes, and scales the in-scattering.
override HAS_HAZE = false;
override HAS_SHARES = false;
override HAS_CLOUDS = false;
override HAS_SHADOWS = false;

struct Uniforms {
  toAir: mat3x3f,
  towardsSun: vec3f,
  gain: f32,
  sun: vec3f,
  ambient: vec3f,
  albedo: vec3f,
}

@group(0) @binding(0) var<uniform> uniforms: Uniforms;
@group(0) @binding(1) var table: texture_2d<f32>;
@group(0) @binding(2) var bilinear: sampler;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) fromEye: vec3f,
  @location(1) normal: vec3f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
  let point = uniforms.toAir[index % 3u];
  return Varyings(vec4f(point, 1.0), point * uniforms.sun, point * uniforms.ambient);
}

@fragment
fn fragment(given: Varyings) -> @location(0) vec4f {
  let offset = uniforms.toAir * given.fromEye;
  var shares = mat2x3f(vec3f(1.0), vec3f(1.0));
  if (HAS_SHARES) { shares = warpskyLightShares(table, bilinear, offset.y); }
  if (HAS_SHADOWS) {
    let ofClouds = warpskyCloudShares(table, bilinear, offset);
    shares = mat2x3f(shares[0] * ofClouds[0], shares[1] * ofClouds[1]);
  }
  let facing = saturate(dot(normalize(given.normal), uniforms.towardsSun));
  var colour = uniforms.albedo * (uniforms.sun * facing * shares[0] + uniforms.ambient * shares[1]);
  if (HAS_HAZE) {
    let haze = warpskyHaze(table, bilinear, offset);
    colour = colour * haze[0] + haze[1] * uniforms.gain;
  }
  if (HAS_CLOUDS) {
    let clouds = warpskyClouds(table, bilinear, offset);
    colour = colour * clouds[0] + clouds[1] * uniforms.gain;
  }
  return vec4f(colour, 1.0);
}
