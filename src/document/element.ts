// A document's layers resolve to elements, which are all that the planner and the runtime know of a sky.
import type { Moment } from '../astronomy/ephemeris';
import type { PartState } from '../job/draw-part';
import type { Cap, Pass } from '../job/job';
import type { Mat3, Vec2, Vec3 } from '../math/vector';
import type { Bending } from './bending';
import type { FrameImage, FrameList } from './frame-image';
import type { HazeTable } from './haze';
import type { LiveRings } from './live-rings';
import type { Sighted } from './located';
import type { SkySettings } from './sky';
import type { StarSet } from './star-settings';
import type {
  Absorption,
  Ball,
  Beam,
  Detail,
  Extent,
  KeyLight,
  Overcast,
  Reflection,
  Refraction,
  Shadow,
  Sphere,
  World,
} from './traits';

/**
 * The order in which a bake runs elements, which is the way of the light from the stars to the eye. Those of one phase
 * keep the document's order. `far` and `body` are space, which a scenery bakes; its draw does the work of the rest.
 */
export const PHASES = [
  // Bends the directions that all the others read.
  'refraction',
  // Stars, gas and dust.
  'far',
  // Stars that slide past those as the observer moves. They lie behind every body.
  'near',
  // Applies the eye's adaptation to what has been drawn.
  'exposure',
  // Suns, planets and moons, which keep their radiance under any adaptation. With none, they mingle with `far`.
  'body',
  // Takes the adaptation out again, since the atmosphere applies it to everything.
  'unexposure',
  // Points of light that move among the stars.
  'points',
  'ground',
  // Light from above the air, such as an aurora.
  'glow',
  // Whatever dims and scatters on the last of the way.
  'atmosphere',
  // Clouds, with the air that lies before them.
  'weather',
] as const;
export type Phase = (typeof PHASES)[number];

/** The time on an invented world. */
export interface Calendar {
  /** As they were given. */
  day: number;
  hour: number;
  /** The two together: since noon on day 0. */
  days: number;
  /** In hours. */
  dayLength: number;
  /** How far the suns have gone round `eclipticPole` since then, in radians. */
  season: number;
  eclipticPole: Vec3;
}

/** What the places of invented suns and planets depend on. */
export interface Outlook {
  /** A traveller's, in the sky's axes: metres, and metres a second. Any other observer is at the origin. */
  position?: Vec3;
  velocity?: Vec3;
  calendar?: Calendar;
}

/** Where and when a sky is seen from. */
export interface Viewpoint extends Outlook {
  /** From the sky's axes, in which space is planned, to the observer's. */
  toWorld: Mat3;
  /** The last part of `toWorld`, if a host's `rotation` has wheeled space over the ground. */
  wheel?: Mat3;
  /** In metres above sea level. */
  height: number;
  /** The elevation below which plain ground hides the sky, in radians. */
  horizon?: number;
  /** On a globe: latitude and longitude in degrees. A real sky has the moment too. */
  place?: Vec2;
  moment?: Moment;
}

/** Where the document's time is in its loop. */
export interface Clock {
  /** How far it has gone, in [0, 1). */
  cycle: number;
  /** An offset for noise, in cells, that is zero at time 0 and travels a circle once a loop. */
  drift: Vec2;
}

/** What an element is told about the bake that it is part of. */
export interface PlanContext extends Clock {
  sky: ResolvedSky;
  /** The angle across a texel, in radians. */
  footprint: number;
  /** Whether the image is a perspective view. */
  onScreen: boolean;
  /** The solid bodies that are in front of it. */
  discsInFront: Cap[];
  /** What bends its light, if it lies behind a black hole. */
  bending?: Bending;
  /** Where an inset is to be drawn in place of its own direction, looking as it does there. */
  drawnAt?: Vec2;
  signal?: AbortSignal;
}

/** One thing in a sky, as seen from one viewpoint. Most layers give one; the solar system gives three. */
export interface SkyElement {
  phase: Phase;
  /** The same from every viewpoint of one resolved sky. The planner sets it, and `layer`: the index in the document, or −1. */
  id?: number;
  layer?: number;
  /** The passes that put it in a baked image. */
  plan(context: PlanContext): Pass[] | Promise<Pass[]>;
  /** It acts on the others, but is left out of the picture. */
  isUndrawn?: boolean;

  // How a scenery keeps it. With none of these it is in the far image.

