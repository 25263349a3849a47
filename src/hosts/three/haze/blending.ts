import {
  AdditiveBlending,
  CustomBlending,
  MultiplyBlending,
  OneFactor,
  OneMinusSrcAlphaFactor,
  SubtractiveBlending,
  Vector3,
  type Material,
} from 'three';

// What lies behind a surface has been hazed already, so what the haze adds to the surface depends on how the two blend.
// These are the weights of the in-scattering, of that times alpha, and of white times the air's opacity.
const COVERS = new Vector3(1, 0, 0);
const COVERS_PREMULTIPLIED = new Vector3(0, 1, 0);
const ADDS = new Vector3(0, 0, 0);
const TINTS = new Vector3(0, 0, 1);

/** `premultiplies` is whether its shader multiplies by alpha after the haze. */
export function weightsOf(
  { blending, blendSrc, blendDst, premultipliedAlpha }: Material,
  premultiplies: boolean,
): Vector3 {
  if (blending === AdditiveBlending || blending === SubtractiveBlending) return ADDS;
  if (blending === MultiplyBlending) return TINTS;
  const isCustom = blending === CustomBlending;
  if (isCustom && blendDst === OneFactor) return ADDS;
  const takesPremultiplied = isCustom
    ? blendSrc === OneFactor && blendDst === OneMinusSrcAlphaFactor
    : premultipliedAlpha;
  return takesPremultiplied && !premultiplies ? COVERS_PREMULTIPLIED : COVERS;
}
