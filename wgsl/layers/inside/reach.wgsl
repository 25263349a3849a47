// How far outside a cloud each octave of its erosion counts.

// Of the first octave.
const AMPLITUDE = 0.12;
// An octave counts in full up to the first of these outside the cloud's skin, in its amplitudes, and fades towards the second.
const MATTERS = vec2f(0.45, 0.85);
// The end of that fade is not worth its cost, so a quicker one runs between these.
const CUT = vec2f(0.54, 0.57);
const SKIN = 0.02;
// No erosion reaches further from the coarse surface than this.
const EROSION_REACH = SKIN + CUT.y * AMPLITUDE;

// It is negative beyond the cut.
fn octaveMatters(depth: f32, perAmplitude: f32) -> f32 {
  let inward = (depth + SKIN) * perAmplitude;
  let faded = (inward + MATTERS.y) * (1.0 / (MATTERS.y - MATTERS.x));
  return min(min(faded, (inward + CUT.y) * (1.0 / (CUT.y - CUT.x))), 1.0);
}
