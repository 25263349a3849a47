// Edits that move the observer of an invented sky, or what it sees.
import { hoursLater, secondsUntil, worldOf } from '../../../src/compose/motion';
import { typeOf } from '../../../src/document/registry';
import { drifted } from '../../../src/layers/clouds';
import { withObserver, type CheckedChange } from '../../../src/layers/standpoint';
import type { WorldLayer } from '../../../src/layers/world';
import { radians, toVector } from '../../../src/math/directions';
import { seenAt } from '../earth/turning';
import { withRow } from '../work/edits';
import { newRow, skyOf, type Direction, type Row, type Work } from '../work/work';
import { movedTo } from './bodies';

/** A traveller that was only implied gets a row. A world's clouds drift by as long as its time moves. */
export function withObserverAt(work: Work, change: CheckedChange): Work {
  const world = worldOf(skyOf(work));
  const seconds = world ? secondsUntil(world, { ...world, ...change }) : 0;
  const rows = withObserver(skyOf(work), change).layers.map((layer): Row => {
    const isItsPast = (row: Row): boolean =>
      typeOf(layer).viewpointOf ? row.layer.type === layer.type : row.layer === layer;
    return { ...(work.rows.find(isItsPast) ?? newRow(layer)), layer: drifted(layer, seconds) };
  });
  return { ...work, rows };
}

/** To a ten-thousandth of an hour, so that documents stay short. */
export function timeAfter(world: WorldLayer, hours: number): CheckedChange {
  const { hour, day } = hoursLater(world, hours);
  return { hour: Number(hour.toFixed(4)), day };
}

/** The hours, less than half a day either way, after which the first sun is nearest to a direction as it is seen. */
function hoursUntil({ hour, dayLength, latitude }: WorldLayer, seen: Direction): number {
  const [east, up, south] = toVector(seen);
  const hourAngle = Math.atan2(-east, up * Math.cos(radians(latitude)) + south * Math.sin(radians(latitude)));
  const days = 0.5 + hourAngle / (2 * Math.PI) - hour / dayLength;
  return dayLength * (days - Math.round(days));
}

/** Moves a layer to a direction among the stars. A world's first sun is where the hour puts it, so that changes instead. */
export function dragged(work: Work, id: number, direction: Direction): Work {
  const [sky, { layer }] = [skyOf(work), work.rows.find((row) => row.id === id)!];
  const world = worldOf(sky);
  if (world && layer === sky.layers.find((each) => !each.hidden && typeOf(each).beamOf))
    return withObserverAt(work, timeAfter(world, hoursUntil(world, seenAt(sky, direction))));
  return withRow(work, id, { layer: movedTo(sky, layer, direction) });
}
