// Puts the air between an observer and the sky. An app downloads it only with a document that has air or an aurora.
import { airKernel } from '../../generated/shaders/layers/air/air';
import { airPart } from '../../generated/shaders/layers/air/draw';
import { auroraKernel } from '../../generated/shaders/layers/aurora/aurora';
import { auroraPart } from '../../generated/shaders/layers/aurora/draw';
import { partState, type PartState } from '../../job/draw-part';
import { pass, type Bounds, type Job, type Pass } from '../../job/job';
import { Recent } from '../../job/recent';
import { radians } from '../../math/directions';
import { invert, turnAboutY } from '../../math/vector';
import { validate } from '../../schema/validate';
import { typeOf, type Layer, type ParsedSky } from '../../document/document';
import { kindOf, madeFrom } from '../shared/made';
import type { ObservedSky, Outlook } from '../../planner/observed';
import { contextOf } from '../../planner/plan';
import { AURORA_COLUMNS, Panorama, type Outward } from './image';
import { curtainsJob, outwardOf, panoramaJob, tableOf, worldOf, type World } from './jobs';
import { AIR_KINDS } from './kinds';
import { airTypes, type AuroraLayer } from './index';
import { lightingOf, type AirLighting } from './lighting';
import { lightsOf, type AirLight } from './lights';

/** The air at one moment, for those who make its images themselves. */
export interface Airscape {
  panorama: Job;
  /** The aurora's image, so many seconds after the document's `time`. */
  curtainsAt?(seconds: number): Job;
  /** What the draw needs of it, when its images start at this row of their texture. */
  partsAt(top: number): PartState[];
  /** Whether the aurora changes as time passes. */
  isMoving: boolean;
  lights: AirLight[];
  /** In kilometres. */
  height: number;
  /** From the panorama's output. */
  lightingOf(words: Uint32Array): AirLighting;
}

/** wgsl/layers/air/throughAir.wgsl goes by this order. */
const STAGES = ['refracts', 'exposes', 'unexposes', 'veils'] as const;
/** Times the refractivity, the angle by which a ray that grazes the ground from above is bent. */
const MOST_BENDING = 75;
/** An aurora with no air stands over black ground. */
const NO_AIR = { type: 'air', density: 0, haze: 0, airglow: 0, exposure: 0, groundColour: '#000000' };

const exposing = kindOf<{ passes(): Pass[] }>({ absorbs: false }, (layer) => layer.passes());

/** Refraction moves what a layer covers. Passes that had the same bounds still do. */
function widened(passes: Pass[], angle: number): Pass[] {
  const wider = new Map<Bounds, Bounds>();
  return passes.map(({ bounds, ...rest }) => {
    if (bounds && !wider.has(bounds)) wider.set(bounds, { ...bounds, radius: bounds.radius + angle });
    return { ...rest, bounds: bounds && wider.get(bounds) };
  });
}

interface Setting {
  world: World;
  aurora?: AuroraLayer;
  document: ParsedSky;
}

/** `bare` has no air, and an outlook only if it is a real sky. */
function behindAir(bare: ObservedSky, setting: Setting): ObservedSky {
  const { world, aurora, document } = setting;
  const { layer } = world;
  const { outlook: real } = bare;
  const toWorld = real?.toWorld ?? turnAboutY(0);
  const metres = layer.height ?? real?.height ?? 0;
  const { height, ...outward }: Outward & { height: number } = outwardOf(world, metres);
  const kind = AIR_KINDS[layer.kind];
  const lights = lightsOf(bare, toWorld, outward.horizon, kind.daylight, layer.moonlight);
  const panorama = panoramaJob(world, metres, lights, aurora);
  const heading = [Math.cos, Math.sin].map((of) => of(radians(aurora?.azimuth ?? 0)));
  const curtains = aurora?.curtains ?? 0;
  const curtainsAt =
    aurora &&
    ((seconds: number): Job =>
      curtainsJob(
        aurora,
        contextOf(document, aurora, 0).seeds,
        { ...document, time: document.time + seconds },
        world,
        metres,
      ));

  const toSky = invert(toWorld);
  const placeOf = ({ width, height: rows }: Job): { size: number[]; top: number } => ({ size: [width, rows], top: 0 });
  const horizon = { elevation: outward.horizon, spread: outward.spread };
  function stage(name: (typeof STAGES)[number]): Pass {
    const params = { toSky, skyView: placeOf(panorama), horizon, effect: STAGES.indexOf(name) };
    return pass(airKernel, params, { table: tableOf(panorama), cost: 500 });
  }
  const auroraPass = (image: Job): Pass =>
    pass(auroraKernel, { toSky, curtains: placeOf(image), heading }, { table: tableOf(image), cost: 300 * curtains });
  function partsAt(top: number): PartState[] {
    const skyView = { ...placeOf(panorama), top };
    const air = partState(airPart, { skyView, horizon, exposure: 2 ** document.exposure, twinkle: layer.twinkle });
    const image = { size: [AURORA_COLUMNS, 1 + curtains], top: top + panorama.height };
    return aurora ? [air, partState(auroraPart, { curtains: image, heading })] : [air];
  }

  // Suns and planets come last, since the exposure does not apply to them.
  const isBody = (each: Layer): boolean => Boolean(typeOf(each).extentOf);
  const exposer = madeFrom(layer, exposing, { drawn: true, passes: () => [stage('exposes')] });
  const layers = [...bare.layers.filter((each) => !isBody(each)), exposer, ...bare.layers.filter(isBody)];
  const outlook: Outlook = {
    ...real,
    toWorld,
    parts: real?.parts ?? [],
    exposer,
    air: {
      panorama,
      curtainsAt,
      partsAt,
      isMoving: Boolean(aurora?.speed),
      lights,
      height,
      lightingOf: (words) => lightingOf(new Panorama(words, outward), lights, document.exposure),
    },
    turn: real?.turn ?? ((panels) => panels),
    finish(job, stars) {
      const [start, own, end] = [job.passes[0], job.passes.slice(1, -1), job.passes.at(-1)!];
      const passes = [...widened(own, MOST_BENDING * kind.refractivity * 2), stage('unexposes'), end];
      const seen = real?.finish({ ...job, passes }, stars) ?? { ...job, passes };
      const last = [...(curtainsAt ? [auroraPass(curtainsAt(0))] : []), stage('veils'), end];
      return { ...seen, passes: [start, stage('refracts'), ...seen.passes.slice(0, -1), ...last] };
    },
    moved:
      real?.moved &&
      ((change) => {
        const next = real.moved!(change);
        return { ...next, sky: behindAir(next.sky, setting) };
      }),
  };
  return { ...bare, layers, outlook };
}

const worlds = new Recent<World>(2);

export function withAir(sky: ObservedSky, document: ParsedSky): ObservedSky {
  const shown = document.layers.filter(({ hidden }) => !hidden);
  const aurora = shown.find((layer) => layer.type === 'aurora');
  const layer = shown.find((each) => each.type === 'air') ?? validate(airTypes.air.schema, NO_AIR, 'air');
  const key = JSON.stringify(layer);
  return behindAir(sky, { world: worlds.get(key) ?? worlds.set(key, worldOf(layer)), aurora, document });
}
