// Reads the image that curtains.wgsl makes, for a bake and a draw alike.
import package::math::angles::angleOf;
import package::stack::frameImage::sampleFrameImage;
import package::stack::frameLayout::FrameImage;

// It has a row of colours by height, and then one for each curtain, across this many radians.
const AURORA_COLUMNS = 1024.0;
const AURORA_SPAN = 4.0;

// A curtain's texel has the slope to its lower edge, its light, and how the slope turns to height. `heading` is the
// cosine and sine of the aurora's azimuth.
fn auroraLight(curtains: FrameImage, heading: vec2f, direction: vec3f) -> vec3f {
  let column = AURORA_COLUMNS * saturate(0.5 + angleOf(dot(direction.xz, heading), direction.x * heading.y - direction.z * heading.x) / AURORA_SPAN);
  let slope = direction.y / (length(direction.xz) + 1e-4);
  var sum = vec3f(0.0);
  for (var row = 1.5; row <= curtains.size.y; row += 1.0) {
    let curtain = sampleFrameImage(curtains, column, row);
    sum += curtain.y * sampleFrameImage(curtains, AURORA_COLUMNS * saturate(0.1 + (slope - curtain.x) * curtain.z), 0.5).rgb;
  }
  return sum;
}
