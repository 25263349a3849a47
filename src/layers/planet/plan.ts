import { planetKernel } from '../../generated/shaders/layers/planet/planet';
import { pass, type Pass } from '../../job/job';
import { once } from '../../job/once';
import { PLANES } from '../../job/planes';
import { linearColour } from '../../math/colour';
import { frameOf, radians } from '../../math/directions';
import { hashSeeds, type Seed } from '../../math/hash';
import { Random } from '../../math/random';
import { scale, transform, turnAboutY, type Vec3 } from '../../math/vector';
import { elementOf, type LayerContext, type LayerDefinition } from '../../document/definition';
import type { Outlook, SkyElement } from '../../document/element';
import { ballOf, type Body } from '../shared/placing';
import { albedoOf } from './albedo';
import { KERNELS } from './kernels';
import { keyLightOf, lightingOf, shadingOf } from './lights';
import { liveRingsOf } from './live-rings';
import { mapsIn } from './map-options';
import type { MapPlanner } from './maps';
import { planetAt, seenAs } from './orbit';
import { ringsOf, ringTable } from './rings';
import { withKind, type PlanetLayer } from './schema';
import { shadowOf } from './shadow';
import { shapeOf } from './shape';
import { sunlitShareOf } from './suns';
import { latticesOf, SURFACES } from './surfaces';
import { planet } from './index';

/** The optical depth of the Earth's air straight up, in blue. */
const GAS_DEPTH = 0.145;
const LAMPS: Vec3 = [0.62, 0.36, 0.13];
/** Rings that are fewer texels across than this, the short way, are sampled several times. */
const THIN_RINGS = 14;

/** In texels. The lighting reads the surface this far past the limb. */
const GROUND_MARGIN = 5;

const mapCode = once(() => import('./maps'));

/** What holds from every viewpoint. */
interface Prepared {
  seeds: Seed[];
  maps?: MapPlanner;
}

/** A planet that moves has a `body`. Its inset is then its globe alone, since the draw adds its rings. */
async function plan(layer: PlanetLayer, context: LayerContext, maps?: MapPlanner, body?: Body): Promise<Pass[]> {
  const { seeds, footprint, cycle, drift, sky, drawnAt } = context;
  const planet = withKind(layer);
  const shown = body && drawnAt ? { ...planet, rings: 0 } : planet;
  const surface = SURFACES[planet.kind];
  const { landmarks, dustiness, haze, isMolten = false, isGas } = surface;
  const { distance, axes, dilution, scaleHeight, limb, reach } = shapeOf(shown, footprint);
  const frame = frameOf(drawnAt ?? planet.direction, planet.rotation);
  const globe = { frame, axes, distance, stretch: 1 / (1 - planet.flattening) };
  const suns = lightingOf(planet, sky, axes, body?.sphere);
  const seed = hashSeeds(...seeds);
  const spin = turnAboutY(radians(planet.longitude) + 2 * Math.PI * cycle * planet.turns);

  const world = {
    ...planet,
    globe,
    spin,
    seed,
    drift,
    lattices: latticesOf(new Random(...seeds, 'lattices')),
    landmarks: landmarks?.(new Random(...seeds, 'landmarks')) ?? [],
    sun: transform(spin, suns.lights[0].towards),
    colour: albedoOf(planet.colour),
    lowColour: albedoOf(planet.lowColour),
    accentColour: albedoOf(planet.accentColour),
    cities: planet.cityLights,
  };
  const outer = planet.innerRing + planet.ringWidth;
  const opening = (2 * outer * Math.abs(Math.sin(radians(planet.tilt)))) / (distance * footprint);
  const lighting = {
    globe,
    ...suns,
    air: {
      scaleHeight,
      limb,
      gas: scale(albedoOf(planet.airColour), GAS_DEPTH * Math.max(planet.atmosphere, 1e-4)),
      haze: scale(haze, planet.atmosphere),
    },
    rings: ringsOf(planet),
    hasLampMap: Number(Boolean(planet.nightMap)),
    showsRings: Number(shown.rings > 0),
    ringsAreThin: Number(shown.rings > 0 && opening < THIN_RINGS),
    glowColour: scale(isMolten ? linearColour(planet.lowColour) : LAMPS, planet.brightness),
    glowIsHeat: Number(isMolten),
    dustiness,
    dilution,
    // As a cosine, where −2 leaves no direction out.
    reach: reach < Math.PI ? Math.cos(reach) - 1e-6 : -2,
  };
  const within = (radius: number): Partial<Pass> => ({
    planes: planet.nightMap ? PLANES.withLamps : PLANES.withPlanet,
    bounds: { centre: frame[2], radius },
  });
  const onGlobe = within(Math.min(Math.asin(1 / distance) + GROUND_MARGIN * footprint, reach));
  const hasWeather = planet.clouds && !isGas && !planet.cloudMap;
  return [
    ...(planet.colourMap ? [] : [pass(await surface.kernel(), world, { ...onGlobe, cost: 12_000 })]),
    ...((await maps?.(planet, world, footprint, onGlobe)) ?? []),
    ...(hasWeather ? [pass(await KERNELS.weather(), world, { ...onGlobe, cost: 6000 })] : []),
    pass(planetKernel, lighting, {
      ...within(reach),
      cost: 4000 * suns.lightCount,
      table: planet.rings ? ringTable(seed) : undefined,
    }),
  ];
}

function elementAt(layer: PlanetLayer, { seeds, maps }: Prepared, body?: Body): SkyElement {
  return {
    ...elementOf(planet, (own: PlanetLayer, context) => plan(own, context, maps, body), layer, seeds),
    shadow: shadowOf(withKind(layer), hashSeeds(...seeds)),
    keyLight: keyLightOf(withKind(layer)),
  };
}

function movingElement(layer: PlanetLayer, prepared: Prepared, body: Body, outlook: Outlook): SkyElement {
  const ball = ballOf(body, outlook, withKind(layer).flattening);
  const seen = withKind(seenAs(layer, ball));
  return {
    ...elementAt(seen, prepared, body),
    ball,
    sphere: body.sphere,
    extentAt: (footprint) => planet.extentOf!({ ...seen, rings: 0 }, footprint),
    sunlitIn: (sky) => (body.sphere && !seen.light ? sunlitShareOf(sky, body.sphere) : 1),
    shadingIn: (sky) => shadingOf(seen, sky, body.sphere),
    rings: seen.rings ? liveRingsOf(seen, hashSeeds(...prepared.seeds), body.sphere) : undefined,
  };
}

export const definition: LayerDefinition<PlanetLayer> = {
  type: planet,
  async prepare(layer, { seeds, path, supply }) {
    const maps = mapsIn(layer).length ? await (await mapCode()).loadMaps(layer, path, supply.pictures) : undefined;
    const prepared = { seeds, maps };
    const [filled, fixed] = [withKind(layer), elementAt(layer, prepared)];
    return (viewpoint) => {
      const body = planetAt(filled, viewpoint);
      return [body ? movingElement(filled, prepared, body, viewpoint) : fixed];
    };
  },
};
