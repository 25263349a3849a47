// How the lights on the clouds move, in a sky that has no date to foretell that.
import type { ResolvedSky } from '../../../document/element';
import type { Pose } from '../../../document/weather';
import { toVector } from '../../../math/directions';
import { cross, dot, scale, transform, type Vec3 } from '../../../math/vector';
import { airIn } from '../../air/found';

type Turn = Pick<Pose, 'spin' | 'turn'>;

/** Each sun and moon, in the observer's axes and in an order that every viewpoint shares. */
const lampsIn = ({ elements, viewpoint }: ResolvedSky): Vec3[] =>
  elements
    .filter(({ beam, reflection }) => beam ?? reflection)
    .sort((a, b) => a.id! - b.id!)
    .map(({ beam, disc }) => transform(viewpoint.toWorld, beam ? toVector(beam.direction) : disc!.centre));

function turnOf(from: Vec3, to: Vec3): Turn {
  const axis = cross(from, to);
  const sine = Math.hypot(...axis);
  const turn = Math.atan2(sine, dot(from, to));
  return { spin: scale(axis, sine && turn / sine), turn };
}

export function lightsBetween(from: ResolvedSky, to: ResolvedSky): Turn {
  const [before, after] = [lampsIn(from), lampsIn(to)];
  function turnTo(towards: Vec3): Turn {
    const nearness = after.map((lamp) => dot(lamp, towards));
    const index = nearness.indexOf(Math.max(...nearness));
    return turnOf(before[index], after[index]);
  }
  const turns = airIn(to).lights.map(({ towards }) => turnTo(towards));
  // The last light may have gone in this very move.
  const widest = (turns.length ? turns : after.map((lamp, i) => turnOf(before[i], lamp))).map(({ turn }) => turn);
  return { spin: turns[0]?.spin ?? [0, 0, 0], turn: Math.max(0, ...widest) };
}
