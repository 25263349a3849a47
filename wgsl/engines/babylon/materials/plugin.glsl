// What the sky adds to Babylon.js's own materials. Each `#at` names a material plugin's injection point, which is a
// regular expression if it starts with `!`. src/hosts/babylon/plugin.ts describes the defines.
#at CUSTOM_FRAGMENT_DEFINITIONS
#ifdef WARPSKY_HAZE
uniform highp sampler2D warpskyTable;
uniform mat4 warpskyToAir;
// The gain, and the eye's distance behind a mirror.
uniform vec2 warpskyView;
// Its offset from the main camera, in metres.
uniform vec3 warpskyEye;
#endif
#ifdef WARPSKY_HEMISPHERE
uniform vec3 warpskyUp;
uniform vec3 warpskyAbove;
uniform vec3 warpskyBelow;
#endif
#ifdef WARPSKY_LIGHTS
bool warpskyIsAmong(int lights, float index) { return ((lights >> int(index)) & 1) == 1; }

vec3 warpskyShareOf(float index, mat2x3 shares) {
  return warpskyIsAmong(WARPSKY_SUNS, index) ? shares[0] : warpskyIsAmong(WARPSKY_AMBIENT, index) ? shares[1] : vec3(1.0);
}
#endif

#at CUSTOM_FRAGMENT_BEFORE_LIGHTS
#ifdef WARPSKY_HAZE
vec3 warpskyOffset = mat3(warpskyToAir) * (vPositionW - vEyePosition.xyz);
#endif
#ifdef WARPSKY_LIGHTS
#ifdef WARPSKY_HAZE
vec3 warpskyPlace = warpskyOffset + warpskyEye;
mat2x3 warpskyShares = matrixCompMult(warpskyLightShares(warpskyTable, warpskyPlace.y), warpskyCloudShares(warpskyTable, warpskyPlace));
#else
mat2x3 warpskyShares = mat2x3(vec3(1.0), vec3(1.0));
#endif
// The linear radiance of a white surface under the sky's lights, for a material that works in gamma space.
vec3 warpskyWhite = vec3(0.0);
// OpenPBR does not count its lights.
float warpskyIndex = -1.0;
#endif

// The end of each light, where its shadow is known. The official point is at its start, and cannot reach a ground colour.
#at !aggShadow\+=shadow;(?=numLights)
#ifdef WARPSKY_LIGHTS
if (warpskyIsAmong(WARPSKY_SUNS | WARPSKY_AMBIENT, numLights)) {
  vec3 share = warpskyShareOf(numLights, warpskyShares);
#ifdef WARPSKY_GAMMA
  warpskyWhite += info.diffuse * share * (warpskyIsAmong(WARPSKY_SUNS, numLights) ? shadow / PI : 1.0);
  info.diffuse = vec3(0.0);
  share = toGammaSpace(share);
#endif
  info.diffuse *= share;
#ifdef SPECULARTERM
  info.specular *= share;
#endif
#ifdef SHEEN
  info.sheen *= share;
#endif
#ifdef CLEARCOAT
  info.clearCoat.rgb *= share;
#endif
#ifdef SS_TRANSLUCENCY
#ifdef WARPSKY_TRANSMISSION
  info.diffuseTransmission *= share;
#endif
#endif
}
#endif
aggShadow += shadow;

// The same in OpenPBR.
#at !material_surface_direct\+=
#ifdef WARPSKY_LIGHTS
warpskyIndex += 1.0;
material_surface_direct += warpskyShareOf(warpskyIndex, warpskyShares) *
#else
material_surface_direct +=
#endif

#at CUSTOM_FRAGMENT_BEFORE_FINALCOLORCOMPOSITION
#if defined(WARPSKY_ENVIRONMENT) && defined(REFLECTION) && !defined(UNLIT)
#ifdef WARPSKY_OPENPBR
material_surface_ibl *= warpskyShares[1];
#else
finalIrradiance *= warpskyShares[1];
finalRadianceScaled *= warpskyShares[1];
#endif
#endif

#at CUSTOM_FRAGMENT_BEFORE_FOG
#if defined(WARPSKY_LIGHTS) && defined(WARPSKY_GAMMA)
{
#ifdef WARPSKY_HEMISPHERE
  warpskyWhite += mix(warpskyBelow, warpskyAbove, 0.5 + 0.5 * dot(normalW, warpskyUp)) * warpskyShares[1];
#endif
  // It is added after the material has clamped its own diffuse light to 1, since daylight is brighter.
  vec3 lit = toGammaSpace(max(warpskyWhite, 0.0)) * diffuseColor * baseColor.rgb * baseAmbientColor;
#ifdef DIFFUSEFRESNEL
  lit *= mix(diffuseLeftColor.rgb, diffuseRightColor.rgb, diffuseFresnelTerm);
#endif
#if defined(LIGHTMAP) && defined(USELIGHTMAPASSHADOWMAP) && !defined(LIGHTMAPEXCLUDED)
  lit *= lightmapColor.rgb;
#endif
  color.rgb += lit;
}
#endif
#ifdef WARPSKY_HAZE
{
#ifdef CLIPPLANE
  // The mirror's own material adds the air between it and the camera.
  warpskyOffset *= 1.0 - warpskyView.y / max(warpskyView.y - fClipDistance, 1e-20);
#endif
  mat2x3 haze = warpskyHaze(warpskyTable, warpskyOffset);
  mat2x3 clouds = warpskyClouds(warpskyTable, warpskyOffset);
  haze = mat2x3(haze[0] * clouds[0], haze[1] * clouds[0] + clouds[1]);
#if defined(WARPSKY_ADDS)
  haze[1] = vec3(0.0);
#elif defined(WARPSKY_MULTIPLIES)
  haze[1] = 1.0 - haze[0];
#else
  haze[1] *= warpskyView.x;
#endif
#ifdef WARPSKY_GAMMA
  color.rgb = toGammaSpace(toLinearSpace(max(color.rgb, 0.0)) * haze[0] + haze[1]);
#else
  finalColor.rgb = max(finalColor.rgb, 0.0) * haze[0] + haze[1];
#endif
}
#endif
