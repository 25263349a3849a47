import * as v from 'valibot';
import { planeFieldSchema } from '../../field/spec';
import { between, choice, colour, direction, anyColour, list, number, option, pair } from '../../schema/parts';
import { layerSchema, rotation } from '../../document/layer';

export const levels = v.pipe(
  pair(between(0, 1), between(0, 1), '[low, high]'),
  v.check(([low, high]) => Math.abs(high - low) > 1e-4, 'low and high must differ; try [0, 1]'),
);

export const CLOUD_COLOURS = { colour: '#8fb2ff', coreColour: '#ffe6cf', knotColour: '#ff6488' };

export const schema = layerSchema('fractal', {
  field: option(planeFieldSchema, { kind: 'julia', domain: { type: 'polar' }, value: 'smooth' }, 'The field to draw.'),
  look: choice(
    ['palette', 'star-clouds'],
    'Colours each value from the palette, or lets it set how thickly stars and dust lie, as in the Magellanic Clouds.',
  ),
  palette: option(
    list(anyColour(), [2, 16]),
    ['#000000', '#1b2447', '#6f7fb8', '#ffe9c9'],
    'Evenly spaced colours, from low values to high.',
    { control: 'palette' },
  ),
  levels: option(
    levels,
    [0, 1],
    "The part of the field's range that spans the palette, or runs from empty sky to the thickest stars. Counts are on a log scale.",
  ),
  gamma: number(1, [0.1, 10], 'Above 1, more of the field takes the low colours, or has few stars.', {
    slider: [0.3, 4],
  }),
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
  grain: number(
    0.8,
    [0, 1],
    "The share of star clouds' light that comes from single stars. The rest is a smooth glow.",
  ),
  dust: number(
    1,
    [0, 4],
    'How thick the dust in star clouds is. It reddens and hides what lies behind, stars included.',
  ),
  knots: number(1, [0, 4], 'The light of the glowing gas in star clouds.'),
  colour: colour(CLOUD_COLOURS.colour, 'The young stars and thin outskirts of star clouds. Pure hues are paled.'),
  coreColour: colour(
    CLOUD_COLOURS.coreColour,
    'The old stars of star clouds, where they are thickest. Pure hues are paled.',
  ),
  knotColour: colour(CLOUD_COLOURS.knotColour, 'The glowing gas in star clouds.'),
});

export type FractalLayer = v.InferOutput<typeof schema>;
