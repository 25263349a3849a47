// What the clouds make of a clear sky's light.
import { withLamps, type DirectionalLight, type SceneLight } from '../../../document/light';
import type { Probe, ShownKeyframe } from '../../../document/weather';
import { clamp, scale, type Vec3 } from '../../../math/vector';
import type { CloudShade } from '../../air/overcast';
import type { CloudKeyframe } from './keyframe';
import { CloudProbe, type Veil } from './probe';
import { unitOf, type VectorInput } from '../../../schema/parts';

/** Lamps keep all their light while the clouds above leave this share of the ground in the sun, and never less than the least. */
const [OPEN_SKY, LEAST_REACH] = [0.05, 1 / 64];

type Weighed = Pick<ShownKeyframe, 'probe' | 'weight'>;

const decoded = new WeakMap<Probe, CloudProbe>();

function probeOf(probe: Probe): CloudProbe {
  if (!decoded.has(probe)) decoded.set(probe, new CloudProbe(probe.words, (probe.keyframe as CloudKeyframe).lights));
  return decoded.get(probe)!;
}

/** At a height in metres, as `shadeAt` in wgsl/layers/air/scattering.wgsl, but without what clouds below send back up. */
export function shadeAt({ tops, depths, gaps, passes }: CloudShade, metres: number): [gaps: number, passes: number] {
  const above = tops.map((top, i) => clamp((top - metres / 1000) / depths[i], 0, 1));
  const productOf = (shares: number[]): number => shares.reduce((all, own, i) => all * (1 + (own - 1) * above[i]), 1);
  return [productOf(gaps), productOf(passes)];
}

function clearTowards(shown: Weighed[], { direction }: DirectionalLight): number {
  const opacities = shown.map(({ probe, weight }) => (probe ? weight * probeOf(probe).opacityTowards(direction) : 0));
  return Math.max(1 - opacities.reduce((sum, opacity) => sum + opacity, 0), 0);
}

/** `gaps` is the share of the ground about the observer that the sun reaches. */
export function reachOf(shown: Weighed[], { sun, moon }: SceneLight, gaps: number): number {
  const key = sun ?? moon;
  return clamp(Math.max(key ? clearTowards(shown, key) : 0, gaps / OPEN_SKY), LEAST_REACH, 1);
}

export function cloudyLight(clear: SceneLight, shown: Weighed[], daylight: number, gaps: number): SceneLight {
  const gain = daylight * 2 ** clear.exposure;

  function through(behind: Vec3, veilOf: (probe: CloudProbe) => Veil): Vec3 {
    const veils = shown.map(({ probe }): Veil => (probe ? veilOf(probeOf(probe)) : [0, 0, 0, 0]));
    const sumOf = (channel: number): number => veils.reduce((sum, veil, i) => sum + shown[i].weight * veil[channel], 0);
    return behind.map((light, channel) => Math.max(light * (1 - sumOf(3)) + gain * sumOf(channel), 0)) as Vec3;
  }
  function irradiance(given: VectorInput): Vec3 {
    const normal = unitOf(given);
    const mean = through(scale(clear.irradiance(normal), 1 / Math.PI), (probe) => probe.facing(normal));
    return scale(mean, Math.PI);
  }
  const suns = clear.suns.map((sun) => ({ ...sun, inSight: sun.inSight * clearTowards(shown, sun) }));
  const veiled: SceneLight = {
    ...clear,
    suns,
    sun: clear.sun && suns[clear.suns.findIndex((sun) => sun === clear.sun)],
    ambient: through(clear.ambient, (probe) => probe.above),
    ground: through(clear.ground, (probe) => probe.below),
    horizon: (towards) => through(clear.horizon(towards), (probe) => probe.horizon(towards)),
    irradiance,
  };
  const reach = reachOf(shown, clear, gaps);
  return {
    ...withLamps(veiled, (lamp) => clearTowards(shown, lamp)),
    beforeClouds: { ...withLamps(veiled, () => reach), reach },
  };
}
