import { vi } from 'vitest';

/** Web storage, whose keys are its own properties, with room for some number of characters. */
export function fakeStorage(items = {}, quota = Infinity) {
  const storage = Object.create({
    getItem: (key) => (Object.hasOwn(storage, key) ? storage[key] : null),
    removeItem: (key) => delete storage[key],
    setItem(key, value) {
      if (
        Object.entries({ ...storage, [key]: value })
          .flat()
          .join('').length > quota
      )
        throw new DOMException('full', 'QuotaExceededError');
      storage[key] = value;
    },
  });
  return Object.assign(storage, items);
}

/** A browser with these items in local storage, until `vi.unstubAllGlobals()`. */
export function stubStorage(items = {}, quota = Infinity) {
  vi.stubGlobal('localStorage', fakeStorage(items, quota));
  vi.stubGlobal('sessionStorage', fakeStorage());
}
