#library curve
#library srgb

fn warpskyToneMapping(radiance: vec3f) -> vec3f { return toLinearSpaceVec3(warpskySrgb(warpskyCurve(radiance))); }
