// The bound on starlight that src/stars/peaks.ts adds to a catalogue.
import package::layers::parts::glares::GLARE_MARGIN;
import package::job::table::{tableWord, table1};

const PEAKS_SIDE = 16u;
// Stands for no bound.
const ANY_FLUX = 1e9;

// The most flux that a pixel of this angle can gather from the stars' cores and glares.
fn mostFluxAt(direction: vec3f, pixel: f32) -> f32 {
  let peaks = tableWord(6u);
  let cell = vec3u(direction * (0.4999 * f32(PEAKS_SIDE)) + 0.5 * f32(PEAKS_SIDE));
  let flux = table1(peaks + (cell.z * PEAKS_SIDE + cell.y) * PEAKS_SIDE + cell.x);
  return select(flux, ANY_FLUX, pixel > 0.5 * GLARE_MARGIN);
}
