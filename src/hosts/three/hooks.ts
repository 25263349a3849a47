// Ways to hear of what happens to a scene, which leave its own callbacks to the app.
import type { Camera, Object3D, Scene } from 'three';

/** Undoes a hook. */
export type Unhook = () => void;

export const together =
  (...unhooks: Unhook[]): Unhook =>
  () =>
    unhooks.forEach((unhook) => unhook());

/** Passes a property's value, and each that is assigned later, through `convert`. */
export function intercept<Owner extends object, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  convert: (assigned: Owner[Key]) => Owner[Key],
): Unhook {
  let [isOwn, assigned] = [Object.hasOwn(owner, key), owner[key]];
  let value = convert(assigned);
  Object.defineProperty(owner, key, {
    configurable: true,
    enumerable: isOwn,
    get: () => value,
    set(next: Owner[Key]) {
      [isOwn, assigned, value] = [true, next, convert(next)];
    },
  });
  return () => {
    delete owner[key];
    if (isOwn) owner[key] = assigned;
  };
}

/**
 * Calls `before` and `after` round each render of a scene, inside the app's own callbacks. Renders nest, as a mirror's
 * does. The app may assign its callbacks at any time, and call from one what it found there.
 */
export function aroundRenders(scene: Scene, before: (camera: Camera) => void, after: () => void): Unhook {
  return together(
    intercept(scene, 'onBeforeRender', (callback) => {
      const hooked: Scene['onBeforeRender'] = (...given) => {
        callback.apply(scene, given);
        if (scene.onBeforeRender === hooked) before(given[2]);
      };
      return hooked;
    }),
    intercept(scene, 'onAfterRender', (callback) => {
      const hooked: Scene['onAfterRender'] = (...given) => {
        if (scene.onAfterRender === hooked) after();
        callback.apply(scene, given);
      };
      return hooked;
    }),
  );
}

/** Lets a search by name find an object that is not among the scene's children. */
export function findableByName(scene: Scene, object: Object3D): Unhook {
  const isSought = (property: string, value: unknown): boolean => property === 'name' && value === object.name;
  return together(
    intercept(
      scene,
      'getObjectByProperty',
      (find) => (property, value) =>
        find.call(scene, property, value) ?? (isSought(property, value) ? object : undefined),
    ),
    intercept(scene, 'getObjectsByProperty', (findAll) => (property, value, found = []) => {
      findAll.call(scene, property, value, found);
      if (isSought(property, value) && !found.includes(object)) found.push(object);
      return found;
    }),
  );
}