  /** Where a finer patch of the far image pays. */
  detail?: Detail;
  /** Point stars, which are drawn from a catalogue at the screen's resolution. */
  stars?: StarSet;
  /** For an inset. Its plan must heed `drawnAt`, and centre its bounds there. */
  extentAt?(footprint: number): Extent;
  /** Whether an inset that was baked for an earlier viewpoint would look wrong from this one. */
  hasAged?(then: Viewpoint): boolean;
  /** For an inset that the draw reprojects between bakes. It lies in front of the rest of space, by its distance. */
  ball?: Ball;
  /** For a ball: what else its look depends on, as numbers whose changes count as turns of that many radians. */
  shadingIn?(sky: ResolvedSky): number[];
  /** A ball's. Its `extentAt` leaves them out, and so does its plan when it is given `drawnAt`. */
  rings?: LiveRings<ResolvedSky>;
  /** The state of its part of the draw, if that reads no image. */
  draw?(sky: ResolvedSky): PartState;
  frameImage?(sky: ResolvedSky): FrameImage;
  frameList?: FrameList;
  /** What it puts between the observer and a scene's meshes. It is asked only for an app that wants that. */
  haze?(sky: ResolvedSky): HazeTable;

  // What it does to the others.

  /** If it does, it is also run over the stars that are drawn on screen. */
  absorbs?: Absorption;
  /** Whether it dims nothing after all, so that stars skip it. */
  isClear?: boolean;
  /** The most radiance that it adds to any texel, if that is known. */
  peak?: number;
  beam?: Beam;
  /** A solid body, which hides a sun, or a star together with its halo. */
  disc?: Cap;
  /** These three need a `disc`. */
  reflection?: Reflection;
  shadow?: Shadow;
  keyLight?: KeyLight;
  /** Its place, by which it lights or shadows others that have one. */
  sphere?: Sphere;
  /** What it leaves of the light of the stars that are listed. Default 1. */
  starlight?: number;
  /** The share of its `reflection` that an eclipse leaves. Default 1. */
  sunlitIn?(sky: ResolvedSky): number;
  /** The radiance that it sheds on the night's ground. */
  nightlight?: Vec3;
  /** How it shades the air and the ground below it. */
  overcast?: Overcast;
  /** What it does to the light of the elements behind it. */
  bending?: Bending;
  /** The widest angle by which it moves the directions that the others read, in radians. */
  displacement?: number;
  /** It has ground of its own, in place of the viewpoint's plain horizon. */
  world?: World;
  /** Marks for the reader, such as lines. No black hole bends them, and they light no scene. */
  isChart?: boolean;

  // What `pick` and `locate` ask of it.

  refraction?: Refraction;
  /** The things in it that have names of their own. */
  landmarks?(): Sighted[];
  /** Finds a name that no layer has, or throws. */
  sightOf?(name: string): Sighted;
}

export interface ResolvedSky {
  settings: SkySettings;
  /** In the order that a bake runs them. Every viewpoint has the same ones, and only balls change places. */
  elements: SkyElement[];
  /** A sky with no observer is seen from sea level, in its own axes. */
  viewpoint: Viewpoint;
  /** The document's own, wherever the observer has moved since. */
  home: Viewpoint;
  world?: World;
  /** For a sky with an observer: the same sky, with these options of that layer changed. It is quick enough for a frame. */
  moved?(change: object): ResolvedSky;
  /** The same sky from this many metres above sea level, with all else where it was. */
  raisedTo(height: number): ResolvedSky;
  /** The same sky with space turned further, in the observer's axes. `moved` starts again from the document. */
  wheeledBy(turn: Mat3): ResolvedSky;
}

export const isInSpace = ({ phase }: SkyElement): boolean => phase === 'far' || phase === 'body';

/** Whether bodies keep their places among the far elements, so that dust can lie before them. Another phase may part the two. */
export const mingles = (elements: SkyElement[]): boolean =>
  !elements.some(({ phase }) => phase === 'exposure' || phase === 'near');

/** Where among these elements the one that bends light is; −1 if there is none. */
export const holeDepth = (elements: SkyElement[]): number => elements.findIndex(({ bending }) => bending);

/** A body behind a black hole is not seen where it is, so it does not count. */
export const discsInFrontOf = ({ elements }: ResolvedSky, element: SkyElement): Cap[] =>
  elements.slice(Math.max(elements.indexOf(element), holeDepth(elements)) + 1).flatMap(({ disc }) => disc ?? []);

/** The viewpoint's horizon, unless a world has put its own ground there. */
export const plainHorizonOf = ({ viewpoint, world }: ResolvedSky): number | undefined =>
  world ? undefined : viewpoint.horizon;

/** In the document's order, which does not change as the observer passes them. */
export const sunsIn = ({ elements }: ResolvedSky): SkyElement[] =>
  elements.filter(({ beam }) => beam).sort((a, b) => a.id! - b.id!);

export const hasGround = ({ viewpoint, world }: ResolvedSky): boolean =>
  Boolean(world) || viewpoint.horizon !== undefined;

/** Whether one of a sky's directional lights stands for an element. */
export const isLampOf = ({ world }: ResolvedSky, { beam, reflection }: SkyElement): boolean =>
  Boolean(beam || (reflection && (world || 'lux' in reflection)));
