// The surveyed Milky Way, at the start of the table. src/astronomy/sights.ts has the same steps.
import package::job::table::table;
import package::layers::milkyWay::galactic::params;
import package::math::angles::{angleOf, PI};

const LEVEL_STEP = 0.125;
const LOWEST_LEVEL = -2.0;
const DEPTH_STEP = 0.1;

struct Mapped {
  // Of the starlight that reaches us: 1 on the faintest contour and 5 on the brightest.
  level: f32,
  // The optical depth of the catalogued dark clouds.
  clouds: f32,
}

fn mapTexel(column: f32, row: f32) -> vec2f {
  let wrapped = column - params.mapSize.x * floor((column + 0.5) / params.mapSize.x);
  let word = table[u32(clamp(row, 0.0, params.mapSize.y - 1.0) * params.mapSize.x + wrapped)];
  return vec2f(f32(word & 0xffu), f32(word >> 8u));
}

fn mappedAt(p: vec3f) -> Mapped {
  let angles = vec2f(angleOf(p.x, p.z), -angleOf(p.y, length(p.xz)));
  let at = angles * (params.mapSize.x / (2.0 * PI)) + 0.5 * params.mapSize - 0.5;
  let corner = floor(at);
  let share = at - corner;
  let upper = mix(mapTexel(corner.x, corner.y), mapTexel(corner.x + 1.0, corner.y), share.x);
  let lower = mix(mapTexel(corner.x, corner.y + 1.0), mapTexel(corner.x + 1.0, corner.y + 1.0), share.x);
  let texel = mix(upper, lower, share.y);
  return Mapped(LOWEST_LEVEL + LEVEL_STEP * texel.x, DEPTH_STEP * texel.y);
}
