// Where the clouds are. A cloud of water is the inside of a surface, so a ray can stride up to it by its distance. Ice
// and rain have no surface, only a density.
import package::layers::clouds::noise::{mapped, sampleBillows, sampleMap, BILLOWS_MEAN};
import package::layers::clouds::noiseLayout::{CELLS, FIBRES, REGIONS};
import package::layers::clouds::params::params;

// In texels of the cells for each unit of the regions. It keeps the cells from repeating, and deforms them as time passes.
const REGION_WARP = vec2f(5.5, 3.5);
// Weather systems show from orbit. They begin this far off, so that the observer has the cover that was asked for.
const SYSTEMS_FROM = 120.0;
const SYSTEMS_FULL = 400.0;
const SYSTEMS_WEIGHT = 2.8;
// A size of billow fades out as a texel of the picture grows from one of its own texels to this many.
const COARSEST_DETAIL = 9.0;
// As a share of the thickness. An anvil also widens, by so many deviations of the cover's field, and loses this share of
// its billows, since it is ice.
const ANVIL_FROM = 0.62;
const ANVIL_WIDENING = 0.7;
const ANVIL_SMOOTHING = 0.7;
// Its walls lean so far that they overstate the distance to it by about this many times.
const ANVIL_SOFTENING = 7.0;
const CREST = 1.0 - BILLOWS_MEAN;
// Where a cloud is wholly frayed: what multiplies its fine relief, and the texels by which each size of billow drags
// the next into strands.
const TORN_RELIEF = 2.6;
const TEARING = vec3f(34.0, -26.0, 12.0);

// A deck above one spot on the ground.
struct Column {
  // How far the cover's field is above its threshold.
  excess: f32,
  cells: f32,
  // How much thicker it is than most, in deviations.
  bulge: f32,
  // Multiplies the relief of its floor, so that a sheet has smooth parts and lumpy ones.
  roughness: f32,
}

fn columnAt(deck: u32, level: vec2f) -> Column {
  let drawn = level - params.decks[deck].stretch * dot(level, params.decks[deck].stretch);
  let regions = sampleMap(REGIONS, mapped(drawn, params.decks[deck].regions));
  let cells = sampleMap(CELLS, mapped(drawn, params.decks[deck].cells) + regions * REGION_WARP);
  var excess = params.decks[deck].cellWeight * cells + params.decks[deck].regionWeight * regions - params.decks[deck].threshold;
  if (dot(level, level) > SYSTEMS_FROM * SYSTEMS_FROM) {
    let systems = sampleMap(REGIONS, mapped(level, params.decks[deck].systems));
    excess += SYSTEMS_WEIGHT * smoothstep(SYSTEMS_FROM, SYSTEMS_FULL, length(level)) * (systems - 0.7 * clamp(params.decks[deck].threshold, -1.0, 2.0));
  }
  return Column(excess, cells, clamp(0.8 * cells + 0.6 * regions, -1.5, 2.0), clamp(0.8 + 0.35 * regions, 0.3, 1.0));
}

fn riseOf(deck: u32, height: f32) -> f32 { return (height - params.decks[deck].base) / params.decks[deck].thickness; }

// From 0 below an anvil to 1 at its top.
fn anvilAt(deck: u32, height: f32) -> f32 {
  let share = saturate((riseOf(deck, height) - ANVIL_FROM) / (1.0 - ANVIL_FROM));
  return select(0.0, share * share, any(params.decks[deck].anvil != vec2f(0.0)));
}

// The wind aloft draws the top of a tower out into an anvil.
fn columnWithAnvil(deck: u32, at: vec3f) -> Column {
  var column = columnAt(deck, at.xz);
  let spread = anvilAt(deck, at.y);
  if (spread > 0.0) { column.excess = max(column.excess, columnAt(deck, at.xz - params.decks[deck].anvil * spread).excess); }
  return column;
}

// The heights of a column's floor and lid. Thick cells bulge both ways.
fn spanOf(deck: u32, column: Column) -> vec2f {
  let bulge = column.bulge * params.decks[deck].thickness;
  return params.decks[deck].base + vec2f(-params.decks[deck].sag * bulge, params.decks[deck].thickness + params.decks[deck].lumps * bulge);
}

// How far a height is inside a column's walls, which close in as they rise, and may spread again as an anvil.
fn insideWalls(deck: u32, column: Column, height: f32) -> f32 {
  let rise = max(riseOf(deck, height), 0.0);
  let narrowing = params.decks[deck].taper * rise * (0.65 + 0.35 * rise) - ANVIL_WIDENING * anvilAt(deck, height);
  return params.decks[deck].width * (column.excess - narrowing);
}

fn billowAt(at: vec3f, mapping: vec4f, scale: f32, risen: f32, warp: vec3f) -> f32 {
  return sampleBillows(vec3f(mapped(at.xz, mapping), at.y * scale - risen) + warp);
}

// Rising turrets are crisp. Bases, hollows and small clouds are evaporating, and so are torn and thin.
fn frayAt(deck: u32, column: Column, height: f32, coarse: f32) -> f32 {
  let youth = min(2.2 * riseOf(deck, height), 0.8) + 2.0 * coarse + 0.8 * min(column.excess - 0.9, 0.0);
  return saturate(params.decks[deck].fray + 0.5 - youth);
}

fn least(values: vec3f) -> f32 { return min(values.x, min(values.y, values.z)); }

