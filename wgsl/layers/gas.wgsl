// Glowing gas around a 3D set. Its shells are level surfaces of the depth that gasCells.wgsl left in the table.
import package::field::cells::{nearestCell, trilinear};
import package::math::noise::noise3;
import package::stack::composite::{composite, throughDust};
import package::layers::parts::gas::{shockAt, turned};
import package::job::tile::{tile, texelIndex, read3, DIRECTION};

struct Gas {
  // Right, up and forward in the sky, and the same in the set's space, where the gas fills the unit ball.
  place: mat3x3f,
  camera: mat3x3f,
  // Of the ball's angular radius.
  sine: f32,
  resolution: f32,
  veil: vec3f,
  shells: f32,
  threads: vec3f,
  turbulence: f32,
  glow: vec3f,
  absorption: f32,
  drift: vec3f,
  filaments: f32,
  seed: u32,
  samples: i32,
}

@group(0) @binding(1) var<uniform> params: Gas;

// How many shells lie outside a depth. Each is sharp outside and trails off inward.
fn shellsPassed(depth: f32) -> f32 { return floor(max(depth, 0.0)) + 1.0 - exp2(-90.0 * fract(max(depth, 0.0))); }

// Light and optical depth at a point of the unit disc.
fn castGas(across: vec2f, texel: f32) -> vec4f {
  // A large ball is seen as through a telescope: from close by, its near side would swell and blur.
  let nearness = min(params.sine, 0.33);
  let forward = sqrt(1.0 - dot(across, across) * nearness * nearness);
  let direction = params.camera * vec3f(across * nearness, forward);
  let closest = params.camera * vec3f(across * forward, -dot(across, across) * nearness);
  let reach = sqrt(max(1.0 - dot(closest, closest), 0.0));
  let stride = 2.0 / params.resolution;
  var light = vec3f(0.0);
  var dust = 0.0;
  var through = vec3f(1.0);
  var before = -1.0;
  for (var t = -floor(reach / stride) * stride; t < reach; t += stride) {
    let p = closest + direction * t;
    // Wrinkles can carry gas a little way into empty cells.
    let gap = -1.0 - nearestCell(p, params.resolution) - 0.06 * params.turbulence;
    if (gap > 0.0) {
      t += floor(gap / stride) * stride;
    } else {
      let billow = noise3(p * 9.0 + params.drift, params.seed);
      let ripple = noise3(turned(p) * 23.0 + params.drift, params.seed);
      let level = trilinear(p * (1.0 + params.turbulence * (0.13 * billow + 0.05 * ripple)), params.resolution);
      let haze = saturate(level + 0.5);
      let core = saturate(1.0 - 1.5 * dot(p, p));
      var emitted = haze * haze * (params.glow * (0.3 * core * core * (1.0 + billow)) + params.threads * (0.02 * (1.0 - core) * max(1.0 + 3.0 * billow, 0.0)));
      // Integrating across the step finds a shell however thin it is, and brightens it where the ray grazes it.
      let depth = min(level, 0.99) * params.shells;
      let change = select(depth - before, 1e-4, abs(depth - before) < 1e-4);
      var shell = 0.0;
      if (max(before, before + change) > 0.0) { shell = (shellsPassed(before + change) - shellsPassed(before)) / change; }
      let edge = smoothstep(0.0, 0.6, 1.0 - dot(p, p)) * stride;
      let lit = through * edge;
      if (shell > 0.02) {
        let which = floor(max(depth, before));
        let crossing = p - direction * (stride * saturate((depth - which) / change));
        let shock = shockAt(crossing, params.seed + 8u * u32(i32(which)), texel);
        // Inner shells are the brighter. Untorn, a shell is faint but for its folds.
        let inward = (which + 1.0) / params.shells;
        let sheet = 0.03 + 0.012 * min(shell, 40.0);
        let threads = shell * inward * mix(12.0 * sheet * inward * inward * inward, 1.4 * shock.threads, params.filaments);
        let heat = mix(0.5, shock.heat, params.filaments);
        emitted += params.veil * (shell * sheet * mix(1.0 - inward, shock.veil, params.filaments));
        emitted += (params.threads + params.threads.r * vec3f(0.1, 0.24, 0.05) * heat) * threads;
        dust += params.absorption * threads * (1.0 - heat) * edge;
        through = throughDust(dust);
      }
      light += emitted * lit;
      before = depth;
    }
  }
  // The thin gas that the shells have yet to reach.
  let halo = shockAt(closest * (0.75 - 0.3 * length(across)), params.seed + 99u, max(texel, 0.005));
  let fade = reach * reach * reach;
  light += (params.threads * (0.25 + halo.threads) + params.veil * halo.veil) * (0.02 * fade * fade);
  return vec4f(light, dust);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let texel = texelIndex(id);
  let local = read3(DIRECTION, texel) * params.place;
  let samples = f32(params.samples);
  let spacing = tile.footprint / samples;
  var sum = vec4f(0.0);
  for (var row = 0.5; row < samples; row += 1.0) {
    for (var column = 0.5; column < samples; column += 1.0) {
      let across = (local.xy + (vec2f(column, row) - 0.5 * samples) * spacing) / params.sine;
      if (local.z > 0.0 && dot(across, across) < 1.0) { sum += castGas(across, spacing / params.sine) / (samples * samples); }
    }
  }
  composite(texel, sum.rgb, throughDust(sum.a));
}
