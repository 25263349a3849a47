// The insets that move rigidly among the stars, such as the real Moon, and are baked again when their look has changed.
import { holeDepth, type ResolvedSky } from '../document/element';
import { frameOf, toVector } from '../math/directions';
import { planInsets } from '../planner/insets';
import { addInsets, fitsIn, place } from '../scenery/atlas';
import type { Bake } from '../scenery/baker';
import type { PlacedInset } from '../scenery/state';
import type { Owner } from './owner';

export const isRigid = ({ look }: PlacedInset): boolean => !look;

/** The same images, where their element is in `now`. */
export function movedInset(inset: PlacedInset, now: ResolvedSky): PlacedInset {
  const depth = now.elements.findIndex(({ id }) => id === inset.element.id);
  // A black hole's images of it do not move rigidly, so they wait for the next bake.
  if (depth <= holeDepth(now.elements)) return inset;
  const { direction } = now.elements[depth].extentAt!(inset.footprint);
  return { ...inset, frame: frameOf(direction), disc: inset.disc && { ...inset.disc, centre: toVector(direction) } };
}

/** Bakes those that look otherwise in `sky`, and gives them to the fade's incoming sky. */
export async function refreshInsets<Handle>(
  { scenery, fade, setting }: Owner<Handle>,
  bake: Bake<Handle>,
  signal: AbortSignal,
  sky: ResolvedSky,
): Promise<void> {
  const shown = fade.incoming.insets.filter(isRigid);
  // Those that found no room are in the far image, and stay there.
  const chosen = sky.elements.filter(({ id }) => shown.some(({ element }) => element.id === id));
  const insets = await planInsets(sky, chosen, setting.geometry.footprint, setting.insetSize);
  let { placed, fresh } = place(insets, fade.insets);
  if (!fitsIn(scenery.roomForInsets, fresh)) {
    // They go over their own last images, which then match no key.
    const outdated = fade.incoming.insets.filter(
      (inset) => isRigid(inset) && !insets.some(({ key }) => key === inset.key),
    );
    const kept = fade.insets.filter((inset) => !outdated.includes(inset));
    ({ placed, fresh } = place(insets, kept));
    if (!fitsIn(scenery.roomForInsets, fresh)) throw new Error('the insets have no room');
    for (const inset of outdated) inset.key = '';
  }
  await addInsets(bake, scenery, fresh, signal, () => {
    fade.incoming.insets = [...placed, ...fade.incoming.insets.filter((inset) => !isRigid(inset))];
  });
}
