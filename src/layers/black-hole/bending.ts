// Lensing keeps radiance, so a layer behind a hole is only evaluated in another direction. Towards the shadow the whole
// sky is squeezed into ever thinner rings, so the layers are drawn again there, in zones, each for a wider footprint.
import { bendKernel } from '../../generated/shaders/layers/hole/bend';
import { pass, type Bounds, type Pass, type Table } from '../../job/job';
import { PLANES } from '../../job/planes';
import { Recent } from '../../job/recent';
import { angleBetween, radians, toAngles, toVector } from '../../math/directions';
import type { Vec2, Vec3 } from '../../math/vector';
import type { Bending, BentImage, BentLayer } from '../../document/bending';
import type { Extent } from '../../document/traits';
import { STAR_WORDS } from '../../stars/population';
import { Deflection } from './deflection';
import { firstImage, reachOfImage, widened } from './images';
import type { BlackHoleLayer } from './index';
import { starImages } from './star-images';

/** wgsl/layers/hole/bend.wgsl goes by this order. */
const STAGES = ['starts', 'swaps', 'sets aside', 'merges'] as const;
/** How many times wider each zone's footprint is. The first holds the Einstein ring and all that is within it. */
const SQUEEZES = [2, 7, 28];
/** In radians. Wider footprints blur nothing more that can be seen. */
const WIDEST_FOOTPRINT = 0.06;

/** The catalogue's texture has room for this many of a sky's stars and their second images together. */
const MOST_IMAGES = 3_700_000;

interface Zone {
  /** Angles from the hole. Within the first only this zone is seen, and at the second it has faded out. */
  blend: Vec2;
  footprint: number;
}

const recent = new Recent<Deflection>(4);

class HoleBending implements Bending {
  private readonly forward: Vec3;
  private readonly deflection: Deflection;
  private readonly table: Table;

  constructor(
    private readonly direction: Vec2,
    private readonly size: number,
  ) {
    const key = `deflection ${size}`;
    this.forward = toVector(direction);
    this.deflection = recent.get(key) ?? recent.set(key, new Deflection(radians(size / 2)));
    this.table = { key, data: new Uint32Array(this.deflection.table.buffer) };
  }

  toJSON(): unknown {
    return [this.direction, this.size];
  }

  async stack(plan: (footprint: number) => Promise<BentLayer[]>, footprint: number): Promise<Pass[]> {
    const { deflection, forward } = this;
    const outside = this.through(
      await plan(footprint),
      undefined,
      ({ bounds }) => bounds && widened(deflection, forward, bounds),
    );
    const passes = [this.stage('starts'), ...outside];
    for (const zone of this.zones(footprint)) {
      const plain = { centre: forward, radius: zone.blend[1] };
      const squeezed = { ...plain, footprint: zone.footprint };
      const layers = this.through(await plan(zone.footprint), plain, (_, listsStars) =>
        listsStars ? plain : squeezed,
      );
      passes.push(this.stage('sets aside', plain), ...layers, this.stage('merges', plain, zone.blend));
    }
    return passes;
  }

  list(layers: BentLayer[]): Pass[] {
    return [this.stage('starts'), ...this.through(layers, undefined, () => undefined)];
  }

  stars(population: Float32Array, inSky: number): ReturnType<Bending['stars']> {
    const room = Math.floor((Math.min(MOST_IMAGES / inSky - 1, 1) * population.length) / STAR_WORDS);
    return starImages(this.deflection, this.forward, population, room);
  }

  seenAt(direction: Vec2): Vec2 {
    return toAngles(firstImage(this.deflection, this.forward, toVector(direction)));
  }

  imagesOf(sourceAt: (footprint: number) => Extent, finest: number): BentImage[] {
    const { deflection, forward } = this;
    const source = sourceAt(finest);
    const centre = toVector(source.direction);
    const clearance = angleBetween(forward, centre) - source.body;
    const seenAbout = (direction: Vec2) => (footprint: number) => {
      const { body, reach } = sourceAt(SQUEEZES[0] * footprint);
      const [inner, outer] = [body, reach].map((radius) => {
        const cap = { centre, radius };
        return Math.min(reachOfImage(deflection, forward, cap, toVector(direction)) + 2 * footprint, Math.PI);
      });
      // An outline that passes close to the axis is flung round the Einstein ring between its points.
      const ring = angleBetween(forward, toVector(direction)) + 1.1 * deflection.ring;
      const nearsAxis = angleBetween(forward, centre) < 1.3 * reach;
      return { direction, body: inner, reach: Math.min(Math.max(outer, inner, nearsAxis ? ring : 0), Math.PI) };
    };
    // A body on or near the axis is seen as one ring about the hole, and any other as two images.
    if (clearance < 0.3 * source.body) return [{ extentAt: seenAbout(this.direction), cut: () => [] }];

    // Only a glow can lie between the two images of the body, and two shares of a glow add up.
    const between = [-0.5, 0.5].map((share) => deflection.imageOf(share * clearance).angle) as Vec2;
    const keeping = (blend: Vec2) => (covers: Pass) => [
      this.stage('sets aside'),
      covers,
      this.stage('merges', undefined, blend),
    ];
    const within = (footprint: number): Extent => ({
      direction: this.direction,
      body: deflection.imageOf(-clearance).angle,
      reach: between[1] + 2 * footprint,
    });
    return [
      { extentAt: within, cut: keeping([between[1], between[0]]) },
      { extentAt: seenAbout(this.seenAt(source.direction)), cut: keeping(between) },
    ];
  }

  private zones(footprint: number): Zone[] {
    const { deflection } = this;
    const { ring, shadow } = deflection;
    const widest = Math.max(footprint, WIDEST_FOOTPRINT);
    const zones = SQUEEZES.map((squeeze, i): Zone => {
      const blend = i
        ? [squeeze, 0.5 * squeeze].map((by) => deflection.angleSqueezedBy(by))
        : [1.02 * ring, 1.25 * ring];
      return { blend: blend as Vec2, footprint: Math.min(squeeze * footprint, widest) };
    });
    return zones.filter(
      (zone, i) => !i || (zone.blend[1] - shadow > footprint && zone.footprint > zones[i - 1].footprint),
    );
  }

  /** The layers' passes, each with the directions that it needs, and then with the directions as they were. */
  private through(
    layers: BentLayer[],
    bounds: Bounds | undefined,
    boundsOf: (pass: Pass, listsStars: boolean) => Bounds | undefined,
  ): Pass[] {
    const passes: Pass[] = [];
    let isStraight = true;
    for (const { passes: own, listsStars = false } of layers.filter((layer) => layer.passes.length)) {
      if (listsStars !== isStraight) passes.push(this.stage('swaps', bounds));
      isStraight = listsStars;
      passes.push(...own.map((step) => ({ ...step, bounds: boundsOf(step, listsStars) })));
    }
    return isStraight ? passes : [...passes, this.stage('swaps', bounds)];
  }

  private stage(name: (typeof STAGES)[number], bounds?: Bounds, blend: Vec2 = [0, 1]): Pass {
    const { forward, deflection, table } = this;
    const params = { forward, stage: STAGES.indexOf(name), steps: deflection.steps, shadow: deflection.shadow, blend };
    return pass(bendKernel, params, { table, bounds, planes: PLANES.withHole });
  }
}

export const bendingOf = ({ direction, size }: BlackHoleLayer): Bending => new HoleBending(direction, size);
