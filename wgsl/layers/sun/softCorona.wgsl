// The soft glow round a sun, which is also the real Sun's glare.
import package::layers::sun::disc::OnSun;
import package::math::noise::noise3;

struct SoftCorona {
  drift: vec2f,
  strength: f32,
  seed: u32,
  // The contrast of its rays. At 0 it is the same all round.
  rays: f32,
}

// As a share of the disc's mean radiance. Over the disc it is as at the limb.
fn softCoronaAt(corona: SoftCorona, at: OnSun) -> f32 {
  let radii = max(at.radii, 1.0);
  let rise = 0.25 * log(radii);
  let broad = noise3(vec3f(at.bearing * 1.3 + corona.drift, rise), corona.seed);
  let fine = noise3(vec3f(at.bearing * 5.1 + corona.drift, rise + broad), corona.seed + 1u) + 0.5 * noise3(vec3f(at.bearing * 17.0, rise), corona.seed + 2u);
  let streamers = exp((2.2 * broad + 0.8 * fine) * (1.0 - 0.7 / radii) * corona.rays);
  let inverse2 = 1.0 / (radii * radii);
  return corona.strength * (inverse2 * (0.12 * inverse2 * inverse2 + 0.045 * streamers / radii + 0.006)) * at.window;
}
