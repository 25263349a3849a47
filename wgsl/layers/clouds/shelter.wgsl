// What the other decks leave of the light for a spot. Rain is sheltered by its own deck too.
import package::layers::clouds::params::params;
import package::layers::clouds::shadow::{Beam, depthThrough, distanceUpTo, BEAM_LOSS, NO_BEAM};
import package::layers::clouds::shape::{columnAt, riseOf};
import package::layers::clouds::spot::Spot;

const NEIGHBOUR_STEPS = 4.0;
// In radians. Light that has come through a cloud's edge spreads by far more than the sun's own width.
const PENUMBRA = 0.04;
// Separate clouds keep only this share of their shade from the skylight, since the rest comes in between them.
const HEAP_SKY_SHADE = 0.4;

struct Shelter {
  // As means: the share of the light from above that is unscattered, and the share that arrives at all.
  gaps: f32,
  passes: f32,
  // The share of the clear sky's light that arrives, some of which comes in from the sides.
  skylight: f32,
  // The albedo of all that is below.
  albedo: vec3f,
}

fn isNeighbour(spot: Spot, deck: u32) -> bool { return deck != spot.deck || spot.isRain; }

fn shelterOf(spot: Spot) -> Shelter {
  var shelter = Shelter(1.0, 1.0, 1.0, params.medium.albedo);
  for (var deck = 0u; deck < params.deckCount; deck++) {
    let above = 1.0 - saturate(riseOf(deck, spot.at.y));
    if (isNeighbour(spot, deck)) {
      let covered = smoothstep(-1.2, 0.6, columnAt(deck, spot.at.xz).excess);
      let local = vec2f(1.0 - covered, mix(1.0, params.decks[deck].underCloud, covered));
      let shares = mix(vec2f(params.decks[deck].gaps, params.decks[deck].passes), local, params.decks[deck].locality);
      shelter.gaps *= mix(1.0, shares.x, above);
      shelter.passes *= mix(1.0, shares.y, above);
      shelter.skylight *= mix(1.0, shares.y, above * mix(HEAP_SKY_SHADE, 1.0, params.decks[deck].slabLike));
      shelter.albedo = mix(shelter.albedo, vec3f(1.0), (1.0 - above) * (1.0 - params.decks[deck].passes));
    }
  }
  return shelter;
}

fn beamPastNeighbours(spot: Spot, beam: Beam) -> f32 {
  var share = 1.0;
  for (var deck = 0u; deck < params.deckCount; deck++) {
    if (isNeighbour(spot, deck) && spot.at.y < params.decks[deck].top) {
      // The shadows of clouds that are far off for their size blur into their mean.
      let blur = saturate((PENUMBRA * distanceUpTo(beam, params.decks[deck].top) + spot.blur) / params.decks[deck].width);
      var own = mix(1.0, params.decks[deck].gaps, 1.0 - saturate(riseOf(deck, spot.at.y)));
      if (blur < 1.0 && share * own > NO_BEAM) { own = mix(exp(-BEAM_LOSS * depthThrough(deck, beam, NEIGHBOUR_STEPS)), own, blur * blur); }
      share *= own;
    }
  }
  return share;
}
