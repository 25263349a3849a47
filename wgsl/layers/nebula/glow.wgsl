// The light of a nebula's gas, and of the stars within it.
import package::layers::parts::clouds::{ridges2, blob};
import package::layers::nebula::site::{Site, params, octaves, roughAt};
import package::job::tile::tile;

const GAS_FREQUENCY = 2.1;
const GAS_CONTRAST = 1.45;
const FILAMENT_FREQUENCY = 2.6;
const FILAMENT_CONTRAST = vec2f(0.9, 0.55);
// The light of cool gas, and what full heat adds.
const COOL_LIGHT = 0.26;
const HOT_LIGHT = 0.75;

// The spreads about which two fronts wander.
const FRONT_PLACES = vec2f(0.42, 0.85);
const FRONT_FREQUENCY = 1.9;
// How quickly their light falls off behind them and ahead of them.
const FRONT_WAKE = 7.0;
const FRONT_EDGE = 60.0;
// In natural logarithms: the light on their ridges, the drop beyond them, and the dimming of all the rest.
const RIDGE_GAIN = vec2f(1.55, 1.25);
const FRONT_DROP = vec2f(0.25, 0.5);
const BETWEEN_FRONTS = 0.65;
// Streaks are this many times as long as they are wide.
const STREAK_LENGTH = 9.0;
const STREAK_FREQUENCY = 24.0;

const HEART_GAIN = 0.5;
const STAR_CORE = 0.0055;
// In standard deviations of a star's widest skirt, where under 10⁻⁷ of it is left.
const GLARE_REACH = 6.0;

struct Gas {
  glow: f32,
  heat: f32,
  // Fine textures, about 0, that dust and reflections share.
  grain: f32,
  streaks: f32,
}

// Nearly parallel, and only in patches.
fn streaksAt(site: Site, mottling: vec2f) -> f32 {
  let shown = smoothstep(0.0, 0.4, site.flow.y + 0.4 * mottling.y);
  if (shown <= 0.0) { return 0.0; }
  let bent = site.place + 0.13 * site.flow + 0.012 * mottling;
  let along = normalize(params.source);
  let turned = vec2f(dot(bent, along) / STREAK_LENGTH, bent.y * along.x - bent.x * along.y);
  return roughAt(turned, STREAK_FREQUENCY * params.frequency, 4u, 0.7, 10u, 0.0).x * shown;
}

// Gas piles up behind a front, and is faint beyond it. Each front shows along a part of its length.
fn frontsAt(site: Site, mottling: vec2f) -> f32 {
  let beyond = site.spread - FRONT_PLACES + vec2f(0.4, 0.5) * roughAt(site.place + 0.6, FRONT_FREQUENCY * params.frequency, 9u, 0.57, 9u, 0.25);
  let shown = smoothstep(vec2f(-0.25), vec2f(0.3), vec2f(site.flow.x, -site.flow.x) + 0.6 * mottling);
  let width = 1.0 + 9.0 * (1.0 - shown);
  let ridge = exp(min(FRONT_WAKE * beyond, -FRONT_EDGE * beyond / width)) * shown;
  let passed = smoothstep(vec2f(0.0), 0.04 * width, beyond);
  // A faint envelope lies beyond both.
  let envelope = 0.85 * min(site.spread * site.spread, 2.5);
  return dot(ridge, RIDGE_GAIN) - dot(passed, FRONT_DROP) + envelope - BETWEEN_FRONTS;
}

// The stars at the heart have blown the gas away.
fn hollowness(site: Site, mottling: vec2f) -> f32 { return 0.7 * exp(-site.sourceDistance2 * exp(4.2 + 2.5 * mottling.y)); }

fn gasAt(site: Site, bankHeight: f32) -> Gas {
  let mottling = roughAt(site.carried, GAS_FREQUENCY * params.frequency, 10u, 0.58, 2u, params.swirl);
  var filaments = vec2f(0.0);
  if (params.filaments > 0.0 || params.threads < 1.0) {
    let at = (site.carried + 0.09 * mottling) * (FILAMENT_FREQUENCY * params.frequency);
    filaments = ridges2(at, octaves(4.0 * params.frequency, 7u, 0.68, 4u), params.swirl).xy;
  }
  var level = GAS_CONTRAST * mottling.x + params.filaments * dot(filaments, FILAMENT_CONTRAST);
  var streaks = 0.0;
  if (params.fronts > 0.0) {
    streaks = streaksAt(site, mottling);
    level += params.fronts * (frontsAt(site, mottling) + 0.3 * streaks - hollowness(site, mottling) + HEART_GAIN * exp(-4.0 * site.sourceDistance2));
  }
  let heat = exp(-2.2 * site.sourceDistance2 - 1.6 * site.spread + mottling.y - 0.9 * bankHeight);
  return Gas(site.body * exp(level), heat, mix(filaments.y, 1.5 * mottling.y, params.threads), streaks);
}

fn gasLight(gas: Gas) -> vec3f {
  let coreShare = 1.0 - exp(-3.2 * params.heat * gas.heat * sqrt(gas.heat));
  let reflecting = min(params.fronts, 1.0) * saturate(0.02 + 0.16 * gas.grain);
  return mix(mix(params.colour, params.starColour, reflecting), params.coreColour, coreShare) * (gas.glow * (COOL_LIGHT + HOT_LIGHT * gas.heat));
}

// A burnt-out core within a fainter skirt.
fn glare(offset: vec2f, radius: f32) -> f32 {
  let blur = 0.3 * tile.footprint * params.scale;
  let skirt = 7.0 * radius;
  if (dot(offset, offset) > GLARE_REACH * GLARE_REACH * (skirt * skirt + blur * blur)) { return 0.0; }
  return 25.0 * blob(offset, vec2f(radius), blur) + 0.9 * blob(offset, vec2f(2.6 * radius), blur) + 0.16 * blob(offset, vec2f(skirt), blur);
}

// Each embedded star, and the patch of dust round it that reflects its light.
fn starlight(site: Site, gas: Gas) -> vec3f {
  var patches = 0.0;
  var cores = 0.0;
  for (var i = 0u; i < params.stars; i++) {
    let lamp = params.lamps[i];
    let offset = site.place - lamp.xy;
    let away = length(offset) / lamp.z;
    patches += lamp.w * (exp(-away * exp(-0.8 * gas.grain)) + 0.04 / (0.012 + away * away * (1.0 + away)));
    cores += glare(offset, STAR_CORE * lamp.w);
  }
  let white = max(params.starColour.r, max(params.starColour.g, params.starColour.b));
  return (params.starColour * (0.2 * patches * exp(0.6 * gas.grain + 0.6 * gas.streaks)) + white * cores) * site.window;
}
