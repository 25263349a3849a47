// What a kind of planet hands to planet.wgsl, which lights it.
import package::job::tile::{read1, read3, write1, write3, ALBEDO, SLOPE, GLOW, SHADE, CLOUD, CLOUD_LIGHT, GLOSS};

// In the planet's radii. It sets the length of shadows.
const CLOUD_HEIGHT = 0.0011;

struct Surface {
  albedo: vec3f,
  // The gradient of the ground's height.
  slope: vec3f,
  // Its own light: the heat of lava, or the lamps of cities.
  glow: f32,
  // The share of the strongest sun that crater rims and clouds keep from the ground.
  shade: f32,
  cloud: f32,
  // How the clouds' own relief brightens or darkens them, about 0.
  cloudLight: f32,
  // 1 on calm water.
  gloss: f32,
}

fn bareGround(albedo: vec3f, slope: vec3f, shade: f32) -> Surface { return Surface(albedo, slope, 0.0, shade, 0.0, 0.0, 0.0); }

fn writeSurface(texel: u32, surface: Surface) {
  write3(ALBEDO, texel, surface.albedo);
  write3(SLOPE, texel, surface.slope);
  write1(GLOW, texel, surface.glow);
  write1(SHADE, texel, surface.shade);
  write1(CLOUD, texel, surface.cloud);
  write1(CLOUD_LIGHT, texel, surface.cloudLight);
  write1(GLOSS, texel, surface.gloss);
}

fn readSurface(texel: u32) -> Surface {
  return Surface(
    read3(ALBEDO, texel),
    read3(SLOPE, texel),
    read1(GLOW, texel),
    read1(SHADE, texel),
    read1(CLOUD, texel),
    read1(CLOUD_LIGHT, texel),
    read1(GLOSS, texel),
  );
}
