import { domainKernel } from '../generated/shaders/field/kernels/domain';
import { fusedFieldKernel } from '../generated/shaders/field/kernels/fusedField';
import { volumeKernel } from '../generated/shaders/field/kernels/volume';
import { costOf, flatJob, pass, type Job, type Pass } from '../job/job';
import type { Vec2, Vec3 } from '../math/vector';
import { escapeOf } from './escape';
import { fbmOf, fieldPasses, NO_NOISE, type NoiseContext } from './passes';
import type { PlaneField } from './spec';
import { gridJob, orbitPass } from './volume';
import type { VolumeField } from './volume-spec';

const STILL: NoiseContext = { seeds: [], drift: [0, 0] };

type Domain = NonNullable<typeof domainKernel.values>;

/** One pass for a plain fBm field, or for plain escape counts, with at most one allpass section. */
function fuse(field: PlaneField, domain: Domain, cost: number): Pass | undefined {
  const counted = 'value' in field && field.value === 'count' ? field : undefined;
  const isPlain = !field.turbulence?.amplitude && field.warp.length < 2 && field.supersample.k === 1;
  if (!isPlain || !(counted || field.kind === 'fbm')) return undefined;
  const params = {
    domain,
    orbits: escapeOf(field.kind === 'julia' ? field.c : undefined, counted?.maxIterations ?? 0, false),
    noise: fbmOf(field.kind === 'fbm' ? field : NO_NOISE, STILL),
    alpha: field.warp[0] ?? [0, 0],
    isWarped: field.warp.length,
  };
  return pass(fusedFieldKernel, params, { cost });
}

export function planField(field: PlaneField, width: number, height: number): Job {
  const { domain, supersample } = field;
  const window =
    domain.type === 'polar'
      ? { center: [0, 0], size: [domain.radius, domain.radius], polar: 1 }
      : { ...domain, polar: 0 };
  const sampledAt = (offset: Vec2): Domain => ({ ...window, offset, samplesAcross: supersample.k });
  const passes = fieldPasses(field, (offset) => pass(domainKernel, sampledAt(offset)), STILL).filter(
    ({ idle }) => !idle,
  );
  const job = flatJob({ width, height }, 1, ...passes);
  return { ...job, fused: fuse(field, sampledAt([0.5, 0.5]), costOf(job)) };
}

export function planVolume(field: VolumeField, cells: Vec3): Job {
  return gridJob(cells, orbitPass(volumeKernel, field, { rows: cells[1], mode: Number(field.value === 'count') }));
}