// How far a point is inside a cloud of water; outside it is negative. `blur` is the width of the finest detail wanted.
// Each size of billow is sampled only where it could reach the point.
fn depthIn(deck: u32, at: vec3f, blur: f32) -> f32 {
  let column = columnWithAnvil(deck, at);
  let span = spanOf(deck, column);
  let scales = params.decks[deck].billowScales;
  let rises = params.decks[deck].billowRises;
  var reliefs = params.decks[deck].reliefs * saturate((COARSEST_DETAIL - blur * scales) / (0.6 * COARSEST_DETAIL));
  reliefs *= 1.0 - ANVIL_SMOOTHING * anvilAt(deck, at.y);
  // From the walls, the lid and the floor.
  var depths = vec3f(insideWalls(deck, column, at.y), span.y - at.y, at.y - span.x);
  let shares = vec3f(1.0, params.decks[deck].raggedness * vec2f(1.0, column.roughness));
  let fineShares = sqrt(shares);
  var fray = 0.0;
  // The last size's value, which drags the next.
  var billow = 0.0;
  if (least(depths) > -CREST * (reliefs.x + reliefs.y + TORN_RELIEF * (reliefs.z + reliefs.w))) {
    billow = billowAt(at, params.decks[deck].coarse, scales.x, rises.x, vec3f(0.0));
    fray = frayAt(deck, column, at.y, billow);
    reliefs = vec4f(reliefs.xy, reliefs.zw * mix(1.0, TORN_RELIEF, fray));
    depths += shares * (reliefs.x * billow);
  }
  if (least(depths) > -CREST * (reliefs.y + reliefs.z + reliefs.w) && reliefs.y > 0.0) {
    billow = billowAt(at, params.decks[deck].middle, scales.y, rises.y, vec3f(0.0));
    depths += fineShares * (reliefs.y * billow);
  }
  if (least(depths) > -CREST * (reliefs.z + reliefs.w) && reliefs.z > 0.0) {
    billow = billowAt(at, params.decks[deck].fine, scales.z, rises.z, TEARING * (fray * billow));
    depths += fineShares * (reliefs.z * billow);
  }
  if (least(depths) > -CREST * reliefs.w && reliefs.w > 0.0) {
    // The finest is turned inside out, so that it leaves strands and not crumbs.
    billow = min(-billowAt(at, params.decks[deck].finest, scales.w, rises.w, TEARING.yzx * (fray * billow)), CREST);
    depths += fineShares * (reliefs.w * billow);
  }
  let firmness = 1.0 / (1.0 + params.decks[deck].wispiness * fray * fray);
  let depth = least(depths) / (1.0 + ANVIL_SOFTENING * sqrt(anvilAt(deck, at.y)));
  let inCore = params.decks[deck].core - abs(riseOf(deck, at.y) - 0.5) * params.decks[deck].thickness;
  return max(min(depth, depth * firmness), inCore);
}

// The mean share of the full density along a straight step, from the depths at its ends.
fn fullnessBetween(depths: vec2f, softness: f32) -> f32 {
  let low = min(depths.x, depths.y) / softness;
  let high = max(max(depths.x, depths.y) / softness, low + 1e-3);
  let ramp = saturate(vec2f(low, high));
  return saturate((0.5 * (ramp.y * ramp.y - ramp.x * ramp.x) + max(high, 1.0) - max(low, 1.0)) / (high - low));
}

// Brings the mean of a veil's texture to 1.
const VEIL_GAIN = 2.25;
const DENSEST_FIBRE = 3.0;

// The extinction of a veil of ice.
fn veilAt(deck: u32, at: vec3f) -> f32 {
  let column = columnAt(deck, at.xz);
  let rise = saturate(riseOf(deck, at.y));
  var extinction = 0.0;
  if (column.excess > -0.5) {
    let broad = sampleMap(FIBRES, mapped(at.xz, params.decks[deck].coarse));
    let narrow = sampleMap(FIBRES, mapped(at.xz, params.decks[deck].middle) + 3.0 * column.cells);
    let tufts = sampleMap(REGIONS, mapped(at.xz, params.decks[deck].fine) + 14.0 * broad);
    // Some parts are combed into fibres, and others are flocky.
    let combing = smoothstep(-1.5, 0.8, -column.cells);
    let fibres = mix(1.0, broad, 0.45 + 0.45 * combing) * mix(1.0, narrow, 0.15 + 0.3 * combing) * exp((0.5 - 0.25 * combing) * tufts);
    let edge = smoothstep(-0.5, 1.8, column.excess + 0.2 * (min(fibres, 2.5) - 1.0)) * saturate(column.excess + 0.5);
    extinction = params.decks[deck].extinction * VEIL_GAIN * edge * fibres / (1.0 + fibres / DENSEST_FIBRE) * 6.0 * rise * (1.0 - rise);
  }
  return extinction;
}

// Rain is the host's to draw nearer than the first of these.
const RAIN_FROM = 1.0;
const RAIN_FULL = 5.0;
// Rain is made this far up inside its cloud, whose base is uneven.
const RAIN_OVERLAP = 0.25;
// Kilometres sideways for each that it falls.
const RAIN_SLANT = vec2f(0.22, 0.08);

// The extinction of the rain under a deck. It falls from the thickest cells.
fn rainAt(deck: u32, at: vec3f) -> f32 {
  let fallen = params.decks[deck].base - at.y;
  let source = at.xz + RAIN_SLANT * fallen;
  let column = columnAt(deck, source);
  var heaviness = smoothstep(0.2, 1.3, min(column.excess, column.cells - 0.1));
  if (heaviness > 0.0) {
    let streaks = billowAt(vec3f(source.x, 0.06 * at.y, source.y), params.decks[deck].middle, params.decks[deck].billowScales.y, 0.0, vec3f(0.0));
    heaviness *= saturate(0.5 + 3.0 * streaks) * smoothstep(RAIN_FROM, RAIN_FULL, length(at.xz));
  }
  return params.decks[deck].rain * heaviness * smoothstep(-RAIN_OVERLAP, RAIN_OVERLAP, fallen);
}
