import { inRuns, type Sliced } from '../job/slices';
import { blackBody, luminance } from '../math/colour';
import { frameOf, radians } from '../math/directions';
import type { Seed } from '../math/hash';
import { Random } from '../math/random';
import { scale, transform, type Mat3, type Vec3 } from '../math/vector';
import {
  clusterStarsOf,
  GLOBULAR_CLUSTER_STARS,
  OPEN_CLUSTER_STARS,
  type StarSettings,
} from '../document/star-settings';

/** A star is its direction and its flux in red, green and blue. */
export const STAR_WORDS = 6;

/** Star counts grow by 10^0.43 a magnitude, close to the real sky's mean down to magnitude 10. */
export const COUNT_SLOPE = 0.43;
/** The flux of a star of magnitude −1.5, the first in rank, in radiance × steradians. */
export const FIRST_FLUX = 2.4e-3;

/** Temperatures at even steps through a magnitude-limited sample: red giants to blue main-sequence stars. */
const TEMPERATURES = [3100, 3900, 4400, 4900, 5600, 6300, 7300, 8800, 11000, 22000];
export const COLOUR_STEPS = 256;

/** Deepens a colour. Green falls the more, the further it is from white, which turns yellow to orange and cyan to blue. */
function fringed([red, green, blue]: Vec3, amount: number): Vec3 {
  const warmth = amount * Math.log(red / blue);
  const colour: Vec3 = [
    red * Math.exp(0.55 * warmth),
    green * Math.exp(-0.08 * Math.abs(warmth)),
    blue * Math.exp(-0.5 * warmth),
  ];
  return scale(colour, 1 / luminance(colour));
}

export const starColour = (kelvin: number, fringes: number, saturation: number): Vec3 =>
  fringed(blackBody(kelvin), fringes).map((channel) => Math.max(1 + (channel - 1) * saturation, 0)) as Vec3;

/** Red, green and blue at each step from the coolest star to the hottest. */
export function colourTable({ saturation, fringes, brightness }: StarSettings): Float32Array {
  const table = new Float32Array(3 * COLOUR_STEPS);
  for (let i = 0; i < COLOUR_STEPS; i++) {
    const at = (i / COLOUR_STEPS) * (TEMPERATURES.length - 1);
    const [low, high] = TEMPERATURES.slice(Math.floor(at));
    table.set(scale(starColour(low * (high / low) ** (at % 1), fringes, saturation), brightness), 3 * i);
  }
  return table;
}

interface StarWriter {
  stars: Float32Array;
  colours: Float32Array;
  end: number;
}

/** `heat` in [0, 1) runs through TEMPERATURES. */
function addStar(writer: StarWriter, x: number, y: number, z: number, flux: number, heat: number): void {
  const { stars, colours, end } = writer;
  const colour = 3 * ((heat * COLOUR_STEPS) | 0);
  stars[end] = x;
  stars[end + 1] = y;
  stars[end + 2] = z;
  stars[end + 3] = flux * colours[colour];
  stars[end + 4] = flux * colours[colour + 1];
  stars[end + 5] = flux * colours[colour + 2];
  writer.end += STAR_WORDS;
}

const FLUX_POWER = 0.4 / COUNT_SLOPE;
const fluxOfRank = (rank: number): number => FIRST_FLUX * rank ** -FLUX_POWER;

/** What a layer's options come to. It has one shape for every layer, so that the engine optimises the loop once. */
interface Scattering {
  firstRank: number;
  narrowing: number;
  coolest: number;
  concentration: number;
  frame: Float64Array;
}

