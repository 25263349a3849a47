// Lights the surface that a kind's kernel has left in the planes, and adds the air and the rings.
import package::layers::planet::air::{Air, Haze, columnOf, scatteredAlong, skylightAt, spanInAir, throughAir, AIR_TOP, LOST};
import package::layers::planet::globe::{Globe, Ray, rayOf, facingOf, groundOf, widthOf};
import package::layers::planet::lights::{Caster, Light, Layer, inFrontOf, pastCaster};
import package::layers::planet::rings::{Crossing, Rings, crossingOf, isByThinRings, litRinglet, throughRinglet};
import package::layers::planet::ringTable::{ringletAt, pastRings};
import package::layers::planet::surface::{Surface, readSurface};
import package::math::sampling::{nudged, sampleOffset};
import package::stack::composite::{composite, emits};
import package::job::tile::{tile, texelIndex, read3, DIRECTION, LAMPS};

struct Planet {
  globe: Globe,
  air: Air,
  rings: Rings,
  // The strongest first.
  lights: array<Light, 4>,
  casters: array<Caster, 4>,
  glowColour: vec3f,
  lightCount: u32,
  casterCount: u32,
  // 1 for dust, which is evenly bright to the limb, and 0 for a cloud deck, which darkens there.
  dustiness: f32,
  // 1 if the glow is heat, which turns yellow as it grows; 0 for lamps, which are lit at night.
  glowIsHeat: f32,
  // A planet smaller than a few texels is drawn larger and this much fainter.
  dilution: f32,
  // The cosine of the angle beyond which there is nothing.
  reach: f32,
  // Whether the rings are so nearly edge-on that one sample a texel would break them up.
  ringsAreThin: u32,
  // 0 if it has none, or if the draw adds them. Their shadow falls on the globe in any case.
  showsRings: u32,
  // Whether a map has put the colour of its lights in the planes.
  hasLampMap: u32,
}

@group(0) @binding(1) var<uniform> params: Planet;

const EDGE_SAMPLES = 10.0;
const CLOUD_ALBEDO = 1.2;
// Minnaert's k for cloud decks.
const DECK_DARKENING = 0.92;
// The variance of the sea's slope, after Cox and Munk.
const SEA_ROUGHNESS = 0.02;
const RINGSHINE = 0.03;
const FAR = 1e9;

fn hasAir() -> bool { return params.air.scaleHeight > 0.0; }

// What other bodies leave a point of one of the suns.
fn sunAt(p: vec3f, index: u32, blur: f32) -> Light {
  var light = params.lights[index];
  for (var i = 0u; i < params.casterCount; i++) {
    if (params.casters[i].light == index) { light.colour *= pastCaster(p, light, params.casters[i], params.globe.stretch, blur); }
  }
  return light;
}

// max(rise, 0), for a sun that sets by degrees.
fn sunUp(rise: f32, spread: f32) -> f32 {
  let setting = clamp(rise + spread, 0.0, 2.0 * spread);
  return max(rise, setting * setting / (4.0 * spread));
}

fn diffuse(rise: f32, facing: f32, dustiness: f32) -> f32 {
  let lommelSeeliger = 1.7 * rise / (rise + facing + 0.02);
  let minnaert = rise * pow((rise + 0.01) * (facing + 0.01), DECK_DARKENING - 1.0);
  return mix(minnaert, lommelSeeliger, dustiness);
}

fn glint(up: vec3f, along: vec3f, towards: vec3f, gloss: f32) -> f32 {
  let half = normalize(towards - along + 1e-6);
  let level = max(dot(half, up), 0.1);
  let roughness = SEA_ROUGHNESS / max(gloss, 0.2);
  let facets = exp((1.0 - 1.0 / (level * level)) / roughness) / (roughness * level * level * level * level);
  let fresnel = 0.021 + 0.979 * pow(max(1.0 - dot(half, towards), 1e-4), 5.0);
  return min(gloss, 1.0) * facets * fresnel * saturate(10.0 * dot(up, towards)) / (4.0 * (0.22 - min(dot(up, along), 0.0)));
}

fn groundLitBy(light: Light, surface: Surface, ray: Ray, shade: f32, width: f32) -> vec3f {
  let up = groundOf(ray);
  let facing = facingOf(ray);
  let rise = dot(up, light.towards);
  let spread = light.spread + 0.5 * width;
  // Slopes that face the sun catch it a little past the terminator.
  let sloped = sunUp(dot(normalize(up - surface.slope), light.towards), spread) * smoothstep(-0.035 - spread, 0.03, rise);
  var ground = surface.albedo * diffuse(sloped, facing, params.dustiness);
  if (surface.gloss > 0.0) { ground += glint(up, ray.along, light.towards, surface.gloss); }
  ground *= 1.0 - shade;
  var cloud = vec3f(CLOUD_ALBEDO * diffuse(sunUp(rise + 0.03, spread), facing, 0.1) * exp(clamp(surface.cloudLight, -1.0, 0.7)));
  var sky = vec3f(0.0);
  if (hasAir()) {
    ground *= throughAir(params.air, LOST * columnOf(params.air, 1.0, rise));
    cloud *= throughAir(params.air, columnOf(params.air, 1.0 + 0.4 * params.air.scaleHeight, rise));
    sky = skylightAt(params.air, rise);
  }
  // The rings light the night of the hemisphere that the sun is on.
  let ringshine = RINGSHINE * min(params.rings.density, 1.0) * abs(up.y) * (1.0 - up.y * up.y)
    * abs(light.towards.y) * select(0.2, 1.0, up.y * light.towards.y > 0.0);
  let albedo = mix(surface.albedo, vec3f(CLOUD_ALBEDO), surface.cloud);
  return light.colour * ((mix(ground, cloud, surface.cloud) + albedo * sky) * pastRings(params.rings, up, light, width * inverseSqrt(facing + 0.1)) + albedo * ringshine);
}

