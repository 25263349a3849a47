// The timing of a weather's keyframes, with a marcher that computes nothing.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layoutOf, roomFor, widthFor } from '../../src/layers/clouds/live/layout';
import { positionOf } from '../../src/layers/clouds/live/place';
import { fromHalf, HALVES, toHalf } from '../../src/math/half';
import { Keyframes, texelsIn } from '../../src/runtime/weather/keyframes';
import { Motion } from '../../src/runtime/weather/motion';

const SEEDED = { seed: 1, numRuns: 100 };
const poseAt = (seconds) => ({
  position: [0, 0, 0],
  instant: 0,
  spin: [0, 0, 0],
  turn: 0,
  seconds,
  morph: 0,
  edits: 0,
});
const room = roomFor(1024);
const weather = {
  room,
  changeBetween: (from, to) => Math.abs(to.seconds - from.seconds),
  keyframeAt: (_sky, pose, detail) => ({ pose, job: layoutOf(widthFor(1024, detail)), probeRows: 1 }),
};
const DEVICE = { longest: 64, latency: 0, fewest: texelsIn(room) / 16, budget: texelsIn(room) / 16 };
const workers = (budget) => ({ longest: 256, latency: 1, fewest: texelsIn(room) / 32, budget });
const machines = fc.oneof(fc.constant(DEVICE), fc.integer({ min: 4000, max: 60_000 }).map(workers));

/** A frame is given the clock, and tells what shows. Workers deliver a frame late. */
function start({ budget, ...traits }) {
  const keyframes = new Keyframes({ shown: {}, textures: { write() {} } }, () => {});
  const motion = new Motion();
  let build;
  const marcher = { ...traits, march: (next) => (build = next) && !traits.latency && (build.done = build.due) };
  keyframes.cutTo({ keyframe: weather.keyframeAt(undefined, poseAt(0), 1) });
  motion.record(poseAt(0));
  function frame(seconds) {
    if (build) build.done = build.due;
    motion.record(poseAt(seconds));
    const [last, done] = [build, build?.done];
    const poseAfter = (frames) => motion.after(frames);
    const rate = weather.changeBetween(poseAfter(0), poseAfter(1));
    keyframes.advance({ weather, marcher, budget, rate, faded: 1, isAlone: false, poseAfter, skyAt() {} });
    const shown = keyframes.shown(1);
    return {
      shown,
      writing: build && build.done < build.job.height ? build.top : undefined,
      texels: build ? (build.due - (build === last ? done : 0)) * build.job.width : 0,
      seconds: shown.reduce((sum, { keyframe, weight }) => sum + weight * keyframe.pose.seconds, 0),
      isExact: keyframes.areExactFor(weather, poseAt(seconds)),
    };
  }
  return frame;
}

const legs = fc.array(
  fc.record({
    frames: fc.integer({ min: 1, max: 80 }),
    speed: fc.constantFrom(0, 0.001, 0.02, -0.1, 0.3, 5),
    jump: fc.constantFrom(0, 0, 3, -1000),
  }),
  { maxLength: 6 },
);

test('whatever the observer does, no frame overworks or pops, and a rest ends exact', () => {
  fc.assert(
    fc.property(machines, legs, (machine, path) => {
      const frame = start(machine);
      let [seconds, last] = [0, frame(0)];
      function check() {
        const now = frame(seconds);
        const weightOf = ({ shown }, keyframe) => shown.find((each) => each.keyframe === keyframe)?.weight ?? 0;
        const gains = now.shown.map(({ keyframe, weight }) => weight - weightOf(last, keyframe));
        const total = now.shown.reduce((sum, { weight }) => sum + weight, 0);
        const isSound = total === 1 && now.shown.every(({ top }) => top !== now.writing);
        if (!isSound || Math.max(...gains) > 0.51 || now.texels > machine.budget + 2 * room.width)
          throw new Error(JSON.stringify({ gains, total, texels: now.texels }));
        return (last = now);
      }
      for (const { frames, speed, jump } of path) {
        seconds += jump;
        for (let i = 0; i < frames; i++, seconds += speed) check();
      }
      let waited = 0;
      while (!check().isExact)
        if (++waited > 4 * machine.longest + (3 * texelsIn(room)) / machine.budget) throw new Error('never exact');
      expect(last.seconds).toBeCloseTo(seconds, 6);
    }),
    SEEDED,
  );
});

test.each([0.002, 0.02, 0.1, 0.25])('at a steady change of %f a frame, the blend keeps time', (rate) => {
  const frame = start(DEVICE);
  const lags = Array.from({ length: 600 }, (_, i) => frame(rate * i).seconds - rate * i).slice(300);
  expect(Math.max(...lags.map(Math.abs)) / rate).toBeLessThan(1.5);
});

test('a jump is never carried forward', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 12 }), fc.integer({ min: -1e6, max: 1e6 }), (since, jump) => {
      const motion = new Motion();
      for (let i = -20; i <= 0; i++) motion.record(poseAt(i + (i >= -since ? jump : 0)));
      expect(motion.after(100).seconds - jump).toSatisfy((ahead) => ahead >= 0 && ahead <= 100);
    }),
    SEEDED,
  );
});

test('the maps of any keyframe fill their rows without overlap, within the room', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1024 }), share, share, (size, detail, upperShare) => {
      const { width, height, probeRows, maps } = layoutOf(widthFor(size, detail), upperShare);
      expect(width <= roomFor(size).width && height <= roomFor(size).height).toBe(true);
      expect(maps.reduce((sum, map) => sum + texelsIn(map), 0)).toBe(width * (height - probeRows));
      expect(maps.every((map) => map.height >= 8 && map.x + map.width <= width && map.y + map.height <= height)).toBe(
        true,
      );
    }),
    SEEDED,
  );
});

test('a short way on the globe is as long under the clouds, across the date line too', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(-60, 60),
      fc.oneof(between(-360, 360), fc.constant(179.99)),
      between(0, 6.28),
      (latitude, longitude, heading) => {
        const home = { place: [latitude, longitude] };
        const degrees = (10 / 6360) * (180 / Math.PI);
        const east = longitude + (degrees * Math.sin(heading)) / Math.cos((latitude * Math.PI) / 180);
        const there = { place: [latitude + degrees * Math.cos(heading), east > 180 ? east - 360 : east] };
        const [a, b] = [home, there].map((viewpoint) =>
          positionOf({ world: { radius: 6360, height: 0 }, viewpoint, home }),
        );
        expect(Math.hypot(b[0] - a[0] - 1e4 * Math.sin(heading), b[2] - a[2] + 1e4 * Math.cos(heading))).toBeLessThan(
          350,
        );
      },
    ),
    SEEDED,
  );
});

test('every half float is its own nearest', () => {
  const all = Array.from({ length: HALVES }, (_, bits) => bits);
  expect(all.map((bits) => toHalf(fromHalf(bits)))).toEqual(all);
  expect([toHalf(-1.0004), toHalf(1e9)]).toEqual([0xbc00, HALVES - 1]);
});
