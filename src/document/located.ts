// Where something with a name is, for a label.
import { degrees, radians, toAngles, toVector } from '../math/directions';
import { transform, type Mat3, type Vec2, type Vec3 } from '../math/vector';

export interface Located {
  /** Its usual name. */
  name: string;
  /** A layer is a `sun`, a `planet`, or else `deep-sky`. */
  kind: 'sun' | 'moon' | 'planet' | 'star' | 'constellation' | 'asterism' | 'deep-sky';
  /** A unit vector in the observer's axes, as a camera or a label needs it. A live sky turns it into the scene's. */
  direction: Vec3;
  /** The same in degrees, with no refraction. Azimuth runs from 0 at north through 90 at east. */
  azimuth: number;
  elevation: number;
  /** Where the air shows it: up to 0.6° higher from the ground, and 1.1° from above it. With no horizon it is where it is. */
  apparent: { direction: Vec3; elevation: number };
  /** The `direction` that puts a layer there. */
  amongStars: Vec2;
  /** Degrees across, for all but stars. */
  size?: number;
  /** For the Sun, the Moon, planets and stars. */
  magnitude?: number;
  /** The share of the disc of a moon or a planet that is lit. */
  lit?: number;
  /** The light of the Sun or the Moon above the air, in lux. It is 0 once that has set, and eclipses dim it. */
  lux?: number;
  /** For a layer: its index in the document. */
  layer?: number;
  /** To the centre of a layer that has a `position` or a `period`, in metres. */
  distance?: number;
}

/** The same before an observer's turn and air. `centre` is in the sky's axes. */
export type Sighted = Omit<Located, 'direction' | 'azimuth' | 'elevation' | 'apparent' | 'amongStars'> & {
  centre: Vec3;
};

/** `seenAt` takes an elevation to where the air shows it, in radians. */
export function placed({ centre, ...facts }: Sighted, toWorld: Mat3, seenAt?: (elevation: number) => number): Located {
  const direction = transform(toWorld, centre);
  const [azimuth, elevation] = toAngles(direction);
  const lifted = seenAt ? degrees(seenAt(radians(elevation))) : elevation;
  const apparent = { direction: toVector([azimuth, lifted]), elevation: lifted };
  return { ...facts, direction, azimuth: (azimuth + 360) % 360, elevation, apparent, amongStars: toAngles(centre) };
}
