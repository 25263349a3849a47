// The `pictures` prop, which may be written in place, and so be another object in each render.
import { identityOf } from '../../job/identity';
import type { Pictures } from '../../pictures/supply';

const entriesOf = (pictures?: Pictures): [string, unknown][] =>
  pictures instanceof Map ? [...pictures] : Object.entries(pictures ?? {});

/** It changes when a name comes to stand for another source. A loader counts as the same one. */
export const picturesKey = (pictures?: Pictures): string =>
  JSON.stringify(entriesOf(pictures).map(([name, source]) => [name, source && identityOf(Object(source))]));

/** A sky keeps one `pictures` for its whole life. These stand in for the latest prop. */
export class LatestPictures {
  private readonly sources = new Map();
  private loader?: Extract<Pictures, (name: string) => unknown>;

  /** Call it before each bake. */
  follow(pictures?: Pictures): Pictures {
    this.sources.clear();
    for (const [name, source] of entriesOf(pictures)) this.sources.set(name, source);
    if (typeof pictures !== 'function') return this.sources;
    this.loader = pictures;
    return this.load;
  }

  private readonly load: Pictures = (name) => this.loader!(name);
}
