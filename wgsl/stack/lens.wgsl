// How an inset's image is spread over the sky. It is even out to the body's edge, and logarithmic from there to the reach.
struct Lens {
  // Radii in texels.
  inner: f32,
  outer: f32,
  // The chords of the unit sphere that those show.
  body: f32,
  reach: f32,
}

fn chordAt(lens: Lens, radius: f32) -> f32 {
  let beyond = max(radius - lens.inner, 0.0) / (lens.outer - lens.inner);
  return lens.body * min(radius / lens.inner, 1.0) * exp(beyond * log(lens.reach / lens.body));
}

fn radiusAt(lens: Lens, chord: f32) -> f32 {
  let beyond = log(max(chord / lens.body, 1.0)) / log(lens.reach / lens.body);
  return lens.inner * min(chord / lens.body, 1.0) + (lens.outer - lens.inner) * beyond;
}
