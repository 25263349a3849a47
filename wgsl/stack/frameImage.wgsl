// A frame image as a pass's table of half floats. A draw has wgsl/draw/frameImage.wgsl instead.
import package::job::table::table;
import package::stack::frameLayout::FrameImage;

// Subnormal halves come out as 0.
fn fromHalf(bits: u32) -> f32 {
  let size = select(bitcast<f32>(((bits & 0x7fffu) << 13u) + 0x38000000u), 0.0, (bits & 0x7c00u) == 0u);
  return select(size, -size, (bits & 0x8000u) != 0u);
}

fn tableHalves(word: u32) -> vec4f {
  return vec4f(fromHalf(table[word]), fromHalf(table[word] >> 16u), fromHalf(table[word + 1u]), fromHalf(table[word + 1u] >> 16u));
}

// Of an image that is a list, whose texels are counted along its rows.
fn loadFrameTexel(image: FrameImage, texel: i32) -> vec4f { return tableHalves(2u * u32(texel)); }

fn frameTexel(size: vec2f, column: f32, row: f32) -> vec4f {
  let at = clamp(vec2f(column, row), vec2f(0.0), size - 1.0);
  return tableHalves(2u * u32(at.y * size.x + at.x));
}

// Filtered bilinearly. Texels' centres are at halves.
fn sampleFrameImage(image: FrameImage, column: f32, row: f32) -> vec4f {
  let at = vec2f(column, row) - 0.5;
  let corner = floor(at);
  let share = at - corner;
  let upper = mix(frameTexel(image.size, corner.x, corner.y), frameTexel(image.size, corner.x + 1.0, corner.y), share.x);
  let lower = mix(frameTexel(image.size, corner.x, corner.y + 1.0), frameTexel(image.size, corner.x + 1.0, corner.y + 1.0), share.x);
  return mix(upper, lower, share.y);
}
