import { angleBetween, degrees, toVector } from '../math/directions';
import type { Vec2 } from '../math/vector';
import type { Dice } from './dice';
import type { SkyDocument } from '../layers';
import type { Harmony } from './harmony';

export type LayerInput = SkyDocument['layers'][number];
type LayerName = LayerInput['type'];
export type LayerOf<Type> = Extract<LayerInput, { type: Type }>;

/** From the back to the front. Most stars lie behind the dust, so that dark clouds are empty of them. */
const DEPTHS = ['backdrop', 'galaxies', 'farStars', 'band', 'gas', 'nearStars', 'bodies'] as const;
export type Depth = (typeof DEPTHS)[number];

/** Places that are tried for each new sight. */
const CANDIDATES = 12;

/** A sky as it is put together. */
export class Scene {
  /** Where its subject is: ahead of a default camera, and a little above the horizon. */
  readonly focus: Vec2;
  /** The options that all its layers of a type share. */
  private readonly shared: { [Type in LayerName]?: Partial<LayerOf<Type>> };
  private readonly counts = new Map<LayerName, number>();
  private readonly stack = new Map<Depth, LayerInput[]>(DEPTHS.map((depth) => [depth, []]));
  private readonly taken: { direction: Vec2; radius: number }[] = [];

  constructor(
    readonly dice: Dice,
    readonly harmony: Harmony,
  ) {
    this.focus = [dice.whole(-12, 12), dice.whole(15, 25)];
    const fringes = dice.amount(0.6, 1.4);
    // All stars are shown alike, as one telescope would show them.
    const stars = {
      // Orange and blue stars would compete with the user's colours.
      fringes: harmony.isGiven ? 0.4 : fringes,
      bloom: dice.amount(0.55, 1.2),
      halo: dice.amount(0.6, 1.2),
      spikes: dice.pick([0, 0, 0.8, 1.3]),
      spikeAngle: dice.whole(0, 45),
    };
    this.shared = { stars };
  }

  add(depth: Depth, ...layers: LayerInput[]): void {
    for (const layer of layers) {
      this.stack.get(depth)!.push({ ...this.shared[layer.type], ...layer } as LayerInput);
      this.counts.set(layer.type, this.count(layer.type) + 1);
    }
  }

  /** Keeps later sights away from a part of the sky, `size` degrees across. */
  claim(direction: Vec2, size: number): Vec2 {
    this.taken.push({ direction, radius: size / 2 });
    return direction;
  }

  /** Claims a place in the emptiest part of the sky. Few players look straight up or down. */
  vacancy(size: number): Vec2 {
    const roomAt = (place: Vec2): number =>
      Math.min(
        ...this.taken.map(
          ({ direction, radius }) => degrees(angleBetween(toVector(place), toVector(direction))) - radius,
        ),
      );
    const candidates = Array.from({ length: CANDIDATES }, (): Vec2 => [
      this.dice.whole(-180, 180),
      this.dice.whole(-42, 55),
    ]);
    return this.claim(
      candidates.reduce((best, next) => (roomAt(next) > roomAt(best) + 1e-6 ? next : best)),
      size,
    );
  }

  count(type: LayerName): number {
    return this.counts.get(type) ?? 0;
  }

  layers(): LayerInput[] {
    return [...this.stack.values()].flat();
  }
}
