// A star catalogue as text of 64 letters, which bundlers, JSON and gzip all take well. Documents hold this form, so it
// may never change: "1:", then the steps from each star's cell to the next, then the magnitudes, then the colours.

/** Right ascension and declination in degrees, visual magnitude, and B−V. */
export type StarRow = [rightAscension: number, declination: number, magnitude: number, colourIndex: number];

export const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const PREFIX = '1:';
/** Cells of 10″, so that a star is within 7″ of its place. */
const CELLS_A_DEGREE = 360;
const COLUMNS = 360 * CELLS_A_DEGREE;
const [STEP_LETTERS, MAGNITUDE_LETTERS] = [4, 2];
const STAR_LETTERS = STEP_LETTERS + MAGNITUDE_LETTERS + 1;
const LONGEST_STEP = 64 ** STEP_LETTERS - 1;
/** Magnitudes count up in hundredths from the brightest. This count marks a step that reaches no star. */
const NO_STAR = 64 ** MAGNITUDE_LETTERS - 1;
export const MAGNITUDES = [-8, 30] as const;
const [BLUEST, COLOUR_STEP] = [-0.4, 0.05];
/** For a star that is listed with none. */
export const USUAL_COLOUR_INDEX = 0.6;

const VALUES = new Uint8Array(128);
for (let i = 0; i < LETTERS.length; i++) VALUES[LETTERS.charCodeAt(i)] = i;

export const valueAt = (text: string, at: number): number => VALUES[text.charCodeAt(at)];

/** Numbers below 64 to the power `places`. Letters of one place stand together, since they compress alike. */
const written = (numbers: number[], places: number): string =>
  Array.from({ length: places }, (_, place) => numbers.map((n) => LETTERS[(n >> (6 * place)) & 63]).join('')).join('');

export function packStars(stars: StarRow[]): string {
  const cells = stars.map(([ascension, declination, magnitude, colourIndex]) => ({
    cell:
      Math.round((declination + 90) * CELLS_A_DEGREE) * COLUMNS +
      (Math.round(((ascension % 360) + 360) * CELLS_A_DEGREE) % COLUMNS),
    magnitude: Math.round(100 * (magnitude - MAGNITUDES[0])),
    colour: Math.min(Math.max(Math.round((colourIndex - BLUEST) / COLOUR_STEP), 0), 63),
  }));
  const [steps, magnitudes, colours]: number[][] = [[], [], []];
  let last = 0;
  for (const { cell, magnitude, colour } of cells.sort((a, b) => a.cell - b.cell)) {
    for (let isThere = false; !isThere; last += steps.at(-1)!) {
      isThere = cell - last <= LONGEST_STEP;
      steps.push(isThere ? cell - last : LONGEST_STEP);
      magnitudes.push(isThere ? magnitude : NO_STAR);
      colours.push(isThere ? colour : 0);
    }
  }
  return PREFIX + written(steps, STEP_LETTERS) + written(magnitudes, MAGNITUDE_LETTERS) + written(colours, 1);
}

export const packedCount = (text: string): number => (text.length - PREFIX.length) / STAR_LETTERS;

export function unpackStars(text: string): StarRow[] {
  const count = packedCount(text);
  function read(star: number, first: number, places: number): number {
    let value = 0;
    for (let place = 0; place < places; place++)
      value |= valueAt(text, PREFIX.length + (first + place) * count + star) << (6 * place);
    return value;
  }
  const stars: StarRow[] = [];
  for (let star = 0, cell = 0; star < count; star++) {
    cell += read(star, 0, STEP_LETTERS);
    const magnitude = read(star, STEP_LETTERS, MAGNITUDE_LETTERS);
    if (magnitude === NO_STAR) continue;
    stars.push([
      (cell % COLUMNS) / CELLS_A_DEGREE,
      Math.floor(cell / COLUMNS) / CELLS_A_DEGREE - 90,
      (magnitude + 100 * MAGNITUDES[0]) / 100,
      BLUEST + COLOUR_STEP * read(star, STAR_LETTERS - 1, 1),
    ]);
  }
  return stars;
}
