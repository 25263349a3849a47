import { fieldPasses } from '../../field/passes';
import { fractalMapKernel } from '../../generated/shaders/layers/fractalMap';
import { fractalShadeKernel } from '../../generated/shaders/layers/fractalShade';
import { pass, type Pass } from '../../job/job';
import { parseHex } from '../../math/colour';
import { frameOf } from '../../math/directions';
import type { Vec2 } from '../../math/vector';
import type { LayerContext } from '../../document/definition';
import type { FractalLayer } from './schema';
import { placingOf } from './placing';

export function planPalette(layer: FractalLayer, context: Pick<LayerContext, 'seeds' | 'drift'>): Pass[] {
  const { mappingAt, levelling, fade, bounds } = placingOf(layer);
  const shading = {
    ...levelling,
    palette: layer.palette.map(parseHex),
    stops: layer.palette.length,
    forward: frameOf(layer.direction, layer.rotation)[2],
    fade,
  };
  const locate = (offset: Vec2): Pass => pass(fractalMapKernel, mappingAt(offset));
  const shade = (share: number): Pass => pass(fractalShadeKernel, { ...shading, brightness: layer.brightness * share });
  return fieldPasses(layer.field, locate, context, shade).map((step) => ({ ...step, bounds }));
}
