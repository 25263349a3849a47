// Each peer has a loop of its own, so that the JIT sees one callee there and can inline it.
import FastNoiseLite from 'fastnoise-lite';
import { createNoise2D } from 'simplex-noise';
import { FBM } from '../workloads/fbm';

const { octaves, spacing } = FBM;

export function simplexNoiseFbm(width: number, height: number): () => Float32Array {
  let draws = 0;
  const noise = createNoise2D(() => (++draws * 0.7548776662) % 1);
  return () => {
    const values = new Float32Array(width * height);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const x = (column + 0.5) * spacing;
        const y = (row + 0.5) * spacing;
        let sum = 0;
        for (let octave = 0, scale = 1, weight = 1; octave < octaves; octave++, scale *= 2, weight *= 0.5) {
          sum += weight * noise(x * scale, y * scale);
        }
        values[row * width + column] = sum;
      }
    }
    return values;
  };
}

export function fastNoiseFbm(type: 'Perlin' | 'OpenSimplex2', width: number, height: number): () => Float32Array {
  const noise = new FastNoiseLite();
  noise.SetNoiseType(type);
  noise.SetFractalType('FBm');
  noise.SetFractalOctaves(octaves);
  noise.SetFrequency(1);
  return () => {
    const values = new Float32Array(width * height);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const x = (column + 0.5) * spacing;
        const y = (row + 0.5) * spacing;
        values[row * width + column] = noise.GetNoise(x, y);
      }
    }
    return values;
  };
}
