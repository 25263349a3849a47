import * as v from 'valibot';
import { fieldPasses, isCount, topLevel } from '../../field/passes';
import { planeFieldSchema } from '../../field/spec';
import { fractalMapKernel, fractalShadeKernel } from '../../generated/shaders';
import { pass, type Pass } from '../../job/job';
import { parseHex } from '../../math/colour';
import { chord, frameOf, radians } from '../../math/directions';
import type { Vec2 } from '../../math/vector';
import { between, choice, direction, anyColour, list, number, option, pair } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../layer';

export const levels = v.pipe(
  pair(between(0, 1), between(0, 1), '[low, high]'),
  v.check(([low, high]) => Math.abs(high - low) > 1e-4, 'low and high must differ; try [0, 1]'),
);

const schema = layerSchema('fractal', {
  field: option(planeFieldSchema, { kind: 'julia', domain: { type: 'polar' }, value: 'smooth' }, 'The field to draw.'),
  palette: option(
    list(anyColour(), [2, 16]),
    ['#000000', '#1b2447', '#6f7fb8', '#ffe9c9'],
    'Evenly spaced colours, from low values to high.',
    { control: 'palette' },
  ),
  levels: option(levels, [0, 1], "The part of the field's range that spans the palette. Counts are on a log scale."),
  gamma: number(1, [0.1, 10], 'Above 1, more of the field takes the low colours.', { slider: [0.3, 4] }),
  mapping: choice(
    ['cylindrical', 'stereographic'],
    'Cylindrical is linear in angle and ends at the rim; stereographic covers the whole sphere.',
  ),
  direction: direction([180, 90], "Where the domain's centre lies. The default is the zenith."),
  size: number(180, [0.1, 359], "The angle across the domain's rim. The default puts the rim on the horizon.", {
    unit: '°',
  }),
  rotation: rotation(),
  softness: number(0.15, [0.001, 1], 'The share of the radius over which a cylindrical mapping fades out at the rim.'),
});

export const fractal: LayerType<typeof schema> = {
  schema,
  help: 'A field on the complex plane, drawn through a palette.',
  absorbs: false,
  plan(layer, context) {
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
    const shade = (share: number): Pass =>
      pass(fractalShadeKernel, { ...shading, brightness: layer.brightness * share });
    const bounds = stereographic ? undefined : { centre: frame[2], radius: rim };
    return fieldPasses(field, locate, context, shade).map((step) => ({ ...step, bounds }));
  },
};
