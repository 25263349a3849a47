// The share of a texel that the Moon covers. Lengths are chords of the unit sphere.
fn moonCover(chord: f32, radius: f32, footprint: f32) -> f32 { return 1.0 - smoothstep(-0.7, 0.7, (chord - radius) / footprint); }