fn glowOf(surface: Surface, up: vec3f, texel: u32) -> vec3f {
  let night = 1.0 - smoothstep(-0.1, 0.03, dot(up, params.lights[0].towards));
  let throughCloud = 1.0 - 0.9 * surface.cloud;
  if (params.hasLampMap != 0u) { return read3(LAMPS, texel) * (night * throughCloud); }
  let glow = surface.glow * throughCloud;
  let hotter = params.glowColour * params.glowColour.r + vec3f(0.0, 0.16, 0.012) * (params.glowColour.r * min(glow, 3.0));
  return glow * mix(params.glowColour * night, hotter, params.glowIsHeat);
}

// `sharpness` is the width of the limb, in texels.
fn globeAlong(ray: Ray, surface: Surface, texel: u32, sharpness: f32) -> Layer {
  let width = widthOf(ray, tile.footprint);
  let cover = select(0.0, saturate(0.5 + (1.0 - length(ray.nearest)) / (sharpness * width)), ray.lead > 0.0);
  var ground = vec3f(0.0);
  if (cover > 0.0) {
    ground = glowOf(surface, groundOf(ray), texel);
    for (var i = 0u; i < params.lightCount; i++) { ground += groundLitBy(sunAt(groundOf(ray), i, width), surface, ray, select(0.0, surface.shade, i == 0u), width); }
  }
  var haze = Haze(vec3f(0.0), vec3f(1.0));
  if (hasAir()) {
    let span = spanInAir(params.air, ray, select(FAR, -facingOf(ray), cover > 0.5));
    for (var i = 0u; i < params.lightCount && span.y > span.x; i++) {
      let scattered = scatteredAlong(params.air, ray, span, sunAt(groundOf(ray), i, width));
      let sunlit = pastRings(params.rings, groundOf(ray), params.lights[i], 2.0 * width);
      haze = Haze(haze.light + scattered.light * sunlit, scattered.through);
    }
  }
  // An inset has one cover for all colours, so what lies beyond the air is dimmed and not reddened.
  let share = mix(params.air.limb, 1.0, cover);
  return Layer(ground * pow(haze.through + 1e-9, vec3f(LOST)) * cover + haze.light * share, (1.0 - cover) * mix(1.0, haze.through.g, share));
}

fn ringsAlong(ray: Ray, crossing: Crossing, sharpness: f32) -> Layer {
  let ringlet = ringletAt(params.rings, crossing.radius, sharpness * crossing.spread);
  var light = vec3f(0.0);
  for (var i = 0u; i < params.lightCount && ringlet.cover > 0.0 && emits(); i++) {
    light += litRinglet(params.rings, ringlet, ray, crossing, sunAt(crossing.point, i, crossing.width));
  }
  return Layer(light, throughRinglet(ringlet, ray.along.y));
}

fn seenAlong(ray: Ray, surface: Surface, texel: u32, sharpness: f32) -> Layer {
  let globe = globeAlong(ray, surface, texel, sharpness);
  if (params.showsRings == 0u) { return globe; }
  let crossing = crossingOf(params.rings, ray, tile.footprint);
  if (!crossing.isMet) { return globe; }
  let rings = ringsAlong(ray, crossing, sharpness);
  if (crossing.travel < 0.0) { return inFrontOf(rings, globe); }
  return inFrontOf(globe, rings);
}

// The limb, and air that is thinner than a texel, change too fast for one sample.
fn isAtEdge(ray: Ray) -> bool {
  let width = widthOf(ray, tile.footprint);
  let height = length(ray.nearest) - 1.0;
  let air = select(0.0, AIR_TOP * params.air.scaleHeight, params.air.scaleHeight < width);
  let isByRings = params.ringsAreThin != 0u && isByThinRings(params.rings, ray, tile.footprint);
  return isByRings || (ray.lead > 0.0 && height > -2.5 * width && height < 1.5 * width + air);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let local = read3(DIRECTION, texel) * params.globe.frame;
  if (local.z < params.reach) { return; }
  let centre = rayOf(params.globe, local);
  // The kind's kernel has written nothing further out.
  var surface = Surface(vec3f(0.0), vec3f(0.0), 0.0, 0.0, 0.0, 0.0, 0.0);
  if (emits() && centre.lead > 0.0 && length(centre.nearest) < 1.0 + 2.5 * widthOf(centre, tile.footprint)) { surface = readSurface(texel); }
  let count = select(1.0, EDGE_SAMPLES, isAtEdge(centre));
  var sum = Layer(vec3f(0.0), 0.0);
  for (var i = 0.0; i < count; i += 1.0) {
    let seen = seenAlong(rayOf(params.globe, nudged(local, sampleOffset(i, count) * tile.footprint)), surface, texel, select(1.0, 0.4, count > 1.0));
    sum = Layer(sum.light + seen.light, sum.through + seen.through);
  }
  composite(texel, sum.light * (params.dilution / count), vec3f(mix(1.0, sum.through / count, params.dilution)));
}
