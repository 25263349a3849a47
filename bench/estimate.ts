// Compares `estimateBake` with the CPU time of real bakes, to tune each layer's `costOf`: npx tsx bench/estimate.ts
import { bake, estimateBake, presets, type SkyDocument } from 'warpsky';

type Layer = SkyDocument['layers'][number];

const fractal = (field: object, look = 'palette'): Layer => ({ type: 'fractal', size: 359, field, look }) as Layer;
const HIGH_POWERS = [
  [5, 4, 4],
  [3, 6, 6],
  [2, 5, 7],
];
const terms = [{ weight: -1.07, powers: [1, 0, 0] }, ...HIGH_POWERS.map((powers) => ({ weight: 0.01, powers }))];

/** Each with a panorama's width at which it takes about a second. */
const LAYERS: [Layer, number][] = [
  [{ type: 'backdrop' }, 1536],
  [{ type: 'band' }, 1536],
  [{ type: 'inside' }, 1536],
  [{ type: 'galaxy', size: 120 }, 1536],
  [{ type: 'galaxy', size: 80, kind: 'interacting' }, 1536],
  [{ type: 'nebula', size: 150 }, 1536],
  [{ type: 'shell', size: 120 }, 1536],
  [{ type: 'sun', size: 14 }, 1536],
  [{ type: 'planet', size: 140, kind: 'ocean' }, 1536],
  [{ type: 'black-hole', size: 30 }, 1536],
  [{ type: 'stars', count: 1_000_000 }, 1536],
  [{ type: 'volume', size: 100 }, 1536],
  [{ type: 'volume', size: 20, resolution: 256 }, 512],
  [{ type: 'volume', size: 20, field: { kind: 'polynomial3d', terms, maxIterations: 300 } } as Layer, 512],
  [{ type: 'deep-field', count: 20_000, size: 10 }, 1536],
  [{ type: 'deep-field', count: 20_000, size: 1, spread: 1, direction: [0, 90] }, 128],
  [fractal({ kind: 'mandelbrot', maxIterations: 100_000 }), 512],
  [fractal({ kind: 'mandelbrot', maxIterations: 100_000, supersample: { k: 16 } }), 32],
  [fractal({ kind: 'julia', c: [-0.12, 0.75], maxIterations: 100_000, supersample: { k: 4 } }), 1024],
  [fractal({ kind: 'fbm', octaves: 12, supersample: { k: 2 } }), 1536],
  [fractal({ kind: 'julia' }, 'star-clouds'), 1536],
  [{ type: 'air' }, 2560],
  [{ type: 'aurora' }, 2560],
  [{ type: 'clouds' }, 1024],
  [{ type: 'milky-way' }, 1536],
  [{ type: 'real-stars' }, 2560],
];

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function compare(label: string, sky: SkyDocument, size: number): Promise<void> {
  const options = { size, backend: 'cpu', threads: 1 } as const;
  // Another seed compiles the kernels, and leaves the tables to be made.
  await bake({ ...sky, seed: 'warm' }, { ...options, size: Math.min(size / 4, 128) });
  const start = cpuSeconds();
  await bake(sky, options);
  const took = cpuSeconds() - start;
  const ratio = took / estimateBake(sky, options).seconds;
  console.log(`${took.toFixed(2)} s, ${ratio.toFixed(2)} × the estimate: ${label.slice(0, 100)}`);
}

for (const [layer, size] of LAYERS) await compare(JSON.stringify(layer), { version: 2, layers: [layer] }, size);
for (const [name, sky] of Object.entries(presets)) await compare(name, sky, 1280);
