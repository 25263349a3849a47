#library curve
#library srgb

vec3 warpskyToneMapping(vec3 radiance) { return toLinearSpace(warpskySrgb(warpskyCurve(radiance))); }
