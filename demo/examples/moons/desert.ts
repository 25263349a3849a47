// Dunes and sandstone buttes round the origin, in metres. They have ordinary materials, for the sky to light and haze.
import {
  Color,
  Float32BufferAttribute,
  Group,
  MathUtils,
  Mesh,
  MeshLambertMaterial,
  PlaneGeometry,
  Vector3,
  type DirectionalLight,
} from 'three';
import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js';
import { size } from '../page';

const { clamp, lerp, smoothstep } = MathUtils;
const [SAND, PALE_SAND, SCREE, ROCK, PALE_ROCK] = ['#cf9460', '#e3b584', '#a9633f', '#86432c', '#c4855a'].map(
  (hex) => new Color(hex),
);
const [NEAREST, FARTHEST, SHADOW_REACH] = [60, 90_000, 5000];
const DUNE_SPACING = 210;
/** The share of a dune's length that rises to its crest. */
const WINDWARD = 0.68;
/** A small sky is asked for on a slow GPU, so the land is coarse with it. */
const DETAIL = clamp(size / 1024, 0.1, 1);

/** Azimuth in degrees, then distance, radius and height. */
// prettier-ignore
const NEAR_BUTTES = [
  [62, 1900, 150, 400], [69, 2050, 34, 330], [101, 4300, 420, 430], [116, 2900, 60, 360], [119, 3050, 30, 270],
  [152, 3600, 260, 420], [188, 2600, 45, 340], [205, 4400, 500, 450], [243, 2300, 170, 410], [250, 2400, 32, 320],
  [287, 3900, 330, 440], [296, 2700, 48, 350], [338, 3300, 240, 400], [20, 4200, 380, 430],
];
const FAR_BUTTES = Array.from({ length: 44 }, (_, i) => {
  const distance = 7000 * 1.045 ** i;
  return [137.5 * i, distance, distance * (0.015 + 0.06 * ((0.618 * i) % 1) ** 2), 380 + distance / 90];
});

const perlin = new ImprovedNoise();

function fbm(x: number, y: number, z: number, octaves: number): number {
  let sum = 0;
  for (let scale = 1; scale < 2 ** octaves; scale *= 2) sum += perlin.noise(x * scale, y * scale, z * scale) / scale;
  return sum;
}

/** A grid that is closed about the vertical. `shape` sets a vertex from its angle and its share of the way out. */
function surface(around: number, out: number, shape: (angle: number, share: number, at: Vector3) => Color): Mesh {
  const geometry = new PlaneGeometry(1, 1, Math.ceil(DETAIL * around), Math.ceil(DETAIL * out));
  const { position, uv } = geometry.attributes;
  const [at, colours] = [new Vector3(), new Float32BufferAttribute(3 * position.count, 3)];
  for (let i = 0; i < position.count; i++) {
    const { r, g, b } = shape(2 * Math.PI * uv.getX(i), uv.getY(i), at);
    position.setXYZ(i, at.x, at.y, at.z);
    colours.setXYZ(i, r, g, b);
  }
  geometry.setAttribute('color', colours).computeVertexNormals();
  const mesh = new Mesh(geometry, new MeshLambertMaterial({ vertexColors: true }));
  return Object.assign(mesh, { castShadow: true, receiveShadow: true });
}

function duneHeight(x: number, z: number): number {
  const wander = 1.5 * fbm(x / 520, z / 520, 0.5, 2);
  const along = MathUtils.euclideanModulo((0.8 * x + 0.6 * z) / DUNE_SPACING + wander, 1);
  const [windward, lee, distance] = [along / WINDWARD, (1 - along) / (1 - WINDWARD), Math.hypot(x, z)];
  // A crest that is sharper than the grid would be jagged.
  const sharpness = clamp((5000 * DETAIL) / distance, 1.5, 24);
  const rise = windward * lee * (windward ** sharpness + lee ** sharpness) ** (-1 / sharpness);
  const tallness = 28 * smoothstep(perlin.noise(x / 380, z / 380, 7.5), -0.7, 0.6);
  return tallness * rise ** 1.6 * (1 - smoothstep(distance, 3000, 9000)) + 16 * fbm(x / 900, z / 900, 3.5, 2);
}

/** Its rings widen with distance, so that its triangles look alike in size. */
const dunes = (): Mesh =>
  surface(900, 640, (angle, share, at) => {
    const distance = NEAREST * (FARTHEST / NEAREST) ** share;
    const [x, z] = [distance * Math.sin(angle), -distance * Math.cos(angle)];
    at.set(x, duneHeight(x, z), z);
    return SAND.clone().lerp(PALE_SAND, clamp(0.3 + at.y / 45 + 0.5 * fbm(x / 700, z / 700, 9.5, 3), 0, 1));
  });

/** A flat cap, fluted cliffs, and a skirt of scree. */
function butte([azimuth, distance, radius, height]: number[]): Mesh {
  const detail = distance < SHADOW_REACH ? 1 : 0.4;
  const mesh = surface(280 * detail, 130 * detail, (angle, share, at) => {
    const [x, z] = [Math.sin(angle), -Math.cos(angle)];
    const [cap, cliff, skirt] = [share / 0.08, (share - 0.08) / 0.5, (share - 0.58) / 0.42].map((t) => clamp(t, 0, 1));
    const outline = radius * (1 + 0.55 * fbm(x + azimuth, z, 0.5, 2));
    const top = height * (1 + (0.09 * Math.round(3 * cap * fbm(1.5 * x, 1.5 * z + azimuth, 4.5, 2))) / 3);
    const y = lerp(lerp(top, 0.42 * height, cliff), -30, skirt);
    const flutes = Math.abs(fbm((x * outline) / 60 + azimuth, (z * outline) / 60, y / 420, 4));
    const ledges = fbm(azimuth, y / 38, x / 4, 3);
    const rough = Math.min(radius, 70) * (0.5 * flutes + 0.12 * ledges) + 14 * cliff;
    const reach = cap * (outline + rough) + 0.95 * height * skirt ** 1.45 * (1 + 0.12 * flutes + 0.1 * ledges);
    at.set(x * reach, y, z * reach);
    const stone = ROCK.clone().lerp(PALE_ROCK, clamp(0.25 + 0.7 * ledges + 0.5 * flutes, 0, 1));
    return stone.lerp(SCREE, 0.6 * smoothstep(skirt, 0, 0.1)).lerp(SAND, smoothstep(skirt, 0.45, 0.9));
  });
  mesh.position.setFromCylindricalCoords(distance, Math.PI - MathUtils.degToRad(azimuth), 0);
  return mesh;
}

export const desert = (): Group => new Group().add(dunes(), ...[...NEAR_BUTTES, ...FAR_BUTTES].map(butte));

/** The sky turns the light, and leaves its distance as it is. */
export function castShadows(light: DirectionalLight): void {
  const reach = SHADOW_REACH;
  light.castShadow = true;
  light.position.setLength(2 * reach);
  light.shadow.mapSize.setScalar(Math.min(4 * size, 4096));
  Object.assign(light.shadow, { normalBias: 6 / DETAIL, bias: -1e-4 });
  Object.assign(light.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, far: 4 * reach });
}
