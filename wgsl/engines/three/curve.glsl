#library curve

vec3 CustomToneMapping(vec3 radiance) { return warpskyCurve(radiance * toneMappingExposure); }
