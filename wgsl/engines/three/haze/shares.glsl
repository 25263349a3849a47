// Opens the fragment shader's `main`. Macros reach into three.js's chunks whatever an app has put in their place.
mat3 warpskyShares = warpskySharesAt(warpskyTable, warpskyPlace.xyz);
vec3 warpskyEnvironmentShare = mix(vec3(1.0), warpskyShares[1], warpskyEnvironment);
#define getDirectionalLightInfo(lamp, incident) getDirectionalLightInfo(lamp, incident); incident.color *= warpskyShareIfAmong(warpskyLamps, lamp.color, warpskyShares[0])
#define getHemisphereLightIrradiance(lamp, facing) (getHemisphereLightIrradiance(lamp, facing) * warpskyShareIfAmong(vec4(warpskyHemisphere), lamp.skyColor, warpskyShares[1]))
#define getIBLIrradiance warpskyEnvironmentShare * getIBLIrradiance
#define getIBLRadiance warpskyEnvironmentShare * getIBLRadiance
#define getIBLAnisotropyRadiance warpskyEnvironmentShare * getIBLAnisotropyRadiance
