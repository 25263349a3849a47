// The sky whose far image is a cube.
import package::draw::sky::{Look, Pixel, radianceOf};
import package::draw::state::{warpskySampler, outgoingShare, farMirror};

@group(0) @binding(4) var warpskyFar: texture_cube<f32>;
@group(0) @binding(5) var warpskyOutgoing: texture_cube<f32>;

// The level comes from the pixel's angle, which unlike a face's coordinates is smooth across the cube's edges.
fn cubeLevel(pixel: Pixel, direction: vec3f) -> f32 {
  let facing = max(abs(direction.x), max(abs(direction.y), abs(direction.z)));
  let texelsPerRadian = 0.5 * f32(textureDimensions(warpskyFar).x) / facing;
  let step2 = max(dot(pixel.stepX, pixel.stepX), dot(pixel.stepY, pixel.stepY));
  return 0.5 * log2(max(step2 * texelsPerRadian * texelsPerRadian, 1.0));
}

fn cubeRadiance(pixel: Pixel, look: Look) -> vec3f {
  let direction = pixel.view.source * farMirror();
  let level = cubeLevel(pixel, direction);
  var outgoing = vec3f(0.0);
  if (outgoingShare() > 0.0) { outgoing = textureSampleLevel(warpskyOutgoing, warpskySampler, pixel.outgoingView.source * farMirror(), level).rgb; }
  return radianceOf(textureSampleLevel(warpskyFar, warpskySampler, direction, level).rgb, outgoing, pixel, look);
}
