// A molten world: plates of dark crust, with rifts and seas of lava whose skin cracks as it cools.
import package::layers::planet::craters::cratersAt;
import package::layers::planet::surface::{Surface, bareGround};
import package::layers::planet::terrain::{Spectrum, downToTexel, hillsAt, mottling, octavesLost, slopedAt, stirred};
import package::layers::planet::world::{params, Spot, spotAt, finishSpot, above};
import package::job::tile::texelIndex;

const FISSURE_RATIO = 2.1;
// In cells of their lattice.
const FISSURE_WIDTH = 0.012;
const FISSURE_MEAN = 0.035;
// Each octave of hot spots adds this many stops to the mean glow.
const HOT_SPOTS = 0.22;
// How far the bright shore reaches into a sea, by its depth.
const SHORE = 0.022;
// Stops of glow that are lost with the shores, as they become finer than a texel.
const LOST_SHORES = 1.0;

// Lines along the zeros of noise at every scale. Finer ones keep near coarser ones, so they branch. `rough` makes them jagged.
fn fissuresAt(p: vec3f, width: f32, rough: f32, molten: f32) -> f32 {
  var sum = 0.0;
  var near = 1.0;
  var index = 60u;
  var at = p;
  for (var frequency = 3.0; frequency < 6000.0; frequency *= FISSURE_RATIO) {
    let shown = saturate(2.0 - 7.0 * frequency * width);
    var line = FISSURE_MEAN;
    var beside = 0.35;
    if (shown > 0.0) {
      let noise = slopedAt(at, frequency, index);
      let gap = (noise.w + rough * (0.35 / sqrt(frequency) + 0.1)) / (length(noise.xyz) + 0.15);
      let seen2 = FISSURE_WIDTH * FISSURE_WIDTH + 1.7 * frequency * frequency * width * width;
      let profile = seen2 / (seen2 + gap * gap);
      line = mix(line, profile * profile * FISSURE_WIDTH * inverseSqrt(seen2), shown);
      beside = mix(beside, 1.0 / (1.0 + 45.0 * gap * gap), shown);
      at += noise.xyz * (0.05 * shown / frequency);
    }
    sum += line * near;
    near *= mix(1.25 * beside, 0.68, molten);
    index++;
  }
  return sum;
}

fn surfaceAt(spot: Spot) -> Surface {
  let hills = hillsAt(spot.point, 1.3 * spot.width, downToTexel(9.0, 0.6, 20u), 0.8);
  let flowed = stirred(spot.point, 2.2, 0.07, 0u);
  let low = mottling(flowed, spot.width, Spectrum(1.6, 40.0, 0.58, 1u)) - 0.13 * hills.height + 0.9 * (params.lowlands - 0.5);
  let blur = 2.0 * pow(spot.width, 0.8);
  let molten = above(low, 0.0, blur) * saturate(20.0 * params.lowlands);
  let craters = cratersAt(spot, params.craters, molten);
  let skin = mottling(stirred(flowed, 14.0, 0.12, 40u), 2.0 * spot.width, downToTexel(9.0, 0.75, 41u));

  let warmth = exp(5.0 * min(low, 0.0));
  let fissures = fissuresAt(flowed, spot.width, hills.height, molten) * exp(2.2 * skin);
  let shore = SHORE / (SHORE + blur) * exp(-0.5 * (low + length(vec2f(low, blur)) - blur) / (SHORE + blur));
  let sea = 0.05 * exp(3.0 * skin) + 0.5 * shore * exp(2.0 * skin);
  let ash = smoothstep(0.05, 0.6, -low + 0.7 * skin);
  let crust = mix(params.colour, params.accentColour, ash) * exp(0.2 * hills.grain - 0.9 * warmth);
  var surface = bareGround(crust, (craters.slope + hills.slope * (0.085 * params.relief)) * (1.0 - 0.9 * molten), craters.shade * (1.0 - molten));
  // Crust stands on all but the hottest lava, in rafts with sharp edges.
  let heat = 1.6 * fissures * warmth + molten * sea;
  let bare = above(0.3 * log(heat + 1e-4) + 0.5 - 0.55 * hills.grain, 0.05, 2.1 * pow(spot.width, 0.3));
  surface.glow = heat * (0.06 + 1.15 * bare) * exp2(HOT_SPOTS * (octavesLost(spot.width, 5.6) - 1.0) + LOST_SHORES * smoothstep(-0.03, 0.085, spot.width)) + 0.003 * warmth * warmth;
  surface.gloss = 0.2 * molten;
  return surface;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let spot = spotAt(texel);
  if (spot.shows) { finishSpot(texel, spot, surfaceAt(spot)); }
}
