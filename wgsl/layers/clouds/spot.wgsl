// A point in a cloud that is to be lit.
struct Spot {
  at: vec3f,
  deck: u32,
  isRain: bool,
  // The width of the finest detail that the picture shows there.
  blur: f32,
}
