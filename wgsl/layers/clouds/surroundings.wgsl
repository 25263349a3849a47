// What a spot's own deck does to diffuse light. A sheet follows the law of an endless slab. A heap leaks from its sides,
// and goes by how open each part of its surface is.
import package::layers::clouds::params::params;
import package::layers::clouds::shape::{columnAt, depthIn, fullnessBetween, insideWalls, riseOf, spanOf};
import package::layers::clouds::spot::Spot;

// The mean cosine of one scattering by a droplet.
const ASYMMETRY = 0.85;
// Of the sky's light on a heap, and of all its diffuse light: the shares in a crease and on a crest.
const SKY_SHARES = vec2f(0.55, 1.0);
const DIFFUSE_SHARES = vec2f(0.62, 1.12);
// A heap takes this much of the sky's radiance and the ground's together.
const BOTH_SHARES = 1.2;
// In nepers: what a base gains by facing the light and by being raised, and the least and the most of that.
const BASE_SLOPE_CONTRAST = 0.55;
const BASE_HEIGHT_CONTRAST = 0.9;
const BASE_RANGE = vec2f(-0.9, 0.7);
// Of the four points of `depthsRound`, as shares of its reach.
const PROBE_RISES = vec4f(0.0, 1.0, -0.4, -0.4);
const PROBE_BLURS = vec4f(0.0, 0.1, 0.04, 0.04);

struct Surroundings {
  // How far the spot is inside its cloud.
  depth: f32,
  // Its radiance over that of an even sky above, and of an even ground below.
  fromAbove: f32,
  fromBelow: f32,
  // The weight of the slab's law, and what that gives for `fromAbove`.
  slabLike: f32,
  slab: f32,
  // Multiplies all diffuse light: more where the surface faces out, and less in a hollow. Its mean is about 1.
  modelling: f32,
}

// For ice and rain, which are thin enough to see all round.
fn openSurroundings() -> Surroundings { return Surroundings(0.0, 0.5, 0.5, 0.0, 0.0, 1.0); }

// Eddington's solution for a slab that absorbs nothing, at a point with these optical depths above and below it. It
// passes 1/(1 + 0.75(1 − g)τ) of the light, and from below is two and a half times as bright overhead as at the horizon.
// `rising` is the sine of the view's elevation.
fn slabRadiance(above: f32, below: f32, rising: f32) -> f32 {
  return max((1.0 - ASYMMETRY) * below + 2.0 / 3.0 + ASYMMETRY * rising, 0.05) / ((1.0 - ASYMMETRY) * (above + below) + 4.0 / 3.0);
}

// The depths at a spot and `reach` above it. Then a little below it, on the side of the strongest light and on the other.
// One loop takes them all, which keeps one copy of the code, and the deck's parameters out of a GPU's scalar registers.
fn depthsRound(spot: Spot, reach: f32, count: u32) -> vec4f {
  let aside = params.keyLight.xz * (0.6 / max(length(params.keyLight.xz), 0.3));
  var depths = vec4f(0.0);
  for (var i = 0u; i < count; i++) {
    let own = select(vec4f(0.0), vec4f(1.0), vec4u(0u, 1u, 2u, 3u) == vec4u(i));
    let level = aside * (own.z - own.w);
    let offset = reach * vec3f(level.x, dot(own, PROBE_RISES), level.y);
    depths += own * depthIn(spot.deck, spot.at + offset, max(spot.blur, reach * dot(own, PROBE_BLURS)));
  }
  return depths;
}

// A base is lit from its sides, so it is brighter where it slopes up towards the light. Lumps that hang down are thick,
// and so dark.
fn baseModelling(spot: Spot, reach: f32, slope: f32) -> f32 {
  let deck = spot.deck;
  let raised = (spot.at.y - params.decks[deck].base) / (reach + 4.0 * params.decks[deck].sag * params.decks[deck].thickness);
  let gained = params.decks[deck].contrast * (BASE_SLOPE_CONTRAST * slope + BASE_HEIGHT_CONTRAST * min(raised, 0.3));
  return params.decks[deck].baseGain * exp(clamp(gained, BASE_RANGE.x, BASE_RANGE.y));
}

fn surroundingsOf(spot: Spot, rising: f32) -> Surroundings {
  let deck = spot.deck;
  let extinction = params.decks[deck].extinction;
  let column = columnAt(deck, spot.at.xz);
  let span = spanOf(deck, column);
  // The billows within this distance shade a spot.
  let reach = min(0.4 * params.decks[deck].reliefs.x * params.decks[deck].raggedness.x, 0.3 * params.decks[deck].thickness);
  let overFloor = max(spot.at.y - span.x, 0.0);
  let nearBase = 1.0 - smoothstep(0.6, 1.6, overFloor / reach);
  let depths = depthsRound(spot, reach, select(2u, 4u, nearBase > 0.0));
  let depth = depths.x;
  let overhead = depths.y;

  let toLid = max(min(span.y - spot.at.y, 1.5 * max(insideWalls(deck, column, spot.at.y), 0.0) + max(overhead + reach, 0.0)), 0.0);
  // Near the floor the spot's own depth says better how much cloud is below it, since billows move that floor.
  let toFloor = mix(max(depth, 0.0), overFloor, smoothstep(0.25, 0.6, overFloor / (span.y - span.x)));
  let above = extinction * toLid;
  let below = extinction * toFloor * fullnessBetween(vec2f(0.0, toFloor), params.decks[deck].softness);
  let slab = slabRadiance(above, below, rising);
  // Even a sheet is a field of heaps from above.
  let slabLike = params.decks[deck].slabLike * smoothstep(0.08, 0.4, above / (above + below + 1e-3));

  let openness = saturate(0.45 - 0.6 * overhead / reach);
  let heap = mix(SKY_SHARES.x, SKY_SHARES.y, openness) * mix(0.85, 1.0, sqrt(saturate(riseOf(deck, spot.at.y))));
  let modelling = mix(mix(DIFFUSE_SHARES.x, DIFFUSE_SHARES.y, openness), baseModelling(spot, reach, (depths.w - depths.z) / reach), nearBase);
  return Surroundings(depth, mix(heap, slab, slabLike), mix(BOTH_SHARES - heap, 1.0 - slab, slabLike), slabLike, slab, modelling);
}
