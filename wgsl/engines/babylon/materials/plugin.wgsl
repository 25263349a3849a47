// The twin of plugin.glsl.
#at CUSTOM_FRAGMENT_DEFINITIONS
#ifdef WARPSKY_HAZE
var warpskyTable: texture_2d<f32>;
var warpskyTableSampler: sampler;
uniform warpskyToAir: mat4x4f;
uniform warpskyView: vec2f;
uniform warpskyEye: vec3f;
#endif
#ifdef WARPSKY_HEMISPHERE
uniform warpskyUp: vec3f;
uniform warpskyAbove: vec3f;
uniform warpskyBelow: vec3f;
#endif
#ifdef WARPSKY_LIGHTS
fn warpskyIsAmong(lights: u32, index: f32) -> bool { return ((lights >> u32(index)) & 1u) == 1u; }

fn warpskyShareOf(index: f32, shares: mat2x3f) -> vec3f {
  let unlessSun = select(vec3f(1.0), shares[1], warpskyIsAmong(WARPSKY_AMBIENT, index));
  return select(unlessSun, shares[0], warpskyIsAmong(WARPSKY_SUNS, index));
}
#endif

#at CUSTOM_FRAGMENT_BEFORE_LIGHTS
#ifdef WARPSKY_HAZE
var warpskyOffset = (uniforms.warpskyToAir * vec4f(fragmentInputs.vPositionW - scene.vEyePosition.xyz, 0.0)).xyz;
#endif
#ifdef WARPSKY_LIGHTS
#ifdef WARPSKY_HAZE
let warpskyPlace = warpskyOffset + uniforms.warpskyEye;
let warpskyOfAir = warpskyLightShares(warpskyTable, warpskyTableSampler, warpskyPlace.y);
let warpskyOfClouds = warpskyCloudShares(warpskyTable, warpskyTableSampler, warpskyPlace);
let warpskyShares = mat2x3f(warpskyOfAir[0] * warpskyOfClouds[0], warpskyOfAir[1] * warpskyOfClouds[1]);
#else
let warpskyShares = mat2x3f(vec3f(1.0), vec3f(1.0));
#endif
var warpskyWhite = vec3f(0.0);
var warpskyIndex = -1.0;
#endif

#at !aggShadow\+=shadow;(?=numLights)
#ifdef WARPSKY_LIGHTS
if (warpskyIsAmong(WARPSKY_SUNS | WARPSKY_AMBIENT, numLights)) {
  var share = warpskyShareOf(numLights, warpskyShares);
#ifdef WARPSKY_GAMMA
  warpskyWhite += info.diffuse * share * select(1.0, shadow / PI, warpskyIsAmong(WARPSKY_SUNS, numLights));
  info.diffuse = vec3f(0.0);
  share = toGammaSpaceVec3(share);
#endif
  info.diffuse *= share;
#ifdef SPECULARTERM
  info.specular *= share;
#endif
#ifdef SHEEN
  info.sheen *= share;
#endif
#ifdef CLEARCOAT
  info.clearCoat *= vec4f(share, 1.0);
#endif
#ifdef SS_TRANSLUCENCY
#ifdef WARPSKY_TRANSMISSION
  info.diffuseTransmission *= share;
#endif
#endif
}
#endif
aggShadow += shadow;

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
  warpskyWhite += mix(uniforms.warpskyBelow, uniforms.warpskyAbove, 0.5 + 0.5 * dot(normalW, uniforms.warpskyUp)) * warpskyShares[1];
#endif
  var lit = toGammaSpaceVec3(max(warpskyWhite, vec3f(0.0))) * diffuseColor * baseColor.rgb * baseAmbientColor;
#ifdef DIFFUSEFRESNEL
  lit *= mix(uniforms.diffuseLeftColor.rgb, uniforms.diffuseRightColor.rgb, diffuseFresnelTerm);
#endif
#if defined(LIGHTMAP) && defined(USELIGHTMAPASSHADOWMAP) && !defined(LIGHTMAPEXCLUDED)
  lit *= lightmapColor.rgb;
#endif
  color += vec4f(lit, 0.0);
}
#endif
#ifdef WARPSKY_HAZE
{
#ifdef CLIPPLANE
  warpskyOffset *= 1.0 - uniforms.warpskyView.y / max(uniforms.warpskyView.y - fragmentInputs.fClipDistance, 1e-20);
#endif
  var haze = warpskyHaze(warpskyTable, warpskyTableSampler, warpskyOffset);
  let clouds = warpskyClouds(warpskyTable, warpskyTableSampler, warpskyOffset);
  haze = mat2x3f(haze[0] * clouds[0], haze[1] * clouds[0] + clouds[1]);
#if defined(WARPSKY_ADDS)
  haze[1] = vec3f(0.0);
#elif defined(WARPSKY_MULTIPLIES)
  haze[1] = 1.0 - haze[0];
#else
  haze[1] *= uniforms.warpskyView.x;
#endif
#ifdef WARPSKY_GAMMA
  color = vec4f(toGammaSpaceVec3(toLinearSpaceVec3(max(color.rgb, vec3f(0.0))) * haze[0] + haze[1]), color.a);
#else
  finalColor = vec4f(max(finalColor.rgb, vec3f(0.0)) * haze[0] + haze[1], finalColor.a);
#endif
}
#endif
