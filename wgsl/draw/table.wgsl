// wgsl/job/table.wgsl for a draw, where the table is the star catalogue. It is a texture because WebGL has no storage buffers.
@group(0) @binding(3) var warpskyStars: texture_2d<u32>;

// A row has ROW_WORDS, as in src/stars/catalogue.ts.
const WIDTH_BITS = 11u;

fn tableTexel(at: u32) -> vec4u {
  return textureLoad(warpskyStars, vec2i(i32((at >> 2u) & ((1u << WIDTH_BITS) - 1u)), i32(at >> (WIDTH_BITS + 2u))), 0);
}

fn tableWord(at: u32) -> u32 {
  let texel = tableTexel(at);
  let pair = select(texel.xy, texel.zw, (at & 2u) != 0u);
  return select(pair.x, pair.y, (at & 1u) != 0u);
}

fn table1(at: u32) -> f32 { return bitcast<f32>(tableWord(at)); }
// `at` is a multiple of 4.
fn table3(at: u32) -> vec3f { return bitcast<vec3f>(tableTexel(at).xyz); }
