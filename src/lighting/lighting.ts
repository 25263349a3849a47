import { backendEntries, type BackendOptions } from '../bake/backend';
import { bake } from '../bake/bake';
import { luminance } from '../math/colour';
import { toVector } from '../math/directions';
import { normalize, scale, type Vec3 } from '../math/vector';
import { object } from '../schema/parts';
import { validate } from '../schema/validate';
import { typeOf, type ParsedSky, type SkyDocument } from '../sky/document';
import { geometryOf } from '../sky/layouts';
import { checkSky } from '../sky/parse';
import { irradianceFrom, projectCube } from './harmonics';

export interface SkyLighting {
  /** Nine RGB spherical-harmonic coefficients of the sky's radiance, without `sun`, so that no light counts twice. */
  harmonics: Vec3[];
  /** The irradiance that those give a surface facing `normal`. */
  irradiance(normal: ArrayLike<number>): Vec3;
  /** The brightest sun layer's disc, as a directional light. Dust in front of it is not counted. */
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

/** Hides the brightest sun, and returns its light. */
function takeSun({ layers, exposure }: ParsedSky): SkyLighting['sun'] {
  const [brightest] = layers
    .flatMap((layer) => {
      const beam = !layer.hidden && typeOf(layer).beamOf?.(layer);
      return beam ? { layer, direction: beam.direction, light: scale(beam.irradiance, 2 ** exposure) } : [];
    })
    .sort((a, b) => luminance(b.light) - luminance(a.light));
  const intensity = brightest && Math.max(...brightest.light);
  if (!intensity) return undefined;
  brightest.layer.hidden = true;
  const colour = brightest.light.map((channel) => channel / intensity) as Vec3;
  return { direction: toVector(brightest.direction), colour, intensity };
}

/** The light that a sky casts on a scene. */
export async function skyLighting(document: SkyDocument, options: BackendOptions = {}): Promise<SkyLighting> {
  const sky = checkSky(document);
  const running = validate(object(backendEntries), options, 'options');
  const sun = takeSun(sky);
  const { data } = await bake(sky, { ...running, ...PROBE });
  const harmonics = projectCube(geometryOf(PROBE).panels, data);
  return {
    harmonics,
    irradiance: (normal) => irradianceFrom(harmonics, normalize([normal[0], normal[1], normal[2]])),
    sun,
  };
}
