import { backendEntries, type BackendOptions } from '../bake/backend';
import { bake } from '../bake/bake';
import { normalize, type Vec3 } from '../math/vector';
import { object } from '../schema/parts';
import { validate } from '../schema/validate';
import type { SkyDocument } from '../sky/document';
import { geometryOf } from '../sky/layouts';
import { checkSky } from '../sky/parse';
import { withoutDrawing } from '../sky/plan';
import { irradianceFrom, projectCube } from './harmonics';
import { brightestSun, type Sunlight } from './sun';

export interface SkyLighting {
  /** Nine RGB spherical-harmonic coefficients of the sky's radiance, without `sun`, so that no light counts twice. */
  harmonics: Vec3[];
  /** The irradiance that those give a surface facing `normal`. */
  irradiance(normal: ArrayLike<number>): Vec3;
  /** The brightest sun layer's disc, as a directional light. Planets in front of it are counted, and dust is not. */
  sun?: {
    /** A unit vector towards it. */
    direction: Vec3;
    /** Linear RGB whose largest channel is 1. */
    colour: Vec3;
    /** Times `colour`, the irradiance on a surface that faces it. */
    intensity: number;
  };
}

/** Layers keep their flux at any size, so a small cube is enough for nine coefficients. */
const PROBE = { layout: 'cube', size: 48 } as const;

function directionalLight({ direction, irradiance }: Sunlight): SkyLighting['sun'] {
  const intensity = Math.max(...irradiance);
  return { direction, colour: irradiance.map((channel) => channel / intensity) as Vec3, intensity };
}

/** The light that a sky casts on a scene. */
export async function skyLighting(document: SkyDocument, options: BackendOptions = {}): Promise<SkyLighting> {
  const sky = checkSky(document);
  const running = validate(object(backendEntries), options, 'options');
  const sun = await brightestSun(sky);
  const { data } = await bake(withoutDrawing(sky, sun ? [sun.layer] : []), { ...running, ...PROBE });
  const harmonics = projectCube(geometryOf(PROBE).panels, data);
  return {
    harmonics,
    irradiance: (normal) => irradianceFrom(harmonics, normalize([normal[0], normal[1], normal[2]])),
    sun: sun && directionalLight(sun),
  };
}
