import * as v from 'valibot';
import { between, list, object, oneOf } from '../schema/parts';
import { validate } from '../schema/validate';
import { merged } from './terms';
import { GROUPS, keepsParity, powers, type Group, type Term } from './volume-spec';

/** Each component is a sum of monomials weight·xᵃyᵇzᶜ, with `powers` [a, b, c]. One left out is zero. */
export type PolynomialMap = Partial<Record<'x' | 'y' | 'z', Term[]>>;

/** The terms for one monomial's mean over the group; its powers start with that of its own axis. */
function meanOf({ weight, powers: [i, j, k] }: Term, group: Group): Term[] {
  // The half turns cancel a monomial that breaks the parity rule, and the third turns share the others among the axes.
  if (!keepsParity([i, j, k])) return [];
  if (group === 'tetrahedral') return [{ weight: weight / 3, powers: [i, j, k] }];
  // O(i,k,j) = (−1)ʲ·O(i,j,k), so one spelling of each is enough.
  if (j === k && j % 2) return [];
  return [j >= k ? { weight: weight / 6, powers: [i, j, k] } : { weight: ((-1) ** j * weight) / 6, powers: [i, k, j] }];
}

/**
 * The `terms` of a `polynomial3d` field for the mean of σ⁻¹(f(σX)) over the group's rotations σ. A map that has the
 * symmetry already comes back as it was, and one with no symmetric part gives an empty list.
 */
export function symmetrise(map: PolynomialMap, group: Group): Term[] {
  const component = v.optional(list(object({ weight: between(-1000, 1000), powers }), [0, 1000]), []);
  const { x, y, z } = validate(object({ x: component, y: component, z: component }), map, 'map');
  const rotations = validate(oneOf(GROUPS), group, 'group');
  const terms = [x, y, z].flatMap((monomials, axis) =>
    monomials.flatMap(({ weight, powers: own }) =>
      meanOf({ weight, powers: [own[axis], own[(axis + 1) % 3], own[(axis + 2) % 3]] }, rotations),
    ),
  );
  return merged(terms);
}
