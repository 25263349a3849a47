// Stands in for an artist. These are ordinary canvases, and know nothing of warpsky.
import { MathUtils } from 'three';
import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js';

const { lerp, seededRandom, smoothstep } = MathUtils;
const perlin = new ImprovedNoise();

function fbm(x: number, y: number, z: number, octaves: number): number {
  let sum = 0;
  for (let scale = 1; scale < 2 ** octaves; scale *= 2)
    sum += perlin.noise(x * scale + scale, y * scale, z * scale) / scale ** 0.85;
  return sum;
}

const brushFor = (width: number, height: number): CanvasRenderingContext2D =>
  Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')!;

/** Thousands of thin strokes that follow a swirling current: broad and dim first, then fine and bright. */
export function paintNebula(size: number): HTMLCanvasElement {
  const brush = brushFor(2 * size, size);
  brush.setTransform(size / 2, 0, 0, size / 2, size, size / 2);
  brush.lineCap = brush.lineJoin = 'round';
  seededRandom(7);
  const spread = (): number => seededRandom() + seededRandom() + seededRandom() - 1.5;
  for (let stroke = 0; stroke < 7000; stroke++) {
    const finish = stroke / 7000;
    let [x, y] = [1.05 * spread(), 0.36 * spread()];
    y += 0.2 * Math.sin(2 * x);
    const glow = smoothstep(fbm(1.3 * x, 1.3 * y, 2.5, 3) + 0.55 - 0.45 * Math.hypot(x, 2 * y), -0.2, 0.9);
    const hue = 285 + 85 * Math.tanh(1.4 * x + 1.5 * fbm(x, y, 8.5, 2)) + 30 * glow * finish;
    brush.strokeStyle = `hsl(${hue} 62% ${lerp(18, 30 + 52 * glow, finish ** 0.6)}% / ${lerp(0.04, 0.22, finish) * (0.2 + glow)})`;
    brush.lineWidth = 0.16 * 0.02 ** finish;
    brush.beginPath();
    for (let step = 0; step < 22; step++) {
      brush.lineTo(x, y);
      const angle = 4.5 * fbm(1.1 * x, 1.1 * y, 5.5, 2);
      [x, y] = [x + 0.012 * Math.cos(angle), y + 0.012 * Math.sin(angle)];
    }
    brush.stroke();
  }
  return brush.canvas;
}

/** Maps from 180° west to 180° east, with north on top. */
export function paintPlanet(width: number): Record<string, HTMLCanvasElement> {
  const [land, heights, towns, clouds] = [0, 1, 2, 3].map(() => new ImageData(width, Math.ceil(width / 2)));
  const mix = (from: number[], to: number[], share: number): number[] =>
    from.map((each, i) => lerp(each, to[i], share));
  for (let texel = 0; texel < land.width * land.height; texel++) {
    const [longitude, polar] = [(2 * Math.PI * texel) / width, (Math.PI * Math.floor(texel / width)) / land.height];
    const [x, y, z] = [Math.sin(polar) * Math.cos(longitude), Math.cos(polar), Math.sin(polar) * Math.sin(longitude)];
    const height = fbm(1.7 * x, 1.7 * y, 1.7 * z + 4, 6) - 0.02;
    const sea = mix([12, 44, 104], [36, 150, 168], smoothstep(height, -0.14, 0));
    const ground = mix(
      [72, 122, 58],
      [204, 164, 104],
      smoothstep(height + 0.3 * fbm(4 * x, 4 * y, 4 * z, 2), 0.05, 0.4),
    );
    const ice = smoothstep(Math.abs(y) + 0.25 * height, 0.86, 0.89);
    const coast = height > 0 ? (1 - smoothstep(height, 0.02, 0.25)) * (1 - ice) : 0;
    const lamps = coast * smoothstep(fbm(14 * x, 14 * y, 14 * z, 4), 0.15, 0.7);
    const swirl = fbm(2 * x, 2 * y + 9, 2 * z, 2);
    const cover = smoothstep(fbm(2.5 * x + swirl, 6 * y + swirl, 2.5 * z, 5), 0.08, 0.65);
    land.data.set([...mix(height > 0 ? ground : sea, [240, 244, 250], ice), 255], 4 * texel);
    heights.data.set([...Array(3).fill(320 * height), 255], 4 * texel);
    towns.data.set([255 * lamps, 190 * lamps, 110 * lamps, 255], 4 * texel);
    clouds.data.set([255, 255, 255, 255 * cover], 4 * texel);
  }
  const onCanvas = ([name, map]: [string, ImageData]): [string, HTMLCanvasElement] => {
    const brush = brushFor(map.width, map.height);
    brush.putImageData(map, 0, 0);
    return [name, brush.canvas];
  };
  return Object.fromEntries(Object.entries({ land, heights, towns, clouds }).map(onCanvas));
}
