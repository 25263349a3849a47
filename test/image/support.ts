import { encode } from 'fast-png';
import { bake } from 'warpsky';
import { display } from '../sky/support';

/** `colourAt` gives sRGB code values, and may give an alpha. */
export function pngOf(width, height, colourAt) {
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [red, green, blue, alpha = 255] = colourAt(x, y);
      data.set([red, green, blue, alpha].map(Math.round), 4 * (y * width + x));
    }
  }
  return encode({ width, height, data }, { zlib: { level: 1 } });
}

export const plain = (colour, width = 4, height = width) => pngOf(width, height, () => colour);

export const noise = (width, height, hasAlpha = false) =>
  pngOf(width, height, (x, y) =>
    [1, 2, 3, 4]
      .slice(0, hasAlpha ? 4 : 3)
      .map((c) => Math.abs(Math.sin(12.9898 * x + 78.233 * y + c) * 43758.5) % 255),
  );

/** Pictures of a shape that suits each name in a document: squares for six faces, and otherwise what can be a cross. */
export function picturesFor({ layers }) {
  const faces = layers.flatMap(({ src }) => (Array.isArray(src) ? src : []));
  return (name) => (faces.includes(name) ? noise(5, 5) : noise(12, 9, true));
}

export const skyWith = (...layers) => ({ version: 2 as const, layers });
export const image = (more = {}) => ({ type: 'image', src: 'a', ...more });

/** A square view. */
export const viewOf = (layers, pictures, direction, fov, size, more = {}) =>
  bake(skyWith(...layers), {
    layout: 'perspective',
    size,
    view: { direction, fov, aspect: 1 },
    pictures,
    backend: 'cpu',
    threads: 1,
    ...more,
  });

export const shownAt = ({ width, data }, x, y) => [0, 1, 2].map((c) => display(data[3 * (y * width + x) + c]));

export const largestGap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** Where the markers are in a picture of 96×64, in texels: red, green and blue. */
export const MARKS = [
  [20, 16],
  [76, 20],
  [28, 50],
];
export const markers = () =>
  pngOf(96, 64, (x, y) => MARKS.map(([u, v]) => (Math.hypot(x + 0.5 - u, y + 0.5 - v) < 6 ? 180 : 0)));

/** Where a flat picture shows a point, from the documented rule. The point is in widths, rightwards and upwards from its centre. */
export function directionOn({ direction: [azimuth, elevation], size, rotation = 0 }, [across, above]) {
  const [a, e, r] = [azimuth, elevation, rotation].map((angle) => (angle * Math.PI) / 180);
  const forward = [Math.sin(a) * Math.cos(e), Math.sin(e), -Math.cos(a) * Math.cos(e)];
  const right = [Math.cos(a), 0, Math.sin(a)];
  const up = [-Math.sin(a) * Math.sin(e), Math.cos(e), Math.cos(a) * Math.sin(e)];
  const width = 2 * Math.tan((size * Math.PI) / 360);
  const [x, y] = [across * Math.cos(r) - above * Math.sin(r), across * Math.sin(r) + above * Math.cos(r)];
  return forward.map((part, i) => part + width * (x * right[i] + y * up[i]));
}

export const markDirections = (layer) => MARKS.map(([u, v]) => directionOn(layer, [(u - 48) / 96, (32 - v) / 96]));
