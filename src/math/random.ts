import { hash, hashSeeds, type Seed } from './hash';

/** A repeatable stream of random numbers. It keeps two words of the seed, so that distinct seeds stay distinct. */
export class Random {
  /** V8 throws away the code that it optimised for a class when it collects the last of its objects. */
  static readonly keptAlive: Random = new Random();
  private counter: number;
  private readonly key: number;

  constructor(...seeds: Seed[]) {
    this.counter = hashSeeds(...seeds) | 0;
    this.key = hashSeeds('key', ...seeds) | 0;
  }

  /** Uniform in (0, 1). */
  next(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return ((hash(this.counter ^ this.key) >>> 2) + 0.5) * 2 ** -30;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.next() * items.length)];
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.next())) * Math.cos(2 * Math.PI * this.next());
  }
}
