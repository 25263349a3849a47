import { gasCellsKernel } from '../generated/shaders/field/kernels/gasCells';
import type { Pass, Table } from '../job/job';
import { clearanceTable, cubeTable, halfEdge, orbitPass } from './volume';
import type { VolumeField } from './volume-spec';

/** wgsl/field/kernels/gasCells.wgsl has the same. */
const BRICKS = 32;

export interface GasShape {
  field: VolumeField;
  resolution: number;
  zoom: number;
  turbulence: number;
}

/** The depth of a set's gas throughout the unit ball. */
export function gasTable({ field, resolution, zoom, turbulence }: GasShape, seed: number): Table {
  // A polynomial set fills its cube to the corners, and a quaternion set is round.
  const scale = (halfEdge(field) * (field.kind === 'quaternion' ? 1.05 : 1.8)) / zoom;
  const cells = (rows: number, mode: number): Pass =>
    orbitPass(gasCellsKernel, field, { rows, mode, scale, seed, turbulence });
  return cubeTable(resolution, { ...cells(resolution, 1), table: clearanceTable(BRICKS, cells(BRICKS, 0)) });
}
