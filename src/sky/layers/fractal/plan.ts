import { fieldPasses, isCount, topLevel } from '../../../field/passes';
import { fractalMapKernel, fractalShadeKernel } from '../../../generated/shaders';
import { pass, type Pass } from '../../../job/job';
import { parseHex } from '../../../math/colour';
import { chord, frameOf, radians } from '../../../math/directions';
import type { Vec2 } from '../../../math/vector';
import type { LayerContext } from '../../layer';
import type { FractalLayer } from './index';

export { fractal as type } from './index';

export function plan(layer: FractalLayer, context: LayerContext): Pass[] {
  const { field } = layer;
  const { domain } = field;
  const frame = frameOf(layer.direction, layer.rotation);
  const rim = radians(layer.size / 2);
  const stereographic = layer.mapping === 'stereographic';
  const mapping = {
    frame,
    rim,
    center: domain.type === 'polar' ? [0, 0] : domain.center,
    scale: domain.type === 'polar' ? [domain.radius, domain.radius] : domain.size.map((side) => side / 2),
    tanHalfRim: Math.tan(rim / 2),
    samplesAcross: field.supersample.k,
    stereographic: Number(stereographic),
  };
  const locate = ([x, y]: Vec2): Pass => pass(fractalMapKernel, { ...mapping, offset: [x - 0.5, y - 0.5] });
  const shading = {
    palette: layer.palette.map(parseHex),
    stops: layer.palette.length,
    forward: frame[2],
    levels: layer.levels.map((level) => level * topLevel(field)),
    fade: stereographic ? [3, 4] : [Math.min(chord(rim * (1 - layer.softness)), chord(rim) * 0.9999), chord(rim)],
    logarithmic: Number(isCount(field)),
    gamma: layer.gamma,
  };
  const shade = (share: number): Pass => pass(fractalShadeKernel, { ...shading, brightness: layer.brightness * share });
  const bounds = stereographic ? undefined : { centre: frame[2], radius: rim };
  return fieldPasses(field, locate, context, shade).map((step) => ({ ...step, bounds }));
}
