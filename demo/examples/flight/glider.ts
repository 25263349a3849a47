// A sailplane of 22 m, with its nose towards −Z.
import {
  Group,
  LatheGeometry,
  Mesh,
  MeshStandardMaterial,
  SphereGeometry,
  SplineCurve,
  Vector2,
  type BufferGeometry,
} from 'three';

/** The fuselage's radius and distance forwards, from tail to nose. */
// prettier-ignore
const OUTLINE = [[0, -6], [0.12, -5.6], [0.17, -3.5], [0.27, -1.4], [0.46, 0.4], [0.47, 1.6], [0.28, 2.9], [0, 3.4]];

/** A flattened spindle along X, whose tips are swept back and flexed up. */
function wingOf(span: number, chord: number, flex: number): BufferGeometry {
  const geometry = new SphereGeometry(0.5, 16, 48).rotateZ(Math.PI / 2).scale(span, 0.13 * chord, chord);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) {
    const outward = Math.abs((2 * position.getX(i)) / span);
    position.setY(i, position.getY(i) + flex * (outward ** 2 + 0.5 * outward ** 40));
    position.setZ(i, position.getZ(i) + 0.35 * chord * outward ** 3);
  }
  geometry.computeVertexNormals();
  return geometry;
}

export function glider(): Group {
  const [white, red, glass] = ['#f4f4f0', '#d8341c', '#101c2c'].map(
    (color) => new MeshStandardMaterial({ color, roughness: 0.35 }),
  );
  const outline = new SplineCurve(OUTLINE.map(([radius, forwards]) => new Vector2(radius, forwards))).getPoints(40);
  return new Group().add(
    new Mesh(new LatheGeometry(outline, 20).rotateX(-Math.PI / 2), white),
    new Mesh(new SphereGeometry(1).scale(0.36, 0.36, 1.15).translate(0, 0.24, -1.6), glass),
    new Mesh(wingOf(22, 1.35, 1.1).translate(0, 0.25, 0), white),
    new Mesh(
      wingOf(1.9, 1.1, 0)
        .rotateZ(Math.PI / 2)
        .translate(0, 0.75, 5.4),
      red,
    ),
    new Mesh(wingOf(3.6, 0.7, 0).translate(0, 1.65, 5.6), white),
  );
}
