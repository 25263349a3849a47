// Writes the header of wgsl/layers/clouds/live/layout.wgsl.
import type { ResolvedSky } from '../../../document/element';
import { irradianceOf, type SceneLight } from '../../../document/light';
import type { Pose, ShownKeyframe, WeatherView } from '../../../document/weather';
import { packHalves } from '../../../math/half';
import { add, clamp, scale, type Vec2, type Vec3 } from '../../../math/vector';
import { kilometresOf } from '../../air/jobs';
import type { CloudShade } from '../../air/overcast';
import { daylightIn } from '../sight';
import { horizonSineOf, type CloudKeyframe } from './keyframe';
import { rowsOf } from './layout';
import { reachOf, shadeAt } from './light';

const [KEYFRAME_TEXELS, MOST_DECKS] = [18, 8];
/** Above the air there is no ambient light to divide by. */
const MOST_DIRECT = 1000;
/** In metres, beside the observer's height. Twice this is a jump. */
const LONGEST_MOVE = 2000;

type Texel = number[];

/** How far the observer has moved through air that has this wind, in metres. */
function shiftOf(from: Pose, to: Pose, [east, south]: Vec2): Vec3 {
  const seconds = to.seconds - from.seconds;
  return add(add(to.position, scale(from.position, -1)), [-east * seconds, 0, -south * seconds]);
}

/** After a jump to another place the clouds stay as they were until their successors come, and are not bent out of shape. */
function withoutJump(shift: Vec3, { position }: Pose): Vec3 {
  return scale(shift, clamp(2 - Math.hypot(...shift) / (LONGEST_MOVE + Math.abs(position[1])), 0, 1));
}

function texelsOf({ keyframe, top, weight }: ShownKeyframe<CloudKeyframe>, pose: Pose): Texel[] {
  const { layout, horizon, band, velocities, shadows } = keyframe;
  const { lean, plane, fineness, heights, velocity } = shadows;
  const height = kilometresOf(pose.position[1]);
  const [east, , south] = scale(shiftOf(keyframe.pose, pose, velocity), 1e-3);
  return [
    [weight, top, horizon - 1, band],
    ...layout.maps.map((area, map) => [area.x, area.y, area.width - 1, rowsOf(area, map, band) - 1]),
    [...lean, east - lean[0] * (height - plane), south - lean[1] * (height - plane)],
    heights.slice(0, -1).map((each) => each - height),
    heights.slice(1).map((each, i) => 1 / (each - heights[i])),
    [fineness],
    ...Array.from({ length: MOST_DECKS }, (_, deck) =>
      withoutJump(shiftOf(keyframe.pose, pose, velocities[deck] ?? velocity), pose),
    ),
  ];
}

/** What the suns and the moon give level ground, over what the sky does. */
function directOverAmbient({ suns, moon, ambient }: SceneLight): Vec3 {
  const lamps = moon ? [...suns, moon] : suns;
  const direct = lamps.map((lamp) => scale(irradianceOf(lamp), Math.max(lamp.direction[1], 0))).reduce(add, [0, 0, 0]);
  return direct.map((light, i) => Math.min(light / (Math.PI * ambient[i]) || 0, MOST_DIRECT)) as Vec3;
}

/** Without `clear`, it leaves out what only materials read. */
export function headerOf(
  { sky, pose, shown }: WeatherView,
  shade: CloudShade,
  clear: SceneLight | undefined,
  outgoing: ResolvedSky,
): Uint32Array<ArrayBuffer> {
  const own = shown as ShownKeyframe<CloudKeyframe>[];
  const [, metres] = pose.position;
  const height = kilometresOf(metres);
  const isUnder = own.every(({ keyframe }) => Math.max(height, keyframe.pose.position[1] / 1000) < keyframe.ceiling);
  const [gaps, passes] = shadeAt(shade, metres);
  const direct = clear ? directOverAmbient(clear) : [];
  const texels: Texel[] = [
    [Number(isUnder), horizonSineOf(sky, metres), clear ? 1 / reachOf(shown, clear, gaps) : 1, shown.length],
    [sky, outgoing].map((each) => daylightIn(each) ** 0.25),
    shade.tops.map((top) => top - height),
    shade.depths,
    shade.gaps,
    shade.passes,
    direct,
    direct.map((share) => 1 / (passes + (passes - gaps) * share)),
    ...[0, 1].flatMap((i) => (own[i] ? texelsOf(own[i], pose) : Array<Texel>(KEYFRAME_TEXELS).fill([]))),
  ];
  const values = new Float64Array(4 * texels.length);
  texels.forEach((texel, i) => values.set(texel, 4 * i));
  return packHalves(values);
}
