import '@babylonjs/core/Materials/Textures/baseTexture.polynomial.js';
import type { CubeTexture } from '@babylonjs/core/Materials/Textures/cubeTexture.js';
import type { InternalTexture } from '@babylonjs/core/Materials/Textures/internalTexture.js';
import { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { SphericalPolynomial } from '@babylonjs/core/Maths/sphericalPolynomial.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { rotationOf, type SkySettings } from '../../draw/look';
import type { SkyDocument } from '../../layers';
import { lampsOf } from '../../lighting/lamps';
import type { Mat3 } from '../../math/vector';
import { bakeFaces, type Faces } from '../../runtime/faces';
import { environmentSize, type CheckedOptions } from '../scene/options';
import { columnsOf } from '../scene/settings';
import { diffuseLight, filtered, mixLight } from './light';
import { emptyCube, fill, graphicsOf, MIRROR, upload } from './textures';

interface Next {
  faces: Faces;
  /** Until it is shown. */
  cube?: InternalTexture;
  diffuse: SphericalPolynomial;
  /** The diffuse light that it fades from. */
  from: SphericalPolynomial;
}

/** The scene's environment texture. It follows the level and the matrix of the sky's own texture. */
export class EnvironmentMap {
  readonly texture: CubeTexture;
  private next?: Next;
  private shownFaces?: Faces;
  private diffuse?: SphericalPolynomial;
  private readonly unturn = Matrix.Identity();
  /** With `lights`, the `exposure` setting, so that the environment keeps its balance with them. */
  private gain = 1;
  private followed = { level: 1, matrix: Matrix.Identity() };

  constructor(
    private readonly scene: Scene,
    private readonly options: CheckedOptions,
    private readonly leader: CubeTexture,
  ) {
    // SceneSerializer would save its name as an address to load, but asks a texture that has files to save itself.
    this.texture = Object.assign(emptyCube(scene), { _files: [], serialize: () => null });
    scene.onBeforeRenderObservable.add(this.follow);
  }

  async prepare(document: SkyDocument, signal: AbortSignal, wheel?: Mat3): Promise<void> {
    const { scene, options } = this;
    const size = environmentSize(options);
    const { device } = graphicsOf(scene.getEngine());
    const how = { device, signal, wheel, omitted: options.lights ? lampsOf : undefined, ...options.supply };
    this.drop();
    const [faces, diffuse] = await Promise.all([
      bakeFaces(document, { size, mirror: MIRROR }, how),
      diffuseLight(document, how),
    ]);
    signal.throwIfAborted();
    this.next = { faces, cube: await filtered(scene, faces, signal), diffuse, from: this.diffuse ?? diffuse };
  }

  /** Diffuse light follows a fade, and reflections change half way. Returns whether there is anything to show. */
  show(faded: number): boolean {
    const { next } = this;
    if (!next) return false;
    this.diffuse = faded < 1 ? mixLight(next.from, next.diffuse, faded) : next.diffuse;
    if (next.cube && (faded >= 0.5 || !this.texture._texture)) {
      this.take(next.cube, next.faces);
      next.cube = undefined;
    }
    this.texture.sphericalPolynomial = this.leader.sphericalPolynomial = this.diffuse;
    return true;
  }

  set(settings: SkySettings): void {
    if (this.options.lights) this.gain = 2 ** (settings.exposure ?? 0);
    const unturn = Matrix.FromArray(columnsOf(rotationOf(settings))).invert();
    if (unturn.equals(this.unturn)) return;
    this.unturn.copyFrom(unturn);
    this.turn();
  }

  /** Materials wait for their environment, so after a lost context it is put back at once, unfiltered. */
  revive(): void {
    if (this.shownFaces) this.take(upload(this.scene.getEngine(), this.shownFaces), this.shownFaces);
  }

  forget(): void {
    this.drop();
    fill([this.texture], null);
  }

  destroy(): void {
    this.drop();
    this.scene.onBeforeRenderObservable.removeCallback(this.follow);
    this.texture.dispose();
  }

  private take(cube: InternalTexture, faces: Faces): void {
    fill([this.texture], cube);
    this.texture.sphericalPolynomial = this.diffuse!;
    this.shownFaces = faces;
  }

  private drop(): void {
    this.next?.cube?.dispose();
    this.next = undefined;
  }

  private turn(): void {
    this.texture.setReflectionTextureMatrix(this.unturn.multiply(this.followed.matrix));
  }

  private readonly follow = (): void => {
    const { leader, followed } = this;
    const level = leader.level * this.gain;
    if (level !== followed.level) this.texture.level = followed.level = level;
    if (leader.getReflectionTextureMatrix().equals(followed.matrix)) return;
    followed.matrix.copyFrom(leader.getReflectionTextureMatrix());
    this.turn();
  };
}
