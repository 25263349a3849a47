// What one part of a sky tells the others about itself.
import type { Cap } from '../job/job';
import type { Mat3, Vec2, Vec3 } from '../math/vector';

/** The light of a sun. */
export interface Beam {
  direction: Vec2;
  /** Of its source, in radians. */
  radius: number;
  irradiance: Vec3;
  /** The true illuminance of a real one, which is drawn far fainter than it is. */
  lux?: number;
}

/** What lights a body while the sky has no sun: where it is, and its colour. */
export interface KeyLight extends Cap {
  colour: Vec3;
}

/** How a body that is more than its round disc hides a sun. */
export interface Shadow {
  /** The angle from the disc's centre beyond which it hides nothing, in radians. */
  reach: number;
  /** The share of the light from a direction that passes it. */
  transmittance(direction: Vec3): number;
}

/** The light of a real moon, whatever size and brightness it is drawn at. */
export interface MeasuredReflection {
  lux: number;
  /** Its true one, in radians. */
  radius: number;
}

/** The light of an invented body, which follows from its size and its phase. */
export interface InventedReflection {
  brightness: number;
  /** Where it is lit from, if not by the suns. */
  lamp?: Vec2;
}

/** The light that a moon or a planet sheds on the observer. */
export type Reflection = MeasuredReflection | InventedReflection;

/** The part of a layer that has detail at every pixel: a rectangle with rounded corners. */
export interface Detail {
  frame: Mat3;
  /** Of half the angles from its centre to its right and top edges. */
  tangents: Vec2;
  /** The samples that it needs across a pixel, for the thinnest of its features. */
  oversampling: number;
}

/** Where something bounded lies. The radii are in radians. */
export interface Extent {
  direction: Vec2;
  /** The radius of the part that has sharp detail. */
  body: number;
  /** The radius beyond which it changes nothing. */
  reach: number;
  /** Whether its detail is worth the largest images. */
  isDetailed?: boolean;
}

/** A round body whose place, size and face follow the observer from frame to frame. All is in the sky's axes. */
export interface Ball {
  towards: Vec3;
  /** The observer's from its centre, in its equatorial radii. */
  distance: number;
  /** Those that turn with its ground, with y through its pole. */
  axes: Mat3;
  flattening: number;
}

/** Where a body is in the sky's axes, in metres. */
export interface Sphere {
  centre: Vec3;
  radius: number;
}

/** How something dims what lies behind it. Dust reddens too, always in one way, and a filter may take any share of each colour. */
export type Absorption = 'dust' | 'filter' | 'solid' | false;

/** How the air lifts what is behind it. Both take an elevation to another, in radians. */
export interface Refraction {
  seenAt(source: number): number;
  sourceOf(seen: number): number;
}

/** The globe that the observer stands on or flies over. */
export interface World {
  /** In kilometres. */
  radius: number;
  /** The observer's, in metres. */
  height: number;
}

/** A layer of cloud, taken as a whole. */
export interface Overcast {
  /** The share of the ground that lies below it. */
  cover: number;
  /** In metres above sea level. */
  base: number;
  top: number;
  /** Where there is cloud. */
  opticalDepth: number;
}
