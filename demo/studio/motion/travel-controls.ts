// Flies a traveller round a body and towards it, or on among the stars.
import { isPlaced, type PlacedLayer } from '../../../src/compose/motion';
import { outlookOf } from '../../../src/document/seen';
import { standpointOf, type CheckedChange } from '../../../src/layers/standpoint';
import { toVector } from '../../../src/math/directions';
import { scale, type Vec3 } from '../../../src/math/vector';
import { shorten } from '../form/number';
import type { Stage } from '../sky/stage';
import { box, element } from '../ui/dom';
import type { Store } from '../work/store';
import { nameOf, separation, skyOf, type Direction, type Row, type Work } from '../work/work';
import { observerIn, seenIn, tidySum } from './bodies';
import { playButton, slider } from './controls';
import { withObserverAt } from './edits';
import { fullJumpOf, positionAt, stationAt, type Station } from './travel';

const AMONG_STARS = 'stars';
/** In seconds. */
const LAP = 60;
/** The slider runs over the logarithm of the height in radii, from a low orbit to where the body is a dot. */
const HEIGHTS = [-2, 3, 0.01];
/** The slider's share is raised to this, since stars start to stretch at a hundredth of a jump. */
const SPEED_CURVE = 3;
/** Where Play starts a traveller who is at rest, as that share. */
const CRUISE = 0.25;
const AT_REST: Vec3 = [0, 0, 0];

const brief = (value: number): string => shorten(Number(value.toPrecision(3)), 0);

export function travelControls(store: Store, stage: Stage): HTMLElement {
  const target = element('select', { ariaLabel: 'Fly' });
  const bodyRows = (): Row[] => store.work.rows.filter(({ layer }) => isPlaced(layer) && !layer.hidden);
  const body = (): PlacedLayer | undefined => bodyRows().find(({ id }) => String(id) === target.value)?.layer as never;
  const sight = (): PlacedLayer => seenIn(skyOf(store.work), body()!) as PlacedLayer;
  const position = (): Vec3 => observerIn(skyOf(store.work));
  const velocity = (): Vec3 => outlookOf(skyOf(store.work)).velocity ?? AT_REST;
  const speedShare = (): number => (Math.hypot(...velocity()) / fullJumpOf(skyOf(store.work))) ** (1 / SPEED_CURVE);
  const velocityAt = (share: number): Vec3 =>
    tidySum(AT_REST, scale(toVector(stage.view.direction), fullJumpOf(skyOf(store.work)) * share ** SPEED_CURVE));

  const isInView = ({ direction, size }: PlacedLayer): boolean =>
    separation(direction, stage.view.direction) < (stage.view.fov + size) / 2;
  const bringIntoView = (): unknown => body() && !isInView(sight()) && stage.look({ direction: sight().direction });
  const stationed = (change: Partial<Station>): CheckedChange => ({
    position: positionAt(body()!, { ...stationAt(body()!, position()), ...change }),
    velocity: AT_REST,
  });
  function fly(change: Partial<Station>): void {
    bringIntoView();
    store.adjust(withObserverAt(store.work, stationed(change)));
  }
  function later(seconds: number): Work {
    if (body()) {
      const round = stationAt(body()!, position()).round + (360 * seconds) / LAP;
      return withObserverAt(store.work, stationed({ round }));
    }
    const pace = velocityAt(speedShare() || CRUISE);
    return withObserverAt(store.work, { velocity: pace, position: tidySum(position(), scale(pace, seconds)) });
  }

  const round = slider('Round', [0, 359.5, 0.5], (angle) => fly({ round: angle }));
  // Over a pole there is no way round.
  const above = slider('Above', [-89, 89, 0.5], (angle) => fly({ above: angle }));
  const distance = slider('Distance', HEIGHTS, (power) => fly({ distance: 1 + 10 ** power }));
  const speed = slider('Speed', [0, 1, 0.005], (share) =>
    store.adjust(withObserverAt(store.work, { velocity: velocityAt(share) })),
  );
  const play = playButton(store, later, bringIntoView);

  let listed = '';
  function listTargets(): void {
    const targets = bodyRows().map(({ id, layer }) => [`Round ${nameOf(layer)}`, String(id)]);
    if (fullJumpOf(skyOf(store.work))) targets.push(['Among the stars', AMONG_STARS]);
    if (listed === JSON.stringify(targets)) return;
    listed = JSON.stringify(targets);
    const wanted = [target.value, String(store.selectedId)].find((id) => targets.some(([, value]) => value === id));
    target.replaceChildren(...targets.map(([text, value]) => new Option(text, value, false, value === wanted)));
  }

  let last: { skyId: string; from: string; sight: PlacedLayer } | undefined;
  /** A body that is in view keeps its place there as the traveller moves, by undo as well. */
  function followBody(): void {
    const before = last;
    last = body() && { skyId: store.work.id, from: String(position()), sight: sight() };
    if (!before || before.skyId !== last?.skyId || before.from === last.from || !isInView(before.sight)) return;
    const [from, to] = [before.sight.direction, last.sight.direction];
    stage.look({ direction: stage.view.direction.map((angle, i) => angle + to[i] - from[i]) as Direction });
  }

  function show(): void {
    if (standpointOf(skyOf(store.work)) !== 'traveller') return void (last = undefined);
    listTargets();
    followBody();
    for (const each of [round, above, distance]) each.element.hidden = !body();
    speed.element.hidden = target.value !== AMONG_STARS;
    [play.disabled, target.hidden, hint.hidden] = [!target.value, !target.value, Boolean(target.value)];
    if (!body()) return speed.show(speedShare() || 0, `${brief(Math.hypot(...velocity()))} m/s`);
    const station = stationAt(body()!, position());
    round.show(station.round, `${Math.round(station.round)}°`);
    above.show(station.above, `${Math.round(station.above)}°`);
    distance.show(Math.log10(Math.max(station.distance - 1, 1e-9)), `${brief(station.distance)} radii`);
  }
  const hint = element('span', { className: 'hint' }, 'Give a sun or planet a position, or stars a depth.');
  target.onchange = () => {
    if (body()) stage.look({ direction: sight().direction });
    show();
  };
  store.watch(show);
  return box(
    'controls',
    box('line run', play, target, hint),
    ...[round, above, distance, speed].map((each) => each.element),
  );
}
