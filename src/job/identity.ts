const identities = new WeakMap<object, number>();
let identified = 0;

/** A number that stands for an object in a key, and does not keep it alive. */
export function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, identified++);
  return identities.get(value)!;
}
