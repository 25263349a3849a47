// An app that bench/cases/first-visit.node.ts bundles: it only bakes.
import { bake, composeSky } from 'warpsky';
import { scatteredIndices } from './checks';

export interface Visit {
  milliseconds: number;
  /** Some of the picture's channels. */
  values: number[];
}

async function visit(seed: number, size: number): Promise<Visit> {
  const start = performance.now();
  const { data } = await bake(composeSky(seed), { layout: 'cube', size });
  return { milliseconds: performance.now() - start, values: scatteredIndices(data.length, 20_000).map((i) => data[i]) };
}

Object.assign(globalThis, { visit });
