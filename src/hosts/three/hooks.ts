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

/** One hook on each owner for all who need it, since those of `intercept` can only be undone from the last to the first. */
export class SharedHook<Owner extends object, Entry> {
  private readonly hooks = new WeakMap<Owner, { entries: Entry[]; unhook: Unhook }>();

  /** `entries` changes in place. */
  constructor(private readonly hook: (owner: Owner, entries: readonly Entry[]) => Unhook) {}

  add(owner: Owner, entry: Entry): Unhook {
    const entries = this.hooks.get(owner)?.entries ?? [];
    const unhook = this.hooks.get(owner)?.unhook ?? this.hook(owner, entries);
    this.hooks.set(owner, { entries, unhook });
    entries.push(entry);
    return () => {
      entries.splice(entries.indexOf(entry), 1);
      if (entries.length) return;
      this.hooks.delete(owner);
      unhook();
    };
  }
}

interface RenderListener {
  begin(camera: Camera, renderer: unknown): void;
  end(): void;
}

/** The app may assign its callbacks at any time, and call from one what it found there. */
const renders = new SharedHook((scene: Scene, listeners: readonly RenderListener[]) =>
  together(
    intercept(scene, 'onBeforeRender', (callback) => {
      const hooked: Scene['onBeforeRender'] = (...given) => {
        callback.apply(scene, given);
        if (scene.onBeforeRender === hooked) for (const { begin } of listeners) begin(given[2], given[0]);
      };
      return hooked;
    }),
    intercept(scene, 'onAfterRender', (callback) => {
      const hooked: Scene['onAfterRender'] = (...given) => {
        if (scene.onAfterRender === hooked) for (const { end } of listeners) end();
        callback.apply(scene, given);
      };
      return hooked;
    }),
  ),
);

/**
 * Calls `before` and `after` round each render of a scene, inside the app's own callbacks. Renders nest, as a mirror's
 * does, and `depth` counts those that are round this one.
 */
export function aroundRenders(
  scene: Scene,
  before: (camera: Camera, depth: number, renderer: unknown) => void,
  after?: (depth: number) => void,
): Unhook {
  let open = 0;

  function begin(camera: Camera, renderer: unknown): void {
    // A render that throws never ends, and nor does `compileAsync`.
    if (open === 0) queueMicrotask(endAll);
    before(camera, open++, renderer);
  }

  function end(): void {
    if (open === 0) return;
    open--;
    after?.(open);
  }

  function endAll(): void {
    for (let left = open; left > 0; left--) end();
  }

  return together(renders.add(scene, { begin, end }), endAll);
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
