import package::math::hash::hashCell;

// The largest value that blue holds.
const BRIGHTEST_PACKED = 64512.0;

// As rg11b10ufloat, whose channels are half floats without the sign and the last 4 or 5 bits. Steps of up to 3% would
// show as bands, so each texel rounds up or down at random, with the right mean.
fn packedLight(radiance: vec3f, texel: vec2i, seed: u32) -> u32 {
  let light = clamp(radiance, vec3f(0.0), vec3f(BRIGHTEST_PACKED));
  let redGreen = pack2x16float(light.rg) & 0x7fff7fffu;
  let blue = pack2x16float(light.bb) & 0x7fffu;
  let noise = hashCell(texel, seed) >> 27u;
  let codes = (vec3u(redGreen & 0xffffu, redGreen >> 16u, blue) + vec3u(noise >> 1u, noise >> 1u, noise)) >> vec3u(4u, 4u, 5u);
  return codes.r | (codes.g << 11u) | (codes.b << 22u);
}
