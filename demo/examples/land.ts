import {
  Group,
  MathUtils,
  Mesh,
  MeshLambertMaterial,
  ObjectSpaceNormalMap,
  PlaneGeometry,
  Vector2,
  type BufferGeometry,
} from 'three';
import { size } from './page';
import { heightAt, mapsOf, TILE } from './relief';

/** In metres. */
export const EARTH_RADIUS = 6_371_000;
/** Of tiles round the middle one. They reach the horizon from 10 km up. */
const RINGS = 4;
/** A small sky is asked for on a slow GPU, so the land is coarse with it. */
const [MAP_SIDE, NEAR_CELLS] = [Math.min(1.5 * size, 1536), MathUtils.clamp(Math.round(size / 3), 12, 340)];

function tileOf(cells: number): BufferGeometry {
  const geometry = new PlaneGeometry(TILE, TILE, cells, cells).rotateX(-Math.PI / 2);
  const { position, uv } = geometry.attributes;
  for (let i = 0; i < position.count; i++) {
    const [east, south] = [uv.getX(i), 1 - uv.getY(i)];
    uv.setY(i, south);
    position.setY(i, heightAt(east, south, cells));
  }
  geometry.computeVertexNormals();
  return geometry;
}

/** The land's height, so many metres east and north of the start. */
export const groundAt = ({ x, y }: Vector2): number => heightAt(0.5 + x / TILE, 0.5 - y / TILE, NEAR_CELLS);

/** Endless invented mountains, for the sky to light and haze. They have one ordinary material. */
export class Land {
  readonly group = new Group();
  private readonly tiles: { mesh: Mesh; column: number; row: number }[] = [];

  constructor() {
    const [near, far] = [NEAR_CELLS, Math.round(NEAR_CELLS / 4)].map(tileOf);
    const material = new MeshLambertMaterial({ ...mapsOf(MAP_SIDE), normalMapType: ObjectSpaceNormalMap });
    for (let row = -RINGS; row <= RINGS; row++) {
      for (let column = -RINGS; column <= RINGS; column++) {
        const isNear = Math.hypot(column, row) < 2;
        const mesh = new Mesh(isNear ? near : far, material);
        this.group.add(Object.assign(mesh, { castShadow: isNear, receiveShadow: true, matrixAutoUpdate: false }));
        this.tiles.push({ mesh, column, row });
      }
    }
    this.follow(new Vector2());
  }

  /** `travelled` is in metres east and north. Each tile lies flat on the globe at its middle, so that their edges meet. */
  follow(travelled: Vector2): void {
    const wrapped = (along: number): number => along - TILE * Math.round(along / TILE);
    for (const { mesh, column, row } of this.tiles) {
      const [x, z] = [column * TILE - wrapped(travelled.x), row * TILE + wrapped(travelled.y)];
      const drop = (x * x + z * z) / (2 * EARTH_RADIUS);
      mesh.matrix.makeShear(-x / EARTH_RADIUS, 0, 0, 0, 0, -z / EARTH_RADIUS).setPosition(x, -drop, z);
      mesh.matrixWorldNeedsUpdate = true;
    }
  }
}
