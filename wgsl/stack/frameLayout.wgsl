// Where an image that is kept fresh over frames lies: alone in a bake's table, or among others in a draw's texture.
struct FrameImage {
  size: vec2f,
  // Its first row.
  top: f32,
}
