import { insideBanksKernel } from '../../generated/shaders/layers/inside/insideBanks';
import { insideClearingsKernel } from '../../generated/shaders/layers/inside/insideClearings';
import { insideLightKernel } from '../../generated/shaders/layers/inside/insideLight';
import { insideNebulaKernel } from '../../generated/shaders/layers/inside/insideNebula';
import { flatJob, keyOf, pass, type Pass, type Table } from '../../job/job';
import { linearColour } from '../../math/colour';
import { frameOf } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import { singleElement, type LayerContext } from '../../document/definition';
import { inside, type InsideLayer } from './index';
import { pillarsOf, starsOf, windowsOf } from './places';

/** wgsl/layers/inside/lattice.wgsl has these too. */
const NODES_ACROSS = 41;
const SPHERES = 36;
const ROW_WORDS = NODES_ACROSS * SPHERES;
/** Each cell's clearing has five words, as in wgsl/layers/inside/clearing.wgsl. */
const CLEARING_ROWS = Math.ceil((5 * 6 * (NODES_ACROSS - 1) ** 2) / ROW_WORDS);

function latticeOf(only: Pass, extraRows = 0): Table {
  return { key: keyOf([only]), job: flatJob({ width: ROW_WORDS, height: 6 * NODES_ACROSS + extraRows }, 1, only) };
}

function plan(layer: InsideLayer, { seeds, drift }: LayerContext): Pass[] {
  const { brightness } = layer;
  const stars = starsOf(layer.stars, seeds);
  const common = {
    stars: stars.map(({ place, power }) => [...place, power]),
    starCount: stars.length,
    seed: hashSeeds(...seeds),
  };
  const shapes = {
    ...common,
    stars: stars.map(({ place, hollow }) => [...place, hollow]),
    pillars: pillarsOf(stars, layer.pillars, seeds),
    pillarCount: layer.pillars,
    windows: windowsOf(stars, layer.windows, seeds),
    cover: 0.4 * layer.cover - 0.27,
    frequency: layer.detail,
  };
  const banks = latticeOf(pass(insideBanksKernel, shapes, { cost: 2000 }));
  const lit = latticeOf(pass(insideLightKernel, { ...common, opacity: 22 * layer.dust }, { table: banks, cost: 6000 }));
  const table = latticeOf(pass(insideClearingsKernel, {}, { table: lit, cost: 2000 }), CLEARING_ROWS);
  const params = {
    ...layer,
    ...common,
    frame: frameOf(layer.direction, layer.rotation),
    colour: linearColour(layer.colour, brightness),
    accentColour: linearColour(layer.accentColour, brightness),
    coreColour: linearColour(layer.coreColour, brightness),
    dustColour: linearColour(layer.dustColour, brightness),
    drift,
  };
  return [pass(insideNebulaKernel, params, { table, cost: 40_000 })];
}

export const definition = singleElement(inside, plan);
