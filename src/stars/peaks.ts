// A bound on the starlight round each direction, by which a draw knows where daylight hides every star.
// wgsl/layers/stars/peaks.wgsl reads it. Its cells cut the cube round the unit sphere, so it has no poles.
import { inRuns, type Sliced } from '../job/slices';
import { GLARE_WORDS, glaresStartOf, PEAK_WORDS, RECORD_WORDS, type Catalogue } from './catalogue';
import { GLARE_MARGIN } from './glares';

const SIDE = Math.round(Math.cbrt(PEAK_WORDS));
/** The words of a catalogue's header that hold the addresses of its glare index and of these cells. */
const [GLARE_INDEX, PEAKS] = [4, 6];
const FLUX = 4;
/** The most of a star's flux that its core puts in one pixel. No halo or spike puts more than its whole share there. */
const CORE_PEAK = 0.42;
/** A line's share is a radiance. The bound holds for pixels up to half the margin across. */
const LINE_PEAK = (GLARE_MARGIN / 2) ** 2;

const cellOf = (coordinate: number): number => Math.min(Math.max(((coordinate + 1) * (SIDE / 2)) | 0, 0), SIDE - 1);

function addStar(peaks: Float32Array, floats: Float32Array, star: number, reach: number, share: number): void {
  const flux = share * Math.max(floats[star + FLUX], floats[star + FLUX + 1], floats[star + FLUX + 2]);
  const [left, right] = [cellOf(floats[star] - reach), cellOf(floats[star] + reach)];
  const [low, high] = [cellOf(floats[star + 1] - reach), cellOf(floats[star + 1] + reach)];
  for (let z = cellOf(floats[star + 2] - reach), last = cellOf(floats[star + 2] + reach); z <= last; z++)
    for (let y = low; y <= high; y++) for (let x = left; x <= right; x++) peaks[(z * SIDE + y) * SIDE + x] += flux;
}

/** Fills the room at a catalogue's end, once. Each cell has the most flux that a pixel in it can gather. */
export function* addPeaks(catalogue: Catalogue): Sliced<void> {
  const { data, count, recordsStart } = catalogue;
  if (data[PEAKS]) return;
  const [floats, peaks] = [new Float32Array(data.buffer), new Float32Array(PEAK_WORDS)];
  yield* inRuns(count, (from, to) => {
    for (let i = from; i < to; i++) addStar(peaks, floats, recordsStart + i * RECORD_WORDS, GLARE_MARGIN, CORE_PEAK);
  });
  const first = glaresStartOf(catalogue);
  yield* inRuns((data[GLARE_INDEX] - first) / GLARE_WORDS, (from, to) => {
    for (let at = first + from * GLARE_WORDS; at < first + to * GLARE_WORDS; at += GLARE_WORDS) {
      const [halo, spike] = [floats[at + 3], floats[at + 7]];
      const share = spike < 0 ? -spike * LINE_PEAK : halo + spike;
      addStar(peaks, floats, data[at], floats[at + 1] + GLARE_MARGIN, share);
    }
  });
  data[PEAKS] = data.length - PEAK_WORDS;
  floats.set(peaks, data[PEAKS]);
}
