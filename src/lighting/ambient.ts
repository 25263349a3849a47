// The ambient light of a sky that has no air, from a small cube of its radiance.
import { plainHorizonOf, type ResolvedSky } from '../document/element';
import type { AmbientLight } from '../document/light';
import type { Panel } from '../job/job';
import { directionAt } from '../job/tiles';
import { radians, toAngles, toVector } from '../math/directions';
import { clamp, invert, scale, transform, type Vec3 } from '../math/vector';
import { solidAngleAt } from './solid-angle';
import { unitOf } from '../schema/parts';

/** In degrees: the middle of the band that stands for the horizon, and how far it reaches to each side. */
const HORIZON_BAND = 6;

/** A cube in the sky's own axes, with no ground, so that it serves every viewpoint. */
export class Probe {
  /** Each texel's direction and solid angle. */
  private readonly texels: Float32Array;
  /** The angle across a texel, on average. */
  private readonly width: number;

  constructor(
    faces: Panel[],
    private readonly rgb: Float32Array,
  ) {
    this.texels = new Float32Array((4 * rgb.length) / 3);
    this.width = Math.PI / 2 / faces[0].width;
    let at = 0;
    for (const face of faces) {
      for (let y = 0.5; y < face.height; y++) {
        for (let x = 0.5; x < face.width; x++, at += 4)
          this.texels.set([...directionAt(face, x, y), solidAngleAt(face, x, y)], at);
      }
    }
  }

  /** The radiance of a white matte surface under the whole cube. `normal` is a unit vector in the cube's axes. */
  whiteFacing(normal: Vec3): Vec3 {
    return this.mean(normal, (cosine) => cosine, normal, -Infinity);
  }

  seenFrom(sky: ResolvedSky): AmbientLight {
    const toSky = invert(sky.viewpoint.toWorld);
    const [up, horizon] = [toSky[1], plainHorizonOf(sky)];
    const groundTop = horizon === undefined ? -Infinity : Math.sin(horizon);
    const meanAbout = (axis: Vec3, weightOf: (cosine: number) => number): Vec3 =>
      this.mean(transform(toSky, axis), weightOf, up, groundTop);
    const facing = (normal: Vec3): Vec3 => meanAbout(normal, (cosine) => cosine);
    const band = radians(HORIZON_BAND);
    return {
      ambient: facing([0, 1, 0]),
      ground: facing([0, -1, 0]),
      irradiance: (normal) => scale(facing(unitOf(normal)), Math.PI),
      horizon(towards) {
        if (!towards) return meanAbout([0, 1, 0], (height) => band - Math.abs(height - band));
        const [azimuth] = toAngles([towards[0], 0, towards[2]]);
        const edge = Math.cos(band);
        return meanAbout(toVector([azimuth, HORIZON_BAND]), (cosine) => cosine - edge);
      },
    };
  }

  /** The mean radiance, weighted by the cosine from an axis. Negative weights count as 0, and the ground is black. */
  private mean([x, y, z]: Vec3, weightOf: (cosine: number) => number, up: Vec3, groundTop: number): Vec3 {
    const { texels, rgb, width } = this;
    const sum: Vec3 = [0, 0, 0];
    let total = 0;
    for (let at = 0, from = 0; at < texels.length; at += 4, from += 3) {
      const weight = weightOf(x * texels[at] + y * texels[at + 1] + z * texels[at + 2]) * texels[at + 3];
      if (weight <= 0) continue;
      const height = up[0] * texels[at] + up[1] * texels[at + 1] + up[2] * texels[at + 2];
      const risen = clamp(0.5 + (height - groundTop) / width, 0, 1);
      for (let channel = 0; channel < 3; channel++) sum[channel] += weight * risen * rgb[from + channel];
      total += weight;
    }
    return scale(sum, total && 1 / total);
  }
}
