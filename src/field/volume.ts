// What the jobs on 3D sets share.
import { clearanceKernel } from '../generated/shaders/field/kernels/clearance';
import { type volumeKernel } from '../generated/shaders/field/kernels/volume';
import { flatJob, pass, type Job, type Pass, type Table } from '../job/job';
import type { Shader } from '../job/kernel';
import { frameOf } from '../math/directions';
import type { Mat3, Vec2, Vec3 } from '../math/vector';
import { tetrahedralTerms } from './terms';
import type { VolumeField } from './volume-spec';

type Orbits = NonNullable<typeof volumeKernel.values>;

const UNUSED = { c: [], slice: 0, rows: 0, mode: 0, seed: 0, turbulence: 0, distance: 0, steps: 0, samples: 0 };

/** Half the edge of the cube that a field samples. */
export const halfEdge = (field: VolumeField): number => (field.kind === 'quaternion' ? field.size / 2 : 1);

/** A pass of a kernel built on wgsl/field/orbit.wgsl, which follows about `orbits` orbits a texel. */
export function orbitPass(kernel: Shader<Orbits>, field: VolumeField, settings: Partial<Orbits>, orbits = 1): Pass {
  const quaternion = field.kind === 'quaternion';
  const terms = quaternion
    ? field.warp
    : tetrahedralTerms(field.terms, field.group).map(({ weight, powers }) => [...powers, weight]);
  const stepCost = terms.reduce((sum, [i, j, k]) => sum + (quaternion ? 0 : 6 + 3 * (i + j + k)), 20);
  const set = { ...field, terms, termCount: terms.length, quaternion: Number(quaternion), scale: halfEdge(field) };
  return pass(kernel, { ...UNUSED, ...set, ...settings }, { cost: 1000 + orbits * field.maxIterations * stepCost });
}

/** A job whose output is indexed [z][y][x]. */
export function gridJob([width, rows, depth]: Vec3, only: Pass): Job {
  return flatJob({ width, height: rows * depth }, 1, only);
}

export function cubeTable(side: number, only: Pass): Table {
  return { key: `${only.kernel.name} ${only.params} ${only.table?.key}`, job: gridJob([side, side, side], only) };
}

/** How far each coarse cell lies from those that `marking` marks, for rays to leap by. */
export function clearanceTable(side: number, marking: Pass): Table {
  return [0, 1, 2].reduce(
    (table, along) => {
      const axis = [0, 1, 2].map((i) => Number(i === along));
      return cubeTable(side, pass(clearanceKernel, { axis, side }, { table, cost: 400 }));
    },
    cubeTable(side, marking),
  );
}

/** Right, up and forward of a camera that looks at the origin. [0, 0] looks from +Z, and [90, 0] from +X. */
export const orbitFrame = ([azimuth, elevation]: Vec2): Mat3 => frameOf([-azimuth, -elevation]);
