import { fieldPasses } from '../../field/passes';
import type { PlaneField } from '../../field/spec';
import { chartGainKernel } from '../../generated/shaders/layers/starClouds/chartGain';
import { chartSampleKernel } from '../../generated/shaders/layers/starClouds/chartSample';
import { emitKernel } from '../../generated/shaders/field/kernels/emit';
import { gatherLevelKernel } from '../../generated/shaders/layers/starClouds/gatherLevel';
import { roughPointKernel } from '../../generated/shaders/layers/starClouds/roughPoint';
import { starCloudsKernel } from '../../generated/shaders/layers/starClouds/starClouds';
import { flatPanel, keyOf, pass, type Pass, type Table } from '../../job/job';
import { PLANES } from '../../job/planes';
import { fromPolar } from '../../math/complex';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds } from '../../math/hash';
import type { Vec2 } from '../../math/vector';
import { balancedColour } from '../shared/balance';
import type { LayerContext } from '../../document/definition';
import { CLOUD_COLOURS, type FractalLayer } from './schema';
import { placingOf } from './placing';

/** CLOUD in wgsl/job/tile.wgsl, where the level is gathered. It is one of a planet's planes. */
const LEVEL_PLANE = 16;
const CHART_SIDE = 56;
/** The blur takes the square of this many samples, and has about this radius on the chart's sphere, in radians. */
const BLUR_SAMPLES = 6;
const BLUR_RADIUS = 0.11;
/** Starlight is never a pure hue. */
const STAR_PALENESS = 0.27;
const GAS_PALENESS = 0.03;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const CHART_PANEL = flatPanel(CHART_SIDE, 2 * CHART_SIDE);

const chartOf = ({ size }: FractalLayer): { tangent: number; side: number } => ({
  tangent: Math.min(Math.tan(radians(size / 4)), 1),
  side: CHART_SIDE,
});

/** The passes that leave the mean level of a field's samples in LEVEL_PLANE. */
function levelPasses(
  layer: FractalLayer,
  field: PlaneField,
  locate: (offset: Vec2) => Pass,
  context: LayerContext,
): Pass[] {
  const { levelling } = placingOf(layer);
  let gathered = 0;
  const gather = (share: number): Pass =>
    pass(gatherLevelKernel, { ...levelling, share, first: Number(gathered++ === 0) }, { planes: PLANES.withPlanet });
  return fieldPasses(field, locate, context, gather);
}

/** The field's level, blurred. It depends on neither the image nor where the layer points. */
function blurredChart(layer: FractalLayer, context: LayerContext): Table {
  const chart = chartOf(layer);
  const mapping = { ...placingOf(layer).mappingAt([0.5, 0.5]), frame: CHART_PANEL.basis, samplesAcross: 1 };
  let placed = 0;
  // A sunflower of samples that thins outwards exponentially, as starlight does.
  function locate(): Pass {
    const within = (placed + 0.5) / BLUR_SAMPLES ** 2;
    const offset = fromPolar(-BLUR_RADIUS * Math.log(1 - Math.sqrt(within)), GOLDEN_ANGLE * placed++);
    return pass(chartSampleKernel, { mapping, chart, offset });
  }
  const field = { ...layer.field, supersample: { k: BLUR_SAMPLES, reduce: 'mean' as const } };
  const passes = [...levelPasses(layer, field, locate, context), pass(emitKernel, { source: LEVEL_PLANE })];
  const footprint = (chart.tangent * 4.5) / CHART_SIDE;
  const image = { width: CHART_SIDE, height: 2 * CHART_SIDE, words: 1, footprint, panels: [CHART_PANEL] };
  const blurred = { key: keyOf(passes), job: { ...image, passes } };
  return { key: `gain ${blurred.key}`, job: { ...image, passes: [pass(chartGainKernel, {}, { table: blurred })] } };
}

export function planStarClouds(layer: FractalLayer, context: LayerContext): Pass[] {
  const { mappingAt, fade, bounds } = placingOf(layer);
  const { seeds, drift } = context;
  const { brightness } = layer;
  const chart = chartOf(layer);
  const seed = hashSeeds(...seeds);
  function locate(offset: Vec2): Pass {
    const mapping = mappingAt(offset);
    const unit =
      (Math.max(mapping.scale[0], mapping.scale[1]) * chart.tangent) / (bounds ? chart.tangent : mapping.tanHalfRim);
    return pass(roughPointKernel, { mapping, unit, drift, seed }, { cost: 1000 });
  }
  const params = {
    frame: frameOf(layer.direction, layer.rotation),
    chart,
    colour: balancedColour(layer.colour, CLOUD_COLOURS.colour, STAR_PALENESS, brightness),
    coreColour: balancedColour(layer.coreColour, CLOUD_COLOURS.coreColour, STAR_PALENESS, brightness),
    knotColour: balancedColour(layer.knotColour, CLOUD_COLOURS.knotColour, GAS_PALENESS, brightness * layer.knots),
    frequency: 1 / chart.tangent,
    dust: layer.dust,
    grain: layer.grain,
    fade,
    onScreen: Number(context.onScreen),
    drift,
    seed,
  };
  const clouds = pass(starCloudsKernel, params, {
    cost: 6000,
    planes: PLANES.withPlanet,
    table: blurredChart(layer, context),
  });
  return [...levelPasses(layer, layer.field, locate, context), clouds].map((step) => ({ ...step, bounds }));
}
