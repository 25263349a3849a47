import package::draw::present::{Corner, Padded, cornerOf, pad, present, smoothSampler, fade};

@group(0) @binding(4) var current: texture_cube<f32>;
@group(0) @binding(5) var outgoing: texture_cube<f32>;

fn colourAt(corner: Corner) -> vec4f {
  let direction = normalize(corner.ray);
  // The level comes from the pixel's angle, which unlike a face's coordinates is smooth across the cube's edges.
  let facing = max(abs(direction.x), max(abs(direction.y), abs(direction.z)));
  let stepX = dpdx(direction);
  let stepY = dpdy(direction);
  let texelsPerRadian = 0.5 * f32(textureDimensions(current).x) / facing;
  let level = 0.5 * log2(max(max(dot(stepX, stepX), dot(stepY, stepY)) * texelsPerRadian * texelsPerRadian, 1.0));
  var colour = textureSampleLevel(current, smoothSampler, direction, level).rgb;
  if (fade.outgoing > 0.0) { colour = mix(colour, textureSampleLevel(outgoing, smoothSampler, direction, level).rgb, fade.outgoing); }
  return present(colour, direction, corner.position.xy);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner { return cornerOf(index); }

@fragment
fn single(corner: Corner) -> @location(0) vec4f { return colourAt(corner); }

@fragment
fn padded(corner: Corner) -> Padded { return pad(colourAt(corner)); }
