// Folds one sample into its texel's value.
import package::field::value::escapeValue;
import package::job::tile::{texelIndex, isInside, outputRow, output, read1, write1, LAST_RADIUS_SQUARED, VALUE};

struct Reduce {
  source: u32,
  valueMode: u32,
  maxIterations: f32,
  // Mean, min, max.
  reduction: u32,
  first: u32,
  divisor: f32,
  toOutput: u32,
}

@group(0) @binding(1) var<uniform> params: Reduce;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  var value = read1(params.source, texel);
  if (params.valueMode != 0u) {
    value = escapeValue(params.valueMode, vec2f(value, read1(LAST_RADIUS_SQUARED, texel)), params.maxIterations);
  }
  if (params.first == 0u) {
    let before = read1(VALUE, texel);
    value = select(select(max(before, value), min(before, value), params.reduction == 1u), before + value, params.reduction == 0u);
  }
  value /= params.divisor;
  if (params.toOutput == 0u) {
    write1(VALUE, texel, value);
  } else if (isInside(id)) {
    output[outputRow(id) + id.x] = bitcast<u32>(value);
  }
}
