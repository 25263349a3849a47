// The parameters of sunDetail.wgsl. Its parts read them in place, since an array that is passed by value and then
// indexed in a loop is copied to scratch memory by every invocation.
import package::layers::sun::disc::SunDisc;

struct Photosphere {
  // The centres and radii of the spots, in groups.
  spots: array<vec4f, 18>,
  drift: vec3f,
  spotCount: u32,
  granulation: f32,
  seed: u32,
}

struct Corona {
  // The bearing, half-width and height of each prominence.
  arches: array<vec4f, 10>,
  drift: vec2f,
  strength: f32,
  prominences: f32,
  seed: u32,
}

struct SunDetail {
  disc: SunDisc,
  // From right, up and forward to the axes that turn with the sun.
  spin: mat3x3f,
  photosphere: Photosphere,
  corona: Corona,
}

@group(0) @binding(1) var<uniform> params: SunDetail;
