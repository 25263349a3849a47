// What lights a scene: a small cube, filtered for rough reflections, and the diffuse light.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { HDRFiltering } from '@babylonjs/core/Materials/Textures/Filtering/hdrFiltering.js';
import type { InternalTexture } from '@babylonjs/core/Materials/Textures/internalTexture.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { SphericalPolynomial } from '@babylonjs/core/Maths/sphericalPolynomial.js';
import { CubeMapToSphericalPolynomialTools } from '@babylonjs/core/Misc/HighDynamicRange/cubemapToSphericalPolynomial.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { bakeStrips } from '../../bake/strips';
import type { SkyDocument } from '../../layers';
import { Probe } from '../../lighting/ambient';
import { geometryOf } from '../../planner/layouts';
import { orientationOf, type FaceOptions, type Faces } from '../../runtime/faces';
import { emptyCube, fill, MIRROR, upload } from './textures';

const PROBE_SIZE = 48;
/** For each texel. Babylon.js's default is four times as many, for a difference that does not show. */
const FILTER_SAMPLES = 1024;
const TERMS = ['x', 'y', 'z', 'xx', 'yy', 'zz', 'xy', 'yz', 'zx'] as const;

/**
 * Nine terms cannot hold a thin bright horizon: from 11 km at sunset, level ground would look a tenth brighter than the sky's
 * own. This makes them exact straight up and straight down, and leaves upright surfaces as they are.
 */
function fitToLevel(light: SphericalPolynomial, cube: Float32Array): SphericalPolynomial {
  const probe = new Probe(geometryOf({ layout: 'cube', size: PROBE_SIZE }).panels, cube);
  const [above, below] = [1, -1].map((y) => Vector3.FromArray(probe.whiteFacing([0, y, 0])));
  // The polynomial holds what is drawn with its linear band times 2/3, and its quadratic band times 1/4.
  const constant = light.xx
    .add(light.yy)
    .add(light.zz)
    .scale(1 / 3);
  const drawn = light.yy.subtract(constant).scale(4).add(constant);
  const missing = above.add(below).scale(0.5).subtract(drawn);
  const fitted = new SphericalPolynomial();
  for (const term of TERMS) fitted[term].copyFrom(light[term]);
  fitted.y = above.subtract(below).scale(1 / 3);
  // These add `missing` times y².
  missing.scaleAndAddToRef(1 / 4, fitted.xx);
  missing.scaleAndAddToRef(1 / 2, fitted.yy);
  missing.scaleAndAddToRef(1 / 4, fitted.zz);
  return fitted;
}

/** Left to itself, Babylon.js would read a whole texture back for this. */
export async function diffuseLight(document: SkyDocument, how: FaceOptions): Promise<SphericalPolynomial> {
  const size = PROBE_SIZE;
  const orientation = orientationOf(MIRROR).flat();
  const { strips } = await bakeStrips(document, { layout: 'cube', encoding: 'float', size, orientation, ...how });
  const length = 3 * size * size;
  const data = new Float32Array(6 * length);
  for await (const strip of strips) {
    data.set(strip.data, 3 * size * strip.y);
    strip.release?.();
  }
  const [right, left, up, down, front, back] = [0, 1, 2, 3, 4, 5].map((i) =>
    data.subarray(i * length, (i + 1) * length),
  );
  const encoding = { format: Constants.TEXTUREFORMAT_RGB, type: Constants.TEXTURETYPE_FLOAT, gammaSpace: false };
  const faces = { right, left, up, down, front, back };
  const light = CubeMapToSphericalPolynomialTools.ConvertCubeMapToSphericalPolynomial({ ...faces, size, ...encoding });
  // With a sun in the cube, no two directions deserve the fit more than the rest.
  return how.omitted ? fitToLevel(light, data) : light;
}

export function mixLight(from: SphericalPolynomial, to: SphericalPolynomial, share: number): SphericalPolynomial {
  const mixed = new SphericalPolynomial();
  for (const term of TERMS) mixed[term] = from[term].scale(1 - share).addInPlace(to[term].scale(share));
  return mixed;
}

/** A cube whose mips are blurred as ever rougher surfaces would blur it. */
export async function filtered(scene: Scene, faces: Faces, signal: AbortSignal): Promise<InternalTexture> {
  const engine = scene.getEngine();
  const cube = emptyCube(scene);
  // The scene must not dispose of it while the filter compiles.
  scene.removeTexture(cube);
  fill([cube], upload(engine, faces));
  try {
    if (engine._features.allowTexturePrefiltering)
      await new HDRFiltering(engine, { quality: FILTER_SAMPLES }).prefilter(cube);
    signal.throwIfAborted();
    cube._texture!.incrementReferences();
    return cube._texture!;
  } finally {
    cube.dispose();
  }
}
