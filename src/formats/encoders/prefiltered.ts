// What the files that light a scene share. Each takes the RGB floats of a cube whose edge is a power of two.
import type { Panel } from '../../job/job';
import { finishInSlices } from '../../job/slices';
import { blurred, lightTreeOf, type LightTree } from '../../lighting/prefilter';
import { textureGeometry } from '../../planner/layouts';

export const facesOf = (size: number): Panel[] => textureGeometry('cube', size).panels;

export class Prefilter {
  private readonly tree: LightTree;

  constructor(
    private readonly rgb: Float32Array,
    readonly size: number,
    private readonly signal?: AbortSignal,
  ) {
    this.tree = lightTreeOf(facesOf(size), rgb);
  }

  /** The six stacked faces of a level. `alpha` is GGX's, and 0 gives the cube itself. */
  async level(size: number, alpha: number): Promise<Float32Array> {
    return alpha ? finishInSlices(blurred(this.tree, facesOf(size), alpha), this.signal) : this.rgb;
  }
}
