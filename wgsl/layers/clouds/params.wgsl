// The weather at one moment, as one observer has it. Lengths are in kilometres. A point is its distance east of the
// observer, its height above sea level, and its distance south.
import package::layers::air::medium::Medium;
import package::layers::clouds::cloudJob::CloudJob;

// One layer of clouds. src/layers/clouds/kinds.ts describes its shape.
struct Deck {
  // From the level to texels of the noise, as `mapped` in noise.wgsl takes them.
  cells: vec4f,
  regions: vec4f,
  systems: vec4f,
  coarse: vec4f,
  middle: vec4f,
  fine: vec4f,
  finest: vec4f,
  // Of those four sizes of billow: texels for each kilometre of height, texels risen, and kilometres of relief.
  billowScales: vec4f,
  billowRises: vec4f,
  reliefs: vec4f,
  // How far the top is drawn out, east and south.
  anvil: vec2f,
  // Draws the cells and regions out along itself, by 1 over 1 less its square.
  stretch: vec2f,
  base: f32,
  thickness: f32,
  // For each kilometre.
  extinction: f32,
  // No cloud is outside these heights.
  bottom: f32,
  top: f32,
  // There is cloud where the weighted sum of the cells and the regions passes the threshold.
  cellWeight: f32,
  regionWeight: f32,
  threshold: f32,
  // The distance over which that sum changes by 1.
  width: f32,
  taper: f32,
  lumps: f32,
  // Half the thickness of an unbroken sheet through its middle, which no billow can pierce. It is negative if there is none.
  core: f32,
  sag: f32,
  // The shares of the relief that its lid and its floor have.
  raggedness: vec2f,
  // The depth at which it reaches its full density.
  softness: f32,
  // How much of its surface is torn into wisps, from 0 to 1.
  fray: f32,
  // A wisp's softness is greater by this many times.
  wispiness: f32,
  // 1 if light diffuses through it as through an endless slab, and 0 if it leaks from the sides.
  slabLike: f32,
  // Of the light and shade on its base.
  contrast: f32,
  baseGain: f32,
  // The extinction of the heaviest rain.
  rain: f32,
  // As means over the ground: the share of sunlight that passes unscattered, and that passes at all.
  gaps: f32,
  passes: f32,
  // The same under one of its clouds, and how much that counts where those are too wide for a mean.
  underCloud: f32,
  locality: f32,
  // 1 for a veil of ice, which has no surface.
  isVeil: u32,
  // 1 for a fog so thin that its surface does not matter, and that other clouds show through.
  isMist: u32,
  brightness: f32,
}

// The heights between which a ray need look at the same decks only.
struct Stratum {
  low: f32,
  high: f32,
  // A bit for each.
  decks: u32,
  longestStep: f32,
  @align(16) fewestSteps: f32,
}

struct CloudLight {
  towards: vec3f,
  // 1 if its beam is worth a march, and 0 if only its skylight counts.
  isDirect: u32,
  // Its irradiance above the air.
  colour: vec3f,
}

struct Weather {
  medium: Medium,
  lights: array<CloudLight, 4>,
  decks: array<Deck, 8>,
  // From the lowest up.
  strata: array<Stratum, 24>,
  // From the observer's axes to those of a baked image's directions.
  toSky: mat3x3f,
  // As in wgsl/layers/air/sight.wgsl.
  airglow: vec3f,
  lightCount: u32,
  townGlow: vec3f,
  deckCount: u32,
  nightlight: vec3f,
  stratumCount: u32,
  // The lights' mean direction, by their strengths. It does not jump when a moon takes over from a sun.
  keyLight: vec3f,
  height: f32,
  multiple: f32,
  shine: f32,
  // How many of the first lights can show on a cloud.
  brightCount: u32,
  @align(16) job: CloudJob,
}

@group(0) @binding(1) var<uniform> params: Weather;
