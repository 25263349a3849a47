// The light that a camera spreads round bright stars, and constellations' lines, from the catalogue of stars.wgsl.
import package::math::angles::PI;
import package::layers::parts::grid::capsAt;
import package::layers::parts::stars::{Occlusion, fluxOf, SOURCE};
import package::job::table::{tableWord, table1, table3};

const GLARE_ROWS = 96;
fn glareIndex() -> u32 { return tableWord(4u); }

// A halo goes out as its star's core passes behind the limb.
fn pastDisc(star: u32, centre: vec3f, blur: f32, occlusion: Occlusion) -> f32 {
  if (occlusion.sourcesBehindDisc == 0u) { return 1.0; }
  let clear = saturate(0.5 + (distance(centre, occlusion.disc.xyz) - occlusion.disc.w) / blur);
  return select(1.0, clear, tableWord(star + SOURCE) < occlusion.sourcesBehindDisc);
}

// A Moffat profile whose `core` is widened by `blur`. It falls smoothly to zero at `radius`, and its integral is 1.
fn glowProfile(distance2: f32, core: f32, radius: f32, blur: f32) -> f32 {
  let core2 = core * core + 0.16 * blur * blur;
  let w = sqrt(1.0 + radius * radius / core2);
  let integral = PI * radius * radius * (2.0 * w + 2.0 / 3.0) / ((w + 1.0) * (w + 1.0) * (w + 1.0));
  let window = 1.0 - distance2 / (radius * radius);
  let body = 1.0 + distance2 / core2;
  return window * window / (body * sqrt(body) * integral);
}

// A streak through the origin along x, which ends at `reach`. Its integral is 1.
fn spikeProfile(offset: vec2f, reach: f32, width: f32) -> f32 {
  let along = 1.0 - abs(offset.x) / reach;
  let across = 1.0 - offset.y * offset.y / (width * width);
  // The integrals of the two profiles are 2/5 and 32/35.
  return select(0.0, along * along * along * along * across * across * across, across > 0.0) / (0.4 * reach * 0.9142857 * width);
}

// A line along x, one pixel wide. Its ends fade over a pixel, so that pieces join evenly.
fn lineProfile(offset: vec2f, reach: f32, pixel: f32) -> f32 {
  return saturate(0.5 + (reach - abs(offset.x)) / pixel) * saturate(1.0 - abs(offset.y) / pixel);
}

// How far a glare may spread beyond its own size when pixels are coarse. GLARE_MARGIN in glares.ts matches.
const GLARE_MARGIN = 0.02;

// Halos and diffraction spikes have a size on the sky, widened by `blur`.
fn glareOf(glare: u32, direction: vec3f, blur: f32, occlusion: Occlusion) -> vec3f {
  let star = tableWord(glare);
  let centre = table3(star);
  let offset = direction - centre;
  let distance2 = dot(offset, offset);
  let reach = table1(glare + 1u) + blur;
  if (distance2 >= reach * reach) { return vec3f(0.0); }
  let core = table1(glare + 2u);
  var share = table1(glare + 3u) * glowProfile(distance2, core, reach, blur);
  let spikeShare = table1(glare + 7u);
  if (spikeShare != 0.0) {
    let axis = table3(glare + 4u);
    let local = vec2f(dot(offset, axis), dot(offset, cross(centre, axis)));
    let width = max(0.8 * blur, 0.4 * core);
    share += 0.5 * spikeShare * (spikeProfile(local, reach, width) + spikeProfile(local.yx, reach, width));
    // A negative share marks a piece of a constellation's line, which takes the place of the glare and does not twinkle.
    if (spikeShare < 0.0) { share = -spikeShare * lineProfile(local, reach - blur, 0.5 * blur); }
  }
  return fluxOf(star, occlusion, select(occlusion.twinkle.x, 0.0, spikeShare < 0.0)) * (share * pastDisc(star, centre, blur, occlusion));
}

fn glareBlur(pixel: f32) -> f32 { return min(2.0 * pixel, GLARE_MARGIN); }

fn glaresNear(direction: vec3f) -> vec2u { return capsAt(glareIndex(), GLARE_ROWS, direction); }

// `span` is from glaresNear, for a direction no further away than the blur leaves of the margin.
fn starGlare(direction: vec3f, span: vec2u, pixel: f32, occlusion: Occlusion) -> vec3f {
  var sum = vec3f(0.0);
  let blur = glareBlur(pixel);
  for (var at = span.x; at < span.y; at++) { sum += glareOf(tableWord(at), direction, blur, occlusion); }
  return sum;
}
