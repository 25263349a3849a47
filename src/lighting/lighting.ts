import { backendEntries, runJob, type BackendOptions } from '../bake/backend';
import { normalize, scale, transform, type Vec3 } from '../math/vector';
import { object } from '../schema/parts';
import { validate } from '../schema/validate';
import { directionalLight, type AirLighting, type DirectionalLight } from '../layers/air/lighting';
import { checkCost } from '../planner/cost';
import { typeOf, type MadeLayer, type ParsedSky, type SkyDocument } from '../document/document';
import { luxAt } from '../astronomy/light';
import { geometryOf } from '../planner/layouts';
import { observed, type ObservedSky } from '../planner/observed';
import { checkSky } from '../layers/parse';
import { planSky, withoutDrawing } from '../planner/plan';
import { slowWarning } from '../planner/slow';
import { irradianceFrom, projectCube } from './harmonics';
import { brightestSun } from './sun';

/** A sky that has air also has all of `AirLighting`, and its `sun` and `moon` are as seen through that. */
export interface SkyLighting extends Partial<AirLighting> {
  /** Nine RGB spherical-harmonic coefficients of the sky's radiance, without `sun` or `moon`, so that no light counts twice. */
  harmonics: Vec3[];
  /** The irradiance that those give a surface facing `normal`. */
  irradiance(normal: ArrayLike<number>): Vec3;
  /** The brightest sun layer's disc, as a directional light. Planets in front of it are counted, and dust is not. */
  sun?: DirectionalLight;
  /** The real Moon, while it is up. Before exposure its intensity is its light in lux, about 0.3 when it is full. */
  moon?: DirectionalLight;
}

/** Layers keep their flux at any size, so a small cube is enough for nine coefficients. */
const PROBE = { layout: 'cube', size: 48 } as const;

/** The Moon's ground is a little browner than sunlight. */
const MOONLIGHT: Vec3 = [1, 0.93, 0.82];

function moonOf({ layers, exposure }: ParsedSky, { outlook }: ObservedSky): DirectionalLight | undefined {
  const system = layers.find((layer) => layer.type === 'solar-system');
  if (!system || system.hidden) return undefined;
  const { bodies, toWorld } = outlook!.moment!;
  const { direction, radius, magnitude } = bodies.Moon;
  const lux = luxAt(magnitude) * outlook!.shareRisen!(direction, radius) * system.moon * system.brightness;
  if (!(lux > 0)) return undefined;
  return directionalLight(transform(toWorld, direction), scale(MOONLIGHT, lux * 2 ** exposure));
}

/** The light that a sky casts on a scene. */
export async function skyLighting(document: SkyDocument, options: BackendOptions = {}): Promise<SkyLighting> {
  const checked = checkSky(document);
  const running = validate(object(backendEntries), options, 'options');
  // A chart's lines give no light.
  const sky = await observed({ ...checked, layers: checked.layers.filter(({ type }) => type !== 'constellations') });
  const sun = await brightestSun(sky);
  // The real Sun is left out even when it has set, since so small a probe would spread it over the horizon.
  const omitted = sky.layers.filter(
    (layer: MadeLayer) => layer === sun?.layer || (layer.made && typeOf(layer).extentOf),
  );
  const geometry = geometryOf(PROBE);
  const estimate = checkCost(checked, geometry);
  const output = { encoding: 'float', stars: true, signal: running.signal } as const;
  const { words } = await runJob(
    () => planSky(withoutDrawing(sky, omitted), geometry, output),
    running,
    (backend) => slowWarning(checked, estimate, backend, running.threads),
  );
  const harmonics = projectCube(geometry.panels, new Float32Array(words.buffer));
  const moon = moonOf(checked, sky);
  const air = sky.outlook?.air;
  return {
    harmonics,
    irradiance: (normal) => irradianceFrom(harmonics, normalize([normal[0], normal[1], normal[2]])),
    sun: sun && directionalLight(sun.direction, sun.irradiance),
    ...(moon && { moon }),
    ...air?.lightingOf((await runJob(() => air.panorama, { ...running, onProgress: undefined })).words),
  };
}
