// The last of a real sky's image: the planets, and the ground that hides the rest. A draw has parts for them.
import package::layers::parts::glares::{glowProfile};
import package::stack::composite::composite;
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Outlook {
  toSky: mat3x3f,
  // The y of the direction in which the ground ends, plus 2, so that 0 hides nothing.
  groundTop: f32,
  count: u32,
  // For each glow, its centre and reach, then its flux and core.
  glows: array<vec4f, 30>,
}

@group(0) @binding(1) var<uniform> params: Outlook;

fn planetsAt(direction: vec3f) -> vec3f {
  var sum = vec3f(0.0);
  let blur = 2.0 * tile.footprint;
  for (var i = 0u; i < params.count; i++) {
    let glow = params.glows[2u * i];
    let offset = direction - glow.xyz;
    let reach = glow.w + blur;
    if (dot(offset, offset) < reach * reach) {
      let light = params.glows[2u * i + 1u];
      sum += light.rgb * glowProfile(dot(offset, offset), light.w, reach, blur);
    }
  }
  return sum;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let direction = read3(DIRECTION, texel);
  let clear = saturate(0.5 + (dot(direction, params.toSky[1]) + 2.0 - params.groundTop) / tile.footprint);
  composite(texel, planetsAt(direction) * clear, vec3f(clear));
}
