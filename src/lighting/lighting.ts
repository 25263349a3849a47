import { backendEntries, runJob, type BackendOptions } from '../bake/backend';
import type { ResolvedSky, SkyElement } from '../document/element';
import { brightestOf, type DirectionalLight, type SceneLight } from '../document/light';
import { unlessAborted } from '../job/abort';
import type { SkyInput } from '../layers';
import { checkSky } from '../layers/parse';
import { type Vec3 } from '../math/vector';
import { picturesOption, type PictureOptions } from '../pictures/supply';
import { checkCost } from '../planner/cost';
import { geometryOf } from '../planner/layouts';
import { planView } from '../planner/plan';
import { resolveSky } from '../planner/resolve';
import { slowWarning } from '../planner/slow';
import { object, unitOf, type VectorInput } from '../schema/parts';
import { validate } from '../schema/validate';
import { moonlightOf, seenSun } from './directional';
import { irradianceFrom, projectCube } from './harmonics';
import { lightThroughAir } from './measure';

/** A sky that has air also has all of `SceneLight`, and its `sun` and `moon` are as seen through that. */
export interface SkyLighting extends Partial<SceneLight> {
  /** Nine RGB spherical-harmonic coefficients of the sky's radiance, without `sun` or `moon`, so that no light counts twice. */
  harmonics: Vec3[];
  /** The irradiance that those give a surface facing `normal`. */
  irradiance(normal: VectorInput): Vec3;
  /** The brightest sun layer's disc, as a directional light. Planets in front of it are counted, and dust is not. */
  sun?: DirectionalLight;
  /** The real Moon, while it is up. Before exposure its intensity is its light in lux, about 0.3 when it is full. */
  moon?: DirectionalLight;
}

/** Layers keep their flux at any size, so a small cube is enough for nine coefficients. */
const PROBE = { layout: 'cube', size: 48 } as const;

/** The real Sun and Moon stay out of the probe even when they have set, since it would spread them over the horizon. */
const isMeasured = ({ beam, reflection }: SkyElement): boolean => 'lux' in (beam ?? reflection ?? {});

/** The sun that gives most light, at the irradiance of its disc as it is drawn. */
function brightestSun(sky: ResolvedSky): { element: SkyElement; light: DirectionalLight } | undefined {
  const suns = sky.elements
    .flatMap((element) => (element.beam ? { element, ...seenSun(sky, element, 2 ** sky.settings.exposure) } : []))
    .filter(({ light }) => light.intensity > 0);
  const brightest = brightestOf(suns.map(({ light }) => light));
  return suns.find(({ light }) => light === brightest);
}

/** The light that a sky casts on a scene. */
export async function skyLighting(
  document: SkyInput,
  options: BackendOptions & PictureOptions = {},
): Promise<SkyLighting> {
  const checked = checkSky(document);
  const { pictures, ...running } = validate(
    object({ ...backendEntries, pictures: picturesOption }),
    options,
    'options',
  );
  const sky = await unlessAborted(resolveSky(checked, { pictures }), running.signal);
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
  const quietly = { ...running, onProgress: undefined };
  return {
    harmonics,
    sun: sun?.light,
    ...(moon && { moon }),
    ...(await lightThroughAir(sky, async (job) => (await runJob(() => job, quietly)).words)),
    irradiance: (normal) => irradianceFrom(harmonics, unitOf(normal)),
  };
}
