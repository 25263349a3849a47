// A user's layer, in the contract that the built-in ones keep.
import type { LayerSpec } from '../document/custom-spec';
import { always, elementOf, type LayerContext, type LayerDefinition } from '../document/definition';
import { layerSchema, rotation, type LayerType } from '../document/layer';
import type { AnyLayer } from '../document/sky';
import type { Extent } from '../document/traits';
import { pass, type Pass } from '../job/job';
import { frameOf, radians } from '../math/directions';
import { hashSeeds } from '../math/hash';
import { invert, multiply, turnAboutY, type Vec2 } from '../math/vector';
import { direction, number } from '../schema/parts';
import { kernelOf, programOf } from './kernel';
import { schemaOf, slotOf } from './options';

/** Only a bounded one has a place. */
type CustomLayer = AnyLayer & { direction: Vec2; size: number; rotation: number } & Record<string, unknown>;

/** Of the kernel round the user's function. */
const OWN_OPERATIONS = 60;
/** With four texels at a time, on the CPU that docs/cost.md names. */
const NANOSECONDS_AN_OPERATION = 0.1;
/** An inset needs room beyond its body, though nothing shows there. */
const MARGIN = 1.05;
const IDENTITY = turnAboutY(0);

const placeOptions = (size: number): Record<string, ReturnType<typeof schemaOf>> => ({
  direction: direction([0, 20], 'Where its centre is.'),
  size: number(size, [0.01, 180], 'The width of the disc that it lies in.', {
    unit: '°',
    slider: [Math.min(size, 1), 180],
  }),
  rotation: rotation(),
});

function extentOf({ direction: centre, size }: CustomLayer): Extent {
  const body = radians(size / 2);
  return { direction: centre, body, reach: MARGIN * body, isDetailed: true };
}

export function definitionOf(spec: LayerSpec): LayerDefinition {
  const program = programOf(spec);
  const { absorbs, uses } = program;
  const [kernel, options] = [kernelOf(spec.name, program), Object.entries(spec.options ?? {})];
  const isBounded = spec.size !== undefined;
  const cost = OWN_OPERATIONS + program.cost;
  const type: LayerType = {
    schema: layerSchema(spec.name, {
      ...(isBounded && placeOptions(spec.size!)),
      ...Object.fromEntries(options.map(([name, option]) => [name, schemaOf(option)])),
    }),
    help: spec.help ?? 'A layer of your own.',
    absorbs: absorbs && 'filter',
    costOf: (layer) => ({
      texel: NANOSECONDS_AN_OPERATION * cost,
      radius: isBounded ? extentOf(layer as CustomLayer).body : undefined,
    }),
    radiusOf: (layer) => (isBounded ? (layer as CustomLayer).size / 2 : undefined),
  };

  function plan(layer: CustomLayer, { seeds, cycle, sky, drawnAt }: LayerContext): Pass[] {
    const frame = isBounded ? frameOf(drawnAt ?? layer.direction, layer.rotation) : IDENTITY;
    // What the code never reads is left constant, so that a change of it bakes nothing.
    const isDisplaced = drawnAt && uses.has('Ray.direction');
    const params = {
      frame,
      toSky: isDisplaced ? multiply(frameOf(layer.direction, layer.rotation), invert(frame)) : IDENTITY,
      scale: isBounded ? 1 / Math.tan(radians(layer.size / 4)) : 0,
      brightness: layer.brightness,
      seed: hashSeeds(...seeds),
      time: uses.has('Ray.time') ? cycle * sky.settings.period : 0,
      cycle: uses.has('Ray.cycle') ? cycle : 0,
      options: options.map(([name, option]) => slotOf(option, layer[name])),
    };
    const bounds = isBounded ? { centre: frame[2], radius: extentOf(layer).reach } : undefined;
    return [pass(kernel, params, { cost, bounds })];
  }

  // An inset keeps one cover for all three colours.
  const isInset = isBounded && !uses.has('Medium.transmittance');
  return {
    type,
    prepare: (layer: CustomLayer, { seeds }) =>
      always({ ...elementOf(type, plan, layer, seeds), ...(isInset && { extentAt: () => extentOf(layer) }) }),
  };
}
