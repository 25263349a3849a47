import package::math::noise::{noise2, octaveFade, nextOctave2};

struct Fbm {
  // How far time has moved every octave, in its own cells.
  drift: vec2f,
  frequency: f32,
  lacunarity: f32,
  gain: f32,
  // The first octave's share, such that all the shares sum to 1.
  firstWeight: f32,
  octaves: u32,
  seed: u32,
}

// W(p): two independent values in [0, 1].
fn fbm(settings: Fbm, p: vec2f, footprint: f32) -> vec2f {
  var sum = vec2f(0.0);
  var at = p * settings.frequency;
  var cellsPerTexel = footprint * settings.frequency;
  var weight = settings.firstWeight;
  var seed = settings.seed;
  for (var octave = 0u; octave < settings.octaves && cellsPerTexel < 1.0; octave++) {
    sum += noise2(at + settings.drift, seed) * (weight * octaveFade(cellsPerTexel));
    at = nextOctave2(at, settings.lacunarity);
    cellsPerTexel *= settings.lacunarity;
    weight *= settings.gain;
    seed += 0x632be5abu;
  }
  return 0.5 + 0.5 * sum;
}
