// Lines are glares in the star catalogue, so that a draw finds them as it finds halos, at the screen's resolution.
import { once } from '../../job/once';
import { linearColour } from '../../math/colour';
import { angleBetween, radians } from '../../math/directions';
import { add, cross, normalize, scale, type Vec3 } from '../../math/vector';
import { always, type LayerDefinition } from '../../document/definition';
import type { ListedStars } from '../../document/star-settings';
import { STAR_WORDS } from '../../stars/population';
import { vectorAt } from '../../astronomy/axes';
import { starsElement } from '../stars/plan';
import { constellations, type ConstellationsLayer } from './index';

const builtIn = once(() => import('../../generated/earth/lines'));

const RADIANCE = 0.45;
/** Lines stop this far short of their stars. */
const GAP = radians(0.4);
/** A longer piece would be looked at by many pixels that it does not touch. */
const LONGEST_PIECE = radians(3);
/** A glare belongs to a star. A piece's is this faint, so that its core never shows, and its share makes up for that. */
const UNSEEN = 1e-20;

interface Piece {
  centre: Vec3;
  along: Vec3;
  /** The sine of half its length. */
  reach: number;
}

function piecesBetween(from: Vec3, to: Vec3): Piece[] {
  const whole = angleBetween(from, to);
  const gap = Math.min(GAP, whole / 4);
  const count = Math.ceil(whole / LONGEST_PIECE);
  const length = (whole - 2 * gap) / count;
  const onward = normalize(cross(cross(from, to), from));
  const at = (angle: number): Vec3 => add(scale(from, Math.cos(angle)), scale(onward, Math.sin(angle)));
  return Array.from({ length: count }, (_, i) => {
    const middle = gap + (i + 0.5) * length;
    return { centre: at(middle), along: at(middle + Math.PI / 2), reach: Math.sin(length / 2) };
  });
}

let pieces: Piece[] | undefined;

async function linesOf(layer: ConstellationsLayer): Promise<ListedStars> {
  const { lines } = await builtIn();
  const all = (pieces ??= lines.flatMap((points) =>
    points.slice(1).flatMap((point, i) => piecesBetween(vectorAt(...points[i]), vectorAt(...point))),
  ));
  const flux = linearColour(layer.colour, UNSEEN * RADIANCE * layer.brightness);
  return {
    key: layer,
    count: all.length,
    list: () => Float32Array.from(all.flatMap(({ centre }) => [...centre, ...flux])),
    glaresOf: (stars, source) =>
      all.map(({ along, reach }, i) => ({
        source,
        offset: i * STAR_WORDS,
        shape: [reach, reach, 0, ...along, -1 / UNSEEN],
      })),
  };
}

export const definition: LayerDefinition<ConstellationsLayer> = {
  type: constellations,
  prepare: async (layer) => always({ ...starsElement(await linesOf(layer)), isChart: true }),
};
