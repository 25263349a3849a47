// The sky whose far image is a cube.
import package::draw::sky::{Look, Pixel, currentFront, faded, heightOf, outgoingFront, seenOf, withStars};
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
  // These two come before the insets, so that fewer registers are held through them.
  let height = heightOf(pixel, look);
  let level = cubeLevel(pixel, pixel.view.source);
  let front = currentFront(pixel);
  var far = vec3f(0.0);
  if (front.showsFar) { far = textureSampleLevel(warpskyFar, warpskySampler, front.view.source * farMirror(), level).rgb; }
  var seen = seenOf(front, far, pixel.angle);
  if (outgoingShare() > 0.0) {
    let last = outgoingFront(pixel);
    var outgoing = vec3f(0.0);
    if (last.showsFar) { outgoing = textureSampleLevel(warpskyOutgoing, warpskySampler, last.view.source * farMirror(), level).rgb; }
    seen = faded(seen, seenOf(last, outgoing, pixel.angle));
  }
  return withStars(seen, pixel, look, height);
}
