// The Earth's air by plain float64 sums, with no tables. Lengths are in kilometres.
const [GROUND, TOP] = [6360, 6460];
const RAYLEIGH = [5.802e-3, 13.558e-3, 33.1e-3];
const HAZE = [3.37e-3, 4.44e-3, 5.93e-3];
const OZONE = [1.7e-3, 1.881e-3, 0.085e-3];
const [HAZE_ALBEDO, G] = [0.9, 0.8];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const along = (from, direction, distance) => from.map((part, i) => part + distance * direction[i]);

function densitiesAt(point) {
  const height = Math.hypot(...point) - GROUND;
  return [Math.exp(-height / 8), Math.exp(-height / 1.2), Math.max(1 - Math.abs(height - 25) / 15, 0)];
}

/** The distances to where a ray enters and leaves a sphere, or NaN. */
function crossings(from, direction, radius) {
  const middle = -dot(from, direction);
  const half = Math.sqrt(middle ** 2 - dot(from, from) + radius ** 2);
  return [middle - half, middle + half];
}

const meetsGround = (from, direction) => crossings(from, direction, GROUND)[0] > 0;

function* stepsAlong(from, direction, count, most = Infinity) {
  const [enters, leaves] = crossings(from, direction, TOP);
  const start = Math.max(enters, 0);
  const end = Math.min(meetsGround(from, direction) ? crossings(from, direction, GROUND)[0] : leaves, most);
  const length = (end - start) / count;
  for (let i = 0; length > 0 && i < count; i++) yield [along(from, direction, start + (i + 0.5) * length), length];
}

const survivingOf = (columns, haze) =>
  RAYLEIGH.map((gas, i) => Math.exp(-gas * columns[0] - haze * HAZE[i] * columns[1] - OZONE[i] * columns[2]));

function toSpace(from, direction, haze, count) {
  if (meetsGround(from, direction)) return [0, 0, 0];
  let columns = [0, 0, 0];
  for (const [point, length] of stepsAlong(from, direction, count))
    columns = along(columns, densitiesAt(point), length);
  return survivingOf(columns, haze);
}

export const transmittance = (height, direction, haze) => toSpace([0, GROUND + height, 0], direction, haze, 4000);

/** Between the observer and a point. */
export function transmittanceTo(height, direction, distance, haze) {
  let columns = [0, 0, 0];
  for (const [point, length] of stepsAlong([0, GROUND + height, 0], direction, 4000, distance))
    columns = along(columns, densitiesAt(point), length);
  return survivingOf(columns, haze);
}

/** For a sun of unit irradiance, over black ground, from as far as `distance`. */
export function singleScattering(height, direction, sun, haze, distance = Infinity) {
  const cosine = dot(direction, sun);
  const rayleigh = (3 / (16 * Math.PI)) * (1 + cosine ** 2);
  const mie =
    ((3 / (8 * Math.PI)) * (1 - G * G) * (1 + cosine ** 2)) / ((2 + G * G) * (1 + G * G - 2 * G * cosine) ** 1.5);
  let [columns, light] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const [point, length] of stepsAlong([0, GROUND + height, 0], direction, 500, distance)) {
    const densities = densitiesAt(point);
    const [back, sunlight] = [survivingOf(along(columns, densities, length / 2), haze), toSpace(point, sun, haze, 300)];
    const scattered = RAYLEIGH.map(
      (gas, i) => gas * densities[0] * rayleigh + haze * HAZE_ALBEDO * HAZE[i] * densities[1] * mie,
    );
    light = light.map((sum, i) => sum + scattered[i] * sunlight[i] * back[i] * length);
    columns = along(columns, densities, length);
  }
  return light;
}
