// How droplets, ice and raindrops scatter, by the cosine from the light's own direction of travel.
import package::math::angles::{angleOf, PI};

fn henyeyGreenstein(cosine: f32, g: f32) -> f32 {
  let spread = 1.0 + g * (g - 2.0 * cosine);
  return (1.0 - g * g) / (4.0 * PI * spread * sqrt(spread));
}

// A narrow lobe for the silver lining, a wide one, and a little that comes straight back. What they lack of 1 goes so
// nearly straight on that it stays in the beam.
fn dropletPhase(cosine: f32) -> f32 {
  return 0.16 * henyeyGreenstein(cosine, 0.92) + 0.62 * henyeyGreenstein(cosine, 0.55) + 0.14 * henyeyGreenstein(cosine, -0.35);
}

fn degreesOf(cosine: f32) -> f32 { return angleOf(sqrt(max(1.0 - cosine * cosine, 0.0)), cosine) * (180.0 / PI); }

// A caustic: dark on one side, with a bright edge that fades on the other. `beyond` is in degrees from the edge.
fn caustic(beyond: vec3f, blur: f32, tail: f32) -> vec3f {
  let rise = saturate(0.5 + beyond / (2.0 * blur));
  return rise * rise * (3.0 - 2.0 * rise) * exp(-max(beyond, vec3f(0.0)) / tail);
}

// In degrees from the light, for red, green and blue.
const HALO = vec3f(21.6, 21.9, 22.3);

fn icePhase(cosine: f32) -> vec3f {
  let even = 0.3 * henyeyGreenstein(cosine, 0.88) + 0.35 * henyeyGreenstein(cosine, 0.45) + 0.33 * henyeyGreenstein(cosine, -0.1);
  return even + 0.3 * caustic(degreesOf(cosine) - HALO, 0.9, 2.6);
}

// In degrees from the point opposite the light.
const RAINBOW = vec3f(42.4, 41.7, 40.9);
const SECOND_RAINBOW = vec3f(50.3, 51.5, 53.0);

fn rainPhase(cosine: f32) -> vec3f {
  let angle = degreesOf(-cosine);
  let bows = 0.17 * caustic(RAINBOW - angle, 0.5, 0.8) + 0.022 * caustic(RAINBOW - angle, 0.5, 16.0) + 0.028 * caustic(angle - SECOND_RAINBOW, 0.8, 1.6);
  return 0.55 * henyeyGreenstein(cosine, 0.75) + 0.008 + 1.3 * bows;
}
