// Skies resolve and are destroyed in any order, and a scene has one background and one environment.

/** Puts something in its place. The result puts back what was there, and is false if the app has since replaced it. */
export type Take = () => () => boolean;

export interface Claim {
  /** Takes the place, at once or when every later claim has been released. */
  fill(take: Take): void;
  release(): void;
}

/** One place in each owner, which goes to the newest claim that has been filled. */
export class Claims {
  private readonly places = new WeakMap<object, Place>();

  open(owner: object): Claim {
    const place = this.places.get(owner) ?? { entries: [] };
    const entry: Entry = {};
    this.places.set(owner, place);
    place.entries.push(entry);
    return {
      fill(take) {
        entry.take = take;
        settle(place, entry);
      },
      release() {
        place.entries = place.entries.filter((other) => other !== entry);
        settle(place);
      },
    };
  }
}

interface Entry {
  take?: Take;
}

interface Place {
  entries: Entry[];
  holder?: { take: Take; giveBack(): boolean };
}

function settle(place: Place, filled?: Entry): void {
  const { entries, holder } = place;
  const newest = (): Take | undefined => entries.findLast(({ take }) => take)?.take;
  if (newest() === holder?.take) return;
  // What the app has put there outranks every sky that came before it.
  if (holder && !holder.giveBack()) for (const entry of entries) if (entry !== filled) entry.take = undefined;
  const take = newest();
  place.holder = take && { take, giveBack: take() };
}

/** A `Take` for a property. */
export const assigning =
  <Owner, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): Take =>
  () => {
    const before = owner[key];
    owner[key] = value;
    return () => {
      if (owner[key] !== value) return false;
      owner[key] = before;
      return true;
    };
  };
