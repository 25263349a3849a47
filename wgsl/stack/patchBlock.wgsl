// A patch keeps 4×4 samples in four words: two colours, and for each sample one of 16 steps from the first to the second.
// The colours are fourth roots of radiance, whose steps look about even. Each of the first two words has a colour in 9 bits
// a channel, and above it 5 bits of their common scale. The other two have the samples' steps, row by row.

const BLOCK_SIDE = 4;
const TOP_STEP = 15.0;
const TOP_CHANNEL = 511.0;
const TOP_SCALE = 1023.0;
const SCALES_A_STOP = 64.0;
// Of the least scale, as a power of two.
const LEAST_SCALE = -10.0;

fn scaleAt(code: f32) -> f32 { return exp2(code / SCALES_A_STOP + LEAST_SCALE); }

fn channelsOf(word: u32) -> vec3f { return vec3f(vec3u(word, word >> 9u, word >> 18u) & vec3u(511u)); }

// `within` is from 0 to 15.
fn radianceIn(words: vec4u, within: u32) -> vec3f {
  let steps = select(words.z, words.w, within >= 8u) >> (4u * (within & 7u));
  let scale = scaleAt(f32((words.x >> 27u) | ((words.y >> 27u) << 5u))) / TOP_CHANNEL;
  let root = mix(channelsOf(words.x), channelsOf(words.y), f32(steps & 15u) / TOP_STEP) * scale;
  return (root * root) * (root * root);
}
