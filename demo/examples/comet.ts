import { defineLayer } from 'warpsky/layer';

export const comet = defineLayer({
  name: 'comet',
  help: 'A comet, with a curved tail of dust and a straight one of ions.',
  size: 50,
  options: {
    curve: { type: 'number', default: 0.3, range: [-1, 1], help: 'How far the dust falls behind.' },
    dust: { type: 'colour', default: '#fff0dc', help: 'Sunlight on the dust.' },
    ions: { type: 'colour', default: '#4d8dff', help: 'The glow of the gas.' },
  },
  wgsl: /* wgsl */ `
    // A fan that opens along x from a round head, streaked by noise. It dims as it spreads.
    fn tail(p: vec2f, spread: f32, streaks: f32, ray: Ray) -> f32 {
      let along = max(p.x + 0.02, 0.0);
      let width = spread * (along + 0.5 * sqrt(along)) + ray.pointFootprint + 0.002;
      let across = p.y / width;
      let grain = fbm(vec3f(1.5 * across, 2.0 * along, 0.5), 1.5 * ray.pointFootprint / width, 5, 0.6, ray.seed);
      return exp(streaks * grain - across * across) * smoothstep(0.0, 0.06, along) * 0.03 / (width + 0.01);
    }

    fn main(ray: Ray) -> vec3f {
      let p = ray.point - vec2f(-0.7, 0.0);
      let bent = vec2f(p.x, p.y - options.curve * p.x * (0.2 + 0.7 * p.x));
      let dust = tail(bent, 0.09, 0.5, ray) * 2.2 * exp(-2.6 * p.x);
      let ions = tail(p, 0.026, 2.6, ray) * 0.9 * exp(-1.7 * p.x) * smoothstep(0.0, 0.4, p.x);
      let coma = 0.00025 / (dot(p, p) + pow(0.004 + ray.pointFootprint, 2.0));
      let light = options.dust * dust + options.ions * ions + vec3f(0.45, 1.0, 0.85) * coma;
      // The layer ends where the point is 1 from the centre, so it fades before there.
      return light * smoothstep(1.0, 0.7, length(ray.point));
    }`,
});