/** Adds the stars `from` up to `to` in order of brightness. */
function addScattered(
  writer: StarWriter,
  { firstRank, narrowing, coolest, concentration, frame }: Scattering,
  random: Random,
  from: number,
  to: number,
): void {
  let flux = 0;
  for (let i = from; i < to; i++) {
    const rank = firstRank + i;
    // A power for each star is slow, and the ratio of one flux to the last is soon this to within f32.
    flux = i === from || rank < 200 ? fluxOfRank(rank) : flux * (1 - FLUX_POWER / (rank + 0.5 * (FLUX_POWER - 1)));
    // Bright stars are near, and so lie all around us; faint ones trace the disc. It is 0 or 1, to spare a branch.
    const inDisc = Math.ceil(concentration * (0.3 + (0.7 * rank) / (rank + 5000)) - random.next());
    let height = 2 * random.next() - 1;
    // A point in the unit circle gives the longitude without trigonometry. The disc's circle is shifted towards the centre.
    let x: number, z: number;
    do {
      x = 2 * random.next() - 1;
      z = 2 * random.next() - 1;
    } while (x * x + z * z > 1);
    z += 0.3 * inDisc;
    height *= (1 - 0.89 * inDisc) / Math.sqrt(1 - 0.9879 * inDisc * height * height);
    const toSphere = Math.sqrt((1 - height * height) / (x * x + z * z));
    x *= toSphere;
    z *= toSphere;
    // Squeezes the sphere towards the centre, keeping angles: a tight core with a few strays.
    const aside = narrowing * narrowing * (1 - z);
    const across = 1 / (1 + z + aside);
    x *= 2 * narrowing * across;
    height *= 2 * narrowing * across;
    z = (1 + z - aside) * across;
    addStar(
      writer,
      x * frame[0] + height * frame[3] + z * frame[6],
      x * frame[1] + height * frame[4] + z * frame[7],
      x * frame[2] + height * frame[5] + z * frame[8],
      flux,
      coolest + (1 - coolest) * random.next(),
    );
  }
}

function addCluster(writer: StarWriter, frame: Mat3, random: Random, globular: boolean): void {
  const longitude = globular ? random.normal() : random.between(-Math.PI, Math.PI);
  const latitude = random.normal() * (globular ? 0.45 : 0.14);
  const centre = transform(frame, [
    Math.sin(longitude) * Math.cos(latitude),
    Math.sin(latitude),
    Math.cos(longitude) * Math.cos(latitude),
  ]);
  const nearness = random.between(0.45, 1);
  const core = radians(globular ? 0.2 : 1) * nearness;
  const brightest = fluxOfRank(globular ? 16000 : 200) * nearness ** 2;
  const age = random.next();
  for (let i = 0; i < (globular ? GLOBULAR_CLUSTER_STARS : OPEN_CLUSTER_STARS); i++) {
    // Plummer's model, cut off short of its long tail.
    const radius = core / Math.sqrt((0.97 * random.next()) ** (-2 / 3) - 1);
    let x = random.normal();
    let y = random.normal();
    let z = random.normal();
    const out = radius / Math.sqrt(x * x + y * y + z * z);
    x = centre[0] + x * out;
    y = centre[1] + y * out;
    z = centre[2] + z * out;
    const unit = 1 / Math.sqrt(x * x + y * y + z * z);
    const heat = globular
      ? random.between(0.1, 0.6)
      : random.chance(0.2 * age)
        ? random.between(0, 0.3)
        : random.between(0.7, 1);
    addStar(writer, x * unit, y * unit, z * unit, brightest * (1 + i / 3) ** (globular ? -0.5 : -1.3), heat);
  }
}

/** A layer's stars, STAR_WORDS floats each. */
export function* populate(layer: StarSettings, seeds: Seed[]): Sliced<Float32Array> {
  const { count, openClusters, globularClusters } = layer;
  const writer = {
    stars: new Float32Array((count + clusterStarsOf(layer)) * STAR_WORDS),
    colours: colourTable(layer),
    end: 0,
  };
  const frame = frameOf(layer.direction, layer.rotation);
  const random = new Random(...seeds, 'field');
  const scattering = {
    firstRank: 10 ** (COUNT_SLOPE * (layer.brightest + 1.5)),
    narrowing: Math.tan(radians(layer.spread / 8)),
    coolest: 0.9 * layer.youth,
    concentration: layer.concentration,
    frame: Float64Array.from(frame.flat()),
  };
  yield* inRuns(count, (from, to) => addScattered(writer, scattering, random, from, to));
  for (let i = 0; i < openClusters; i++) yield addCluster(writer, frame, new Random(...seeds, 'open', i), false);
  for (let i = 0; i < globularClusters; i++) yield addCluster(writer, frame, new Random(...seeds, 'globular', i), true);
  return writer.stars;
}
