// The balls of a sky that is fading out. They go on moving, so that they leave no ghosts where they were.
import type { ResolvedSky } from '../../document/element';
import type { CheckedChange } from '../../layers/standpoint';
import { angleBetween } from '../../math/directions';
import { partsOf } from '../../scenery/plan';
import type { Placing } from '../../scenery/state';
import { seenByCamera, type Pose } from '../camera';
import { radiusOf } from './drift';
import { insetsOf, type KeptBall } from './kept-ball';

/** In radians. A ball that moves or grows by more in one go has not been flown past: the new sky has other coordinates. */
const JUMP = 0.2;

const hasJumped = (before: ResolvedSky, after: ResolvedSky): boolean =>
  after.elements.some(({ id, ball }) => {
    const last = before.elements.find((other) => other.id === id)!.ball;
    return ball && angleBetween(last!.towards, ball.towards) + Math.abs(radiusOf(last!) - radiusOf(ball)) > JUMP;
  });

export class Leaving {
  constructor(
    private readonly kept: Map<number, KeptBall>,
    private sky: ResolvedSky,
  ) {}

  /** Nothing if it is to stay as it is. `now` is the incoming sky, after the app's `change`. */
  follow(now: ResolvedSky, change: CheckedChange, pose: Pose): Placing | undefined {
    const { sky: before } = this;
    const isAlike = (['position', 'calendar'] as const).some((key) => now.viewpoint[key] && before.viewpoint[key]);
    const sky = isAlike && seenByCamera(before.moved!(change), change, pose);
    if (!sky || hasJumped(before, sky)) return undefined;
    this.sky = sky;
    return { insets: insetsOf(this.kept, sky), parts: partsOf(sky) };
  }
}
