import { bake } from 'warpsky';

export const skyOf = (...layers) => ({ version: 1 as const, seed: 'test', layers });

/** One star, within a thousandth of a degree of `direction` or so. */
export const oneStar = (direction, more = {}) => ({
  type: 'stars',
  count: 1,
  direction,
  spread: 0.1,
  halo: 0,
  openClusters: 0,
  globularClusters: 0,
  ...more,
});

/** A layer with only the options that it cannot do without. */
export const bareLayer = (type) => ({ type, ...(type === 'image' && { src: 'any.png' }) });

export const onCpu = (document, options) => bake(document, { backend: 'cpu', ...options });

const FACES = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];
const CROSS = { '2,1': 0, '0,1': 1, '1,0': 2, '1,2': 3, '1,1': 4, '3,1': 5 };

function onFace(face, x, y, size) {
  const vector = FACES[face]((2 * (x + 0.5)) / size - 1, (2 * (y + 0.5)) / size - 1);
  const length = Math.hypot(...vector);
  return { direction: vector.map((part) => part / length), solidAngle: 4 / size ** 2 / length ** 3 };
}

/** A texel's direction and solid angle, from the layouts' definitions; nothing where the layout has a gap. */
export function texelAt(layout, width, x, y) {
  if (layout === 'cube') return onFace(Math.floor(y / width), x, y % width, width);
  if (layout === 'cross') {
    const size = width / 4;
    const face = CROSS[`${Math.floor(x / size)},${Math.floor(y / size)}`];
    return face === undefined ? undefined : onFace(face, x % size, y % size, size);
  }
  if (layout === 'fisheye') {
    const [s, t] = [x, y].map((at) => (2 * (at + 0.5)) / width - 1);
    const tilt = (Math.hypot(s, t) * Math.PI) / 2;
    const spread = Math.sin(tilt) / Math.hypot(s, t);
    if (tilt > Math.PI / 2) return undefined;
    return {
      direction: [s * spread, Math.cos(tilt), -t * spread],
      solidAngle: ((Math.PI / width) ** 2 * Math.sin(tilt)) / tilt,
    };
  }
  const step = (2 * Math.PI) / width;
  const [around, down] = [(x + 0.5) * step - Math.PI, (y + 0.5) * step];
  return {
    direction: [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)],
    solidAngle: step * step * Math.sin(down),
  };
}

/** Calls `visit(direction, flux, index)` with each lit texel's radiance in one channel times its solid angle. */
export function forEachLit({ width, height, data }, layout, visit, channel = 1) {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const index = 3 * (y * width + x) + channel;
      const texel = data[index] > 0 && texelAt(layout, width, x, y);
      if (texel) visit(texel.direction, data[index] * texel.solidAngle, index);
    }
  }
}

/** The light's total, its mean direction, and its RMS angular extent along its longest and shortest axes. */
export function momentsOf(image, layout, channel = 1) {
  let flux = 0;
  const sum = [0, 0, 0];
  forEachLit(
    image,
    layout,
    (direction, share) => {
      flux += share;
      direction.forEach((part, axis) => (sum[axis] += part * share));
    },
    channel,
  );
  const centre = sum.map((part) => part / Math.hypot(...sum));
  const spread = new Float64Array(9);
  forEachLit(
    image,
    layout,
    (direction, share) => {
      for (let i = 0; i < 9; i++)
        spread[i] +=
          ((direction[i % 3] - centre[i % 3]) * (direction[Math.floor(i / 3)] - centre[Math.floor(i / 3)]) * share) /
          flux;
    },
    channel,
  );
  // A small patch is flat, so the two tangential eigenvalues follow from the traces of the matrix and of its square.
  const trace = spread[0] + spread[4] + spread[8];
  const gap = Math.sqrt(Math.max(2 * spread.reduce((total, part) => total + part * part, 0) - trace * trace, 0));
  return { flux, centre, long: Math.sqrt((trace + gap) / 2), short: Math.sqrt((trace - gap) / 2) };
}

export function fluxOf(image, layout, channel = 1) {
  let flux = 0;
  forEachLit(image, layout, (_, share) => (flux += share), channel);
  return flux;
}

export const degreesBetween = (a, b) =>
  (Math.acos(Math.min(a.reduce((sum, part, i) => sum + part * b[i], 0) / Math.hypot(...a) / Math.hypot(...b), 1)) *
    180) /
  Math.PI;

/** The documented tone curve and sRGB encoding, from 0 to 255. */
export function display(radiance) {
  const toe = (radiance * (radiance + 0.003)) / (radiance + 0.008);
  const mapped = 1 - 0.75 / (0.75 + toe + 0.8 * toe * toe);
  return 255 * (mapped <= 0.0031308 ? 12.92 * mapped : 1.055 * mapped ** (1 / 2.4) - 0.055);
}

export function psnr(a, b) {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (display(a[i]) - display(b[i])) ** 2;
  return 10 * Math.log10((255 * 255 * a.length) / squares);
}

export const sameBytes = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
