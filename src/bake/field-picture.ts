import * as v from 'valibot';
import { colourValues } from '../field/colouring';
import { checkField, isVolume } from '../field/parse';
import { planSolid, solidSteps, type Shot } from '../field/solid';
import type { FieldSpec } from '../field/spec';
import type { VolumeField } from '../field/volume-spec';
import { specWarnings } from '../field/warnings';
import type { Job } from '../job/job';
import { degrees, radians } from '../math/directions';
import { clamp, type Vec2, type Vec3 } from '../math/vector';
import { between, choice, direction, anyColour, integer, list, number, object, option, texels } from '../schema/parts';
import { validate } from '../schema/validate';
import { levels } from '../layers/fractal/schema';
import { geometryOf, WIDEST } from '../planner/layouts';
import { checkSky } from '../layers/parse';
import { planSky } from '../planner/plan';
import { backendEntries, checkFitsInMemory, runJob, type Backend, type BackendOptions } from './backend';
import { computeField } from './field';

export interface PictureOptions extends BackendOptions {
  width: number;
  height: number;
  /** 2D: 2 to 16 evenly spaced colours such as "#ffcc88", from low values to high. Default black to white. */
  palette?: string[];
  /** 2D: the part of the field's range, from 0 to 1, that spans the palette. Default: the picture's least to greatest. */
  levels?: Vec2;
  /** 2D: above 1, more of the field takes the low colours. Default 1. */
  gamma?: number;
  /** 3D: opaque and coloured by escape distance, or glowing as a `volume` layer does. Default `solid`. */
  style?: 'solid' | 'gas';
  /** 3D: it looks at the origin. */
  camera?: {
    /** [azimuth, elevation] in degrees. [0, 0] looks from +Z and [90, 0] from +X. Default [30, 20]. */
    view?: Vec2 | Vec3;
    /** From the origin, in half-edges of the cube; at least 2. Default 6. */
    distance?: number;
    /** Across the shorter side, in degrees. Default 34, or 24 for a solid quaternion set, which is round. */
    fov?: number;
  };
  /** 3D: rays along each side of a pixel, from 1 to 4. Default 2. */
  samples?: number;
  /** 3D: steps along a ray, from 16 to 4096; gas takes at most 256. The default follows the picture's size. */
  depth?: number;
}

export interface FieldPicture {
  width: number;
  height: number;
  /** Opaque sRGB RGBA, row 0 on top, as `ImageData` takes it. */
  data: Uint8ClampedArray<ArrayBuffer>;
  backend: Backend;
  /** One line for each thing that is valid but probably not meant. */
  warnings: string[];
}

const optionsSchema = object({
  width: texels(1, WIDEST),
  height: texels(1, WIDEST),
  palette: option(list(anyColour(), [2, 16]), ['#000000', '#ffffff'], ''),
  levels: v.optional(levels),
  gamma: number(1, [0.1, 10], ''),
  style: choice(['solid', 'gas'], ''),
  camera: option(
    object({ view: direction([30, 20], ''), distance: number(6, [2, 100], ''), fov: v.optional(between(0.1, 120)) }),
    {},
    '',
  ),
  samples: integer(2, [1, 4], ''),
  depth: v.optional(texels(16, 4096)),
  ...backendEntries,
});

export function checkPictureOptions(options: PictureOptions): v.InferOutput<typeof optionsSchema> {
  const checked = validate(optionsSchema, options, 'options');
  checkFitsInMemory('width', checked.width * checked.height);
  return checked;
}

/** The radius of the ball of gas, in half-edges of the cube. */
const GAS_RADIUS = 2.05;
/** The set is the subject here, so nothing bends it. */
const CALM_GAS = { turbulence: 0, filaments: 0, shells: 5, zoom: 0.8, glowColour: '#3c70b0' };
const PROBE_SIDE = 48;
const OPAQUE_BLACK = 0xff000000;

const gasSteps = (edge: number): number => clamp(Math.round(edge / 3), 64, 160);

/** A sky with one volume layer, seen through the same camera as the solid. */
function planGas(field: VolumeField, { width, height, camera, samples, steps }: Shot): Promise<Job> {
  const size = 2 * degrees(Math.asin(Math.min(GAS_RADIUS / camera.distance, 0.99)));
  const resolution = Math.min(steps, 256);
  const layer = { type: 'volume', field, direction: [0, 0], view: camera.view, size, samples, resolution, ...CALM_GAS };
  const fov = 2 * degrees(Math.atan((Math.tan(radians(camera.fov / 2)) * height) / Math.min(width, height)));
  const view = { direction: [0, 0] as Vec2, fov, roll: 0, aspect: width / height };
  const geometry = geometryOf({ layout: 'perspective', size: width, view });
  return planSky(checkSky({ version: 1, layers: [layer] }), geometry, { encoding: 'srgb8', stars: false });
}

/** Draws a 2D field through a palette, or casts rays through a 3D one. */
export async function renderField(spec: FieldSpec, options: PictureOptions): Promise<FieldPicture> {
  const field = checkField(spec);
  const checked = checkPictureOptions(options);
  const { width, height, style, backend: wanted, device, threads, signal, onProgress } = checked;
  const running = { backend: wanted, device, threads, signal };
  if (!isVolume(field)) {
    const { data, backend, warnings } = await computeField(field, { width, height, ...running, onProgress });
    colourValues(field, data, checked);
    return { width, height, data: new Uint8ClampedArray(data.buffer), backend, warnings };
  }
  const fov = checked.camera.fov ?? (field.kind === 'quaternion' && style === 'solid' ? 24 : 34);
  const steps = checked.depth ?? (style === 'gas' ? gasSteps : solidSteps)(Math.min(width, height));
  const shot = { ...checked, camera: { ...checked.camera, fov }, steps };
  const { words: pixels, backend } = await runJob(() => (style === 'gas' ? planGas : planSolid)(field, shot), checked);
  // Gas glows around an empty set too, and a close camera can miss one that is not, so a coarse volume has the last word.
  const mayBeEmpty = style === 'gas' || pixels.every((pixel) => pixel === OPAQUE_BLACK);
  const probe = mayBeEmpty && (await computeField(field, { width: PROBE_SIDE, height: PROBE_SIDE, ...running }));
  const warnings = probe ? probe.warnings : specWarnings(field, width, height);
  return { width, height, data: new Uint8ClampedArray(pixels.buffer), backend, warnings };
}
