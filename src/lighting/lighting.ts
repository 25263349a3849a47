import { backendEntries, runJob, type BackendOptions } from '../bake/backend';
import type { SkyElement } from '../document/element';
import { directionalLight, type AirLighting, type DirectionalLight } from '../document/light';
import type { SkyDocument } from '../layers';
import { checkSky } from '../layers/parse';
import { normalize, type Vec3 } from '../math/vector';
import { checkCost } from '../planner/cost';
import { geometryOf } from '../planner/layouts';
import { planView } from '../planner/plan';
import { resolveSky } from '../planner/resolve';
import { slowWarning } from '../planner/slow';
import { object } from '../schema/parts';
import { validate } from '../schema/validate';
import { brightestSun, moonlightOf } from './directional';
import { irradianceFrom, projectCube } from './harmonics';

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

/** The real Sun and Moon stay out of the probe even when they have set, since it would spread them over the horizon. */
const isMeasured = ({ beam, reflection }: SkyElement): boolean => 'lux' in (beam ?? reflection ?? {});

/** The light that a sky casts on a scene. */
export async function skyLighting(document: SkyDocument, options: BackendOptions = {}): Promise<SkyLighting> {
  const checked = checkSky(document);
  const running = validate(object(backendEntries), options, 'options');
  const sky = await resolveSky(checked);
  const sun = brightestSun(sky);
  const omitted = sky.elements.filter((element) => element === sun?.element || element.isChart || isMeasured(element));
  const geometry = geometryOf(PROBE);
  const estimate = checkCost(checked, geometry);
  const output = { encoding: 'float', stars: true, omitted, signal: running.signal } as const;
  const { words } = await runJob(
    () => planView(sky, geometry, output),
    running,
    (backend) => slowWarning(checked, estimate, backend, running.threads),
  );
  const harmonics = projectCube(geometry.panels, new Float32Array(words.buffer));
  const moon = moonlightOf(sky);
  const air = sky.elements.map(({ frameImage }) => frameImage?.(sky)).find((image) => image?.lightingOf);
  return {
    harmonics,
    irradiance: (normal) => irradianceFrom(harmonics, normalize([normal[0], normal[1], normal[2]])),
    sun: sun && directionalLight(sun.direction, sun.irradiance),
    ...(moon && { moon }),
    ...air?.lightingOf!((await runJob(() => air.jobAt(0), { ...running, onProgress: undefined })).words),
  };
}
