// A ship of 24 m, with its nose towards −Z. It has ordinary materials, and no light but its engines' glow.
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateRibbon } from '@babylonjs/core/Meshes/Builders/ribbonBuilder.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';

/** The centre of a cut across a part, then its half width and half height. */
type Section = [x: number, y: number, z: number, width: number, height: number];
type Finish = 'hull' | 'trim' | 'metal' | 'glass' | 'flame' | 'lamp';

/** From front to back. A part that lies off the middle has a twin on the other side. */
// prettier-ignore
const PARTS: [Finish, sides: number, Section[]][] = [
  ['hull', 10, [[0, -0.3, -14, 0, 0], [0, -0.25, -12.5, 0.7, 0.3], [0, 0, -6, 1.6, 0.95], [0, 0.1, 0, 2.1, 1.25], [0, 0.1, 6, 1.9, 1.1], [0, 0, 8.5, 1.1, 0.6], [0, 0, 8.5, 0, 0]]],
  ['glass', 12, [[0, 0.4, -9.5, 0, 0], [0, 0.65, -7.5, 0.65, 0.5], [0, 0.95, -4.5, 0.85, 0.75], [0, 1, -2.5, 0.7, 0.6]]],
  ['trim', 6, [[0, 1, -2.6, 0.75, 0.68], [0, 1.05, 2, 0.6, 0.55], [0, 0.8, 7, 0.3, 0.3], [0, 0.8, 7, 0, 0]]],
  ['hull', 4, [[1.2, -0.1, -7, 0, 0], [2.6, -0.2, -0.5, 1.8, 0.3], [5.4, -0.35, 4.8, 4.8, 0.32], [6.6, -0.4, 6.4, 3.6, 0.12], [10, -0.4, 7.6, 0, 0]]],
  ['trim', 6, [[10.1, -0.35, 0.5, 0, 0], [10.1, -0.35, 3.5, 0.3, 0.3], [10.1, -0.2, 7.4, 0.26, 0.75], [10.1, 0.4, 8.6, 0, 0]]],
  ['lamp', 6, [[10.1, -0.4, 7.4, 0, 0], [10.1, -0.4, 7.7, 0.16, 0.16], [10.1, -0.4, 8, 0, 0]]],
  ['hull', 12, [[3.3, 0.3, 0.6, 0, 0], [3.3, 0.3, 0, 0.8, 0.8], [3.3, 0.3, 2, 1.15, 1.15], [3.3, 0.3, 6.5, 1.2, 1.2]]],
  ['trim', 12, [[3.3, 0.3, 2.6, 1.18, 1.18], [3.3, 0.3, 3.3, 1.19, 1.19]]],
  ['metal', 12, [[3.3, 0.3, 6.5, 1.2, 1.2], [3.3, 0.3, 6.6, 1, 1], [3.3, 0.3, 7.4, 1, 1], [3.3, 0.3, 7.5, 1.15, 1.15], [3.3, 0.3, 9.4, 0.9, 0.9], [3.3, 0.3, 9, 0.7, 0.7]]],
  ['flame', 12, [[3.3, 0.3, 9, 0.7, 0.7], [3.3, 0.3, 10, 0.55, 0.55], [3.3, 0.3, 11.5, 0.28, 0.28], [3.3, 0.3, 14, 0, 0]]],
  ['hull', 4, [[3.3, 1.3, 3, 0, 0], [3.3, 2.7, 6.6, 0.16, 1.5], [3.3, 3.3, 7.6, 0.08, 0.9], [3.3, 4.2, 8.2, 0, 0]]],
];

function finishesIn(scene: Scene): Record<Finish, PBRMaterial> {
  const finish = (hex: string, metallic: number, roughness: number, emissiveColor = Color3.Black()): PBRMaterial =>
    Object.assign(new PBRMaterial(hex, scene), {
      albedoColor: Color3.FromHexString(hex).toLinearSpace(),
      metallic,
      roughness,
      emissiveColor,
    });
  return {
    hull: finish('#c4c8cf', 0.25, 0.45),
    trim: finish('#d9541e', 0, 0.5),
    metal: finish('#565a63', 0.7, 0.4),
    glass: finish('#0c1626', 0.3, 0.15),
    flame: finish('#000000', 0, 1, new Color3(0.25, 1.1, 5)),
    lamp: finish('#000000', 0, 1, new Color3(9, 1.2, 0.6)),
  };
}

const outlineOf = ([x, y, z, width, height]: Section, sides: number, hand: number): Vector3[] =>
  Array.from({ length: sides + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / sides;
    return new Vector3(hand * x + width * Math.cos(angle), y + height * Math.sin(angle), z);
  });

export function createShip(scene: Scene): Mesh {
  const [ship, finishes] = [new Mesh('ship', scene), finishesIn(scene)];
  for (const [finish, sides, sections] of PARTS) {
    for (const hand of sections[0][0] ? [1, -1] : [1]) {
      const pathArray = sections.map((section) => outlineOf(section, sides, hand));
      const part = CreateRibbon(finish, { pathArray }, scene).convertToFlatShadedMesh();
      Object.assign(part, { parent: ship, material: finishes[finish], receiveShadows: true });
    }
  }
  return ship;
}
