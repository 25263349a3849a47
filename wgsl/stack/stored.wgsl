// Two values from 0 up in one word. Each is a half float whose sign bit has gone to its exponent, since light that has
// not been exposed yet spans more stops than a half does.

// 2⁹⁵ and 2⁻³⁰.
const STORED_SCALE = 3.9614081e28;
const LEAST_STORED = 9.3132257e-10;
const STORED_BITS = 0x1fffe000u;

fn store2(values: vec2f) -> u32 {
  let kept = select(vec2f(0.0), min(values, vec2f(4e9)), values > vec2f(LEAST_STORED));
  let bits = (bitcast<vec2u>(kept * (1.0 / STORED_SCALE)) + 0x1000u) & vec2u(STORED_BITS);
  return (bits.x >> 13u) | (bits.y << 3u);
}

fn load2(word: u32) -> vec2f { return bitcast<vec2f>(vec2u(word << 13u, word >> 3u) & vec2u(STORED_BITS)) * STORED_SCALE; }
